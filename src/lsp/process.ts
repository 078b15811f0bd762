// The server as a process of its own, on standard input and output.
import { PassThrough, Writable } from "node:stream";
import { shieldFromProjectCode } from "../node/project-code.js";
import type { Io } from "../node/stdio.js";
import type { ServerOptions } from "./editor.js";
import { Server } from "./server.js";

const CHECK_CLIENT_MS = 3000;
/** Time for the last answer to be written. */
const FLUSH_MS = 20;
/** After the input has ended, a plugin's timer must not keep the process alive. */
const LINGER_MS = 30_000;

function isAlive(id: number): boolean {
  try {
    return process.kill(id, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Serves until the client says `exit`, closes the input or dies, and then ends the process. */
export function serveOnStdio(io: Io, options: Omit<ServerOptions, "io">): Promise<never> {
  shieldFromProjectCode((message) => io.stderr.write(`${message}\n`));
  const exit = (): never => process.exit(server.exitCode);
  // The connection would drop the messages that it has yet to handle if it saw the input end.
  const input = process.stdin.pipe(new PassThrough(), { end: false });
  const output = new Writable({
    write(chunk: Uint8Array, _, done) {
      io.stdout.write(chunk);
      done();
    },
  });
  function onClientProcess(id: number): void {
    // In a container the client's process can't be seen at all.
    if (id > 0 && isAlive(id)) setInterval(() => isAlive(id) || exit(), CHECK_CLIENT_MS).unref();
  }
  const server = new Server(
    { input, output, onClientProcess, onExit: () => setTimeout(exit, FLUSH_MS) },
    { ...options, io },
  );
  process.stdin.on("end", () => setTimeout(exit, LINGER_MS).unref());
  process.prependListener("beforeExit", exit);
  return new Promise(() => {});
}
