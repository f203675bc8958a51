// The one interpreter that all the examples of a page share.
//
// It holds one example's session at a time, and gets to another's by running that one's entries again. A slow request
// keeps the interpreter that it has, and the examples that wait go on with a new one.

import { Halted, Interpreter } from "../shared/interpreter.ts";
import type { Program } from "../shared/program.ts";
import type { Event, Request, Result } from "../shared/protocol.ts";

/** How long a request may hold up the others, in milliseconds. */
const PATIENCE = 400;

/** All that makes an example's session. */
export interface History {
  readonly seed: number;
  readonly entries: Request[];
}

interface Job<R extends Request> {
  history: History;
  request: R;
  listen?: (event: Event) => void;
  signal?: AbortSignal;
}

/** An interpreter, and how far along which history it is. */
interface Seat {
  readonly interpreter: Interpreter;
  at?: { history: History; length: number };
}

export class Pool {
  #idle: Seat | undefined;
  #turn: Promise<void> = Promise.resolve();

  constructor(private readonly program: Program) {}

  /** Carries out a request in the session of its history. An entry that is not halted joins the history. */
  ask<R extends Request>(job: Job<R>): Promise<Result<R>> {
    const before = this.#turn;
    let release = () => {};
    this.#turn = new Promise((resolve) => {
      release = resolve;
    });
    return before.then(() => this.#serve(job, release)).finally(release);
  }

  async #serve<R extends Request>({ history, request, listen, signal }: Job<R>, release: () => void) {
    if (signal?.aborted) throw new Halted({ kind: "stopped" });
    const { interpreter, at } = this.#idle ?? { interpreter: new Interpreter(this.program) };
    const seat: Seat = { interpreter };
    const entries = [...history.entries];
    const isThere = at?.history === history && at.length === entries.length;
    const stop = () => interpreter.stop();
    this.#idle = undefined;
    signal?.addEventListener("abort", stop);
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      // The time that a new Worker takes to start does not count.
      if (!isThere) await interpreter.ask({ kind: "beginExample", seed: history.seed });
      timer = setTimeout(release, PATIENCE);
      if (!isThere) for (const entry of entries) await interpreter.ask(entry);
      const result = await interpreter.ask(request, listen);
      seat.at = { history, length: request.kind === "enter" ? history.entries.push(request) : entries.length };
      return result;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", stop);
      if (this.#idle) interpreter.close();
      else this.#idle = seat;
    }
  }
}
