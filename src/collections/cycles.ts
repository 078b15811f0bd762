interface Visit<T> {
  vertex: T;
  order: number;
  lowest: number;
  successors: readonly T[];
  next: number;
  isOpen: boolean;
}

/** The groups of vertices that can all reach each other and hold a cycle: Tarjan's algorithm, without recursion. */
export function cyclicGroups<T>(starts: Iterable<T>, successorsOf: (vertex: T) => readonly T[]): T[][] {
  const visits = new Map<T, Visit<T>>();
  const open: Visit<T>[] = [];
  const trail: Visit<T>[] = [];
  const groups: T[][] = [];
  const enter = (vertex: T): void => {
    const order = visits.size;
    const visit = { vertex, order, lowest: order, successors: successorsOf(vertex), next: 0, isOpen: true };
    visits.set(vertex, visit);
    open.push(visit);
    trail.push(visit);
  };

  for (const start of starts) {
    if (!visits.has(start)) enter(start);
    for (let visit; (visit = trail.at(-1));) {
      if (visit.next < visit.successors.length) {
        const successor = visit.successors[visit.next++]!;
        const known = visits.get(successor);
        if (!known) enter(successor);
        else if (known.isOpen) visit.lowest = Math.min(visit.lowest, known.order);
        continue;
      }
      trail.pop();
      const caller = trail.at(-1);
      if (caller) caller.lowest = Math.min(caller.lowest, visit.lowest);
      if (visit.lowest < visit.order) continue;
      const members = open.splice(open.lastIndexOf(visit));
      for (const member of members) member.isOpen = false;
      if (members.length > 1 || visit.successors.includes(visit.vertex)) groups.push(members.map((m) => m.vertex));
    }
  }
  return groups;
}

/** The vertices after `start` on a shortest way to one that `isGoal`. It takes at least one step. */
export function shortestWay<T>(
  start: T,
  successorsOf: (vertex: T) => readonly T[],
  isGoal: (vertex: T) => boolean,
): T[] | undefined {
  const cameFrom = new Map<T, T>();
  const pending = [start];
  for (const vertex of pending) {
    for (const successor of successorsOf(vertex)) {
      if (isGoal(successor)) {
        const way = [successor];
        for (let back = vertex; back !== start; back = cameFrom.get(back)!) way.push(back);
        return way.reverse();
      }
      if (successor === start || cameFrom.has(successor)) continue;
      cameFrom.set(successor, vertex);
      pending.push(successor);
    }
  }
  return undefined;
}
