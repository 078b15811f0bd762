/** Milliseconds spent in each phase and rule of a run. Measuring rules costs time, so it is done only on request. */
export class Timings {
  readonly phases = new Map<string, number>();
  readonly rules = new Map<string, number>();

  async phase<T>(name: string, work: () => T | Promise<T>): Promise<T> {
    const start = performance.now();
    try {
      return await work();
    } finally {
      this.phases.set(name, (this.phases.get(name) ?? 0) + performance.now() - start);
    }
  }

  rule<T>(id: string, work: () => T): T {
    const start = performance.now();
    const result = work();
    this.rules.set(id, (this.rules.get(id) ?? 0) + performance.now() - start);
    return result;
  }
}

export function inPhase<T>(name: string, timings: Timings | undefined, work: () => T | Promise<T>): T | Promise<T> {
  return timings ? timings.phase(name, work) : work();
}
