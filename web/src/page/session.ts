// The prompt's interpreter, kept in step with the store. The store holds the truth, so a new interpreter loses nothing.

import { Halted, Interpreter, type Program } from "../shared/interpreter.ts";
import type { Event, Open, Request, Result } from "../shared/protocol.ts";
import type { Store } from "./store.ts";

export function opening(name: string, store: Store): Open {
  const { settings, setAside } = store.sheet(name);
  return { kind: "open", name, files: store.files, settings, setAside };
}

interface Surroundings {
  store: Store;
  openSheet: () => string;
  show: (event: Event) => void;
  warn: (words: string) => void;
}

export class Session {
  readonly #interpreter: Interpreter;
  /** The definitions and the sheet that the interpreter was last sent. */
  #definitions: string | undefined;
  #opened: Open | undefined;
  #last: Promise<unknown> = Promise.resolve();

  constructor(
    program: Program,
    private readonly around: Surroundings,
  ) {
    this.#interpreter = new Interpreter(program, () => {
      this.#definitions = undefined;
      this.#opened = undefined;
    });
  }

  /** Requests take turns, and each finds the interpreter up to date. */
  ask = <R extends Request>(request: R): Promise<Result<R>> =>
    this.#inTurn(async () => {
      await this.#catchUp();
      return this.#interpreter.ask(request, this.#hear);
    });

  refresh(): Promise<void> {
    return this.#inTurn(() => this.#catchUp());
  }

  stop(): void {
    this.#interpreter.stop();
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.#last.then(work);
    this.#last = done.catch(() => {});
    return done;
  }

  async #catchUp(): Promise<void> {
    const { store, openSheet, warn } = this.around;
    const definitions = store.definitions;
    if (definitions !== this.#definitions) {
      if (!(await this.#interpreter.ask({ kind: "restore", definitions }).catch(unlessStopped))) {
        store.definitions = "";
        const name = store.add("recovered.lam", { text: definitions });
        warn(`Your definitions could not be read back. They are in the sheet ${name}.`);
        return this.#catchUp();
      }
      this.#definitions = definitions;
    }
    const open = opening(openSheet(), store);
    if (JSON.stringify(open) === JSON.stringify(this.#opened)) return;
    if ((await this.#interpreter.ask(open, this.#hear).catch(unlessStopped)) === undefined) {
      warn(`${open.name} is too much for a browser, so its definitions are not in scope.`);
      await this.#interpreter.ask({ kind: "restore", definitions });
      await this.#interpreter.ask({ ...open, files: { ...open.files, [open.name]: "" } }, this.#hear);
      this.#definitions = definitions;
    }
    this.#opened = open;
  }

  #hear = (event: Event): void => {
    const { store, show } = this.around;
    if (event.kind === "definitions") {
      // If another tab has defined something during this entry, both tabs' definitions are kept.
      const isShared = store.definitions !== this.#definitions;
      store.definitions = isShared ? `${store.definitions}\n${event.definitions}` : event.definitions;
      if (!isShared) this.#definitions = event.definitions;
      this.#changeSheet({ setAside: event.setAside });
    } else if (event.kind === "settings") {
      this.#changeSheet({ settings: event.settings });
    }
    show(event);
  };

  #changeSheet(change: Pick<Open, "settings"> | Pick<Open, "setAside">): void {
    const changed = this.#opened && { ...this.#opened, ...change };
    if (
      changed &&
      JSON.stringify(changed) !== JSON.stringify(this.#opened) &&
      this.around.store.names.includes(changed.name)
    ) {
      this.around.store.change(changed.name, change);
      this.#opened = changed;
    }
  }
}

function unlessStopped(error: unknown): undefined {
  if (!(error instanceof Halted) || error.cause.kind === "stopped") throw error;
}
