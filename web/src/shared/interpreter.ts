// The interpreter in its Worker. Nothing can reach it while it runs, so to stop it is to replace it.

import { gunzip } from "./bytes.ts";
import { byId } from "./dom.ts";
import type { Cause, Event, Message, Request, Result } from "./protocol.ts";

export interface Program {
  module: WebAssembly.Module;
  script: string;
}

export async function compile(): Promise<Program> {
  const script = URL.createObjectURL(new Blob([byId("worker").textContent], { type: "text/javascript" }));
  return { module: await WebAssembly.compile(await gunzip(byId("interpreter").textContent)), script };
}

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
  #worker: Worker;
  /** The unanswered requests. The first is being carried out. */
  #pending: Pending[] = [];

  /** `forget` is called when the Worker is replaced, and its state is lost. */
  constructor(
    private readonly program: Program,
    private readonly forget: () => void,
  ) {
    this.#worker = this.#start();
  }

  ask<R extends Request>(request: R, listen: (event: Event) => void = () => {}): Promise<Result<R>> {
    this.#worker.postMessage(request);
    return new Promise((resolve, reject) => {
      this.#pending.push({ listen, resolve: (result) => resolve(result as Result<R>), reject });
    });
  }

  stop(): void {
    if (this.#pending.length > 0) this.#replace({ kind: "stopped" });
  }

  #start(): Worker {
    const worker = new Worker(this.program.script);
    worker.onmessage = ({ data }: MessageEvent<Message>) => {
      if ("event" in data) this.#pending[0]?.listen(data.event);
      else if ("result" in data) this.#pending.shift()?.resolve(data.result);
      else this.#replace(data.crash);
    };
    worker.postMessage(this.program.module);
    return worker;
  }

  #replace(cause: Cause): void {
    this.#worker.onmessage = null;
    this.#worker.terminate();
    this.#worker = this.#start();
    this.forget();
    for (const { reject } of this.#pending.splice(0)) reject(new Halted(cause));
  }
}
