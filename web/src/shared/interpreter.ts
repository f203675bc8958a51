// The interpreter in its Worker. Nothing can reach it while it runs, so to stop it is to replace it.

import type { Program } from "./program.ts";
import type { Cause, Event, Message, Request, Result } from "./protocol.ts";

export class Halted extends Error {
  constructor(override readonly cause: Cause) {
    super(explain(cause));
  }
}

function explain(cause: Cause): string {
  switch (cause.kind) {
    case "stopped":
      return "Stopped.";
    case "overflow":
      return "This is nested too deeply for a browser. Name some of its parts, or use dgoi in a terminal.";
    case "memory":
      return "This takes more memory than the browser has to give.";
    case "fault":
      return `This is a bug in dgoi, and not in what you typed: ${cause.description}`;
  }
}

/** Ignores a `Halted` error, for a request whose result is optional. */
export function ignoreHalt(error: unknown): undefined {
  if (!(error instanceof Halted)) throw error;
}

interface Pending {
  listen: (event: Event) => void;
  resolve: (result: unknown) => void;
  reject: (halted: Halted) => void;
}

export class Interpreter {
  /** A Worker is started by the first request that needs one. */
  #worker: Worker | undefined;
  /** The unanswered requests. The first is being carried out. */
  #pending: Pending[] = [];

  /** `forget` is called when the Worker ends, and its state is lost. */
  constructor(
    private readonly program: Program,
    private readonly forget: () => void = () => {},
  ) {}

  ask<R extends Request>(request: R, listen: (event: Event) => void = () => {}): Promise<Result<R>> {
    this.#worker ??= this.#start();
    this.#worker.postMessage(request);
    return new Promise((resolve, reject) => {
      this.#pending.push({ listen, resolve: (result) => resolve(result as Result<R>), reject });
    });
  }

  /** Ends the Worker if it is busy. */
  stop(): void {
    if (this.#pending.length > 0) this.close();
  }

  close(cause: Cause = { kind: "stopped" }): void {
    if (this.#worker) Object.assign(this.#worker, { onmessage: null, onerror: null }).terminate();
    this.#worker = undefined;
    this.forget();
    for (const { reject } of this.#pending.splice(0)) reject(new Halted(cause));
  }

  #start(): Worker {
    const worker = new Worker(this.program.script);
    worker.onmessage = ({ data }: MessageEvent<Message>) => {
      if ("event" in data) this.#pending[0]?.listen(data.event);
      else if ("result" in data) this.#pending.shift()?.resolve(data.result);
      else this.close(data.crash);
    };
    worker.onerror = ({ message }) => this.close({ kind: "fault", description: message ?? "no Worker could start" });
    worker.postMessage(this.program.module);
    return worker;
  }
}
