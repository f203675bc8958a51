// The prompt's interpreter, kept in step with the store. The store holds the truth, so a new interpreter loses nothing.

import { Halted, Interpreter } from "../shared/interpreter.ts";
import type { Program } from "../shared/program.ts";
import type { Event, Open, Request, Result, Settings } from "../shared/protocol.ts";
import type { Store } from "./store.ts";
import type { Visit } from "./visit.ts";

export function opening(name: string, store: Store): Open {
  const { settings, setAside } = store.sheet(name);
  return { kind: "open", name, files: store.files, settings, setAside };
}

interface Surroundings {
  store: Store;
  visit: Visit;
  openSheet: () => string;
  show: (event: Event) => void;
  warn: (words: string) => void;
}

export class Session {
  readonly #interpreter: Interpreter;
  /** The definitions and the sheet that the interpreter has. */
  #definitions: string | undefined;
  #opened: Open | undefined;
  /** Whether the interpreter has been taken to the tutorial's page, if one is open. */
  #isAtBookmark = false;
  #last: Promise<unknown> = Promise.resolve();

  constructor(
    program: Program,
    private readonly around: Surroundings,
  ) {
    this.#interpreter = new Interpreter(program, () => {
      this.#definitions = undefined;
      this.#opened = undefined;
      this.#isAtBookmark = false;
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
    await this.#merge();
    await this.#restore();
    await this.#open();
    await this.#returnToBookmark();
  }

  /** Adds this tab's changes to stored definitions that are not the ones it started from. */
  async #merge(): Promise<void> {
    const { store, visit, openSheet } = this.around;
    for (let change = visit.unmerged[0]; change; change = visit.unmerged[0]) {
      const stored = store.definitions;
      const merged = await this.#interpreter.ask({ kind: "merge", ...change, stored }).catch(unlessStopped);
      // Another tab has been quicker once more.
      if (store.definitions !== stored) continue;
      if (typeof merged === "string") store.definitions = merged;
      else this.#recover(change.after, "could not be joined with those of another tab");
      visit.unmerged.shift();
    }
    // A tab that was reset has nothing to bring back if it has all that is stored.
    if (visit.sinceReset?.definitions === store.definitions) {
      if (store.names.includes(openSheet())) store.change(openSheet(), { setAside: visit.sinceReset.setAside });
      visit.sinceReset = null;
    }
  }

  async #restore(): Promise<void> {
    const { store, visit } = this.around;
    const definitions = visit.sinceReset?.definitions ?? store.definitions;
    if (definitions === this.#definitions) return;
    if (await this.#interpreter.ask({ kind: "restore", definitions }).catch(unlessStopped)) {
      this.#definitions = definitions;
      // Opening the sheet again brings a status with the new names.
      this.#opened = undefined;
      return;
    }
    this.#recover(definitions, "could not be read back");
    if (!visit.sinceReset) store.definitions = "";
    visit.sinceReset = null;
    await this.#restore();
  }

  #recover(definitions: string, trouble: string): void {
    const name = this.around.store.add("recovered.lam", { text: definitions });
    this.around.warn(`Your definitions ${trouble}. They are in the file ${name}.`);
  }

  async #open(): Promise<void> {
    const { store, visit, openSheet, warn } = this.around;
    const open = opening(openSheet(), store);
    if (visit.sinceReset) open.setAside = visit.sinceReset.setAside;
    if (JSON.stringify(open) === JSON.stringify(this.#opened)) return;
    if ((await this.#interpreter.ask(open, this.#hear).catch(unlessStopped)) === undefined) {
      warn(`${open.name} is too much for a browser, so its definitions are not in scope.`);
      await this.#restore();
      await this.#interpreter.ask({ ...open, files: { ...open.files, [open.name]: "" } }, this.#hear);
    }
    this.#opened = open;
  }

  async #returnToBookmark(): Promise<void> {
    if (this.#isAtBookmark) return;
    this.#isAtBookmark = true;
    const text = this.around.visit.bookmark;
    if (text === null) return;
    // The transcript has the page already.
    const listen = (event: Event) => event.kind === "status" && this.#hear(event);
    const request = { kind: "enter", text, author: "user", columns: 80 } as const;
    if ((await this.#interpreter.ask(request, listen).catch(unlessStopped)) !== undefined) return;
    // A page that ends the interpreter must not be tried at every request.
    this.around.visit.bookmark = null;
    await this.#catchUp();
  }

  #hear = (event: Event): void => {
    const { visit, show } = this.around;
    if (event.kind === "definitions") {
      if (visit.sinceReset) visit.sinceReset = { definitions: event.definitions, setAside: event.setAside };
      this.#keep(event.definitions);
      this.#changeSheet({ setAside: event.setAside });
    } else if (event.kind === "reset") {
      visit.sinceReset = { definitions: "", setAside: [] };
      this.#definitions = "";
      this.#opened &&= { ...this.#opened, setAside: [] };
    } else if (event.kind === "settings") {
      this.#changeSheet({ settings: event.settings });
    } else if (event.kind === "status") {
      if (!this.#isAtBookmark && visit.bookmark !== null) return;
      visit.bookmark = event.bookmark;
    }
    show(event);
  };

  #keep(after: string): void {
    const { store, visit } = this.around;
    const before = this.#definitions ?? "";
    const last = visit.unmerged.at(-1);
    this.#definitions = after;
    if (last?.after === before) last.after = after;
    else if (!last && store.definitions === before) store.definitions = after;
    else visit.unmerged.push({ before, after });
  }

  #changeSheet(change: Partial<SheetState>): void {
    const { store } = this.around;
    const before = this.#opened;
    if (!before || !store.names.includes(before.name)) return;
    this.#opened = { ...before, ...change };
    if (JSON.stringify(this.#opened) !== JSON.stringify(before))
      store.change(before.name, withChanges(store.sheet(before.name), before, this.#opened));
  }
}

type SheetState = Pick<Open, "settings" | "setAside">;

/** `stored` with only the changes from `before` to `after`, since another tab may have made others. */
function withChanges(stored: SheetState, before: SheetState, after: SheetState): SheetState {
  const settings: Settings = {};
  for (const name of Object.keys({ ...stored.settings, ...after.settings }).sort()) {
    const value = (before.settings[name] === after.settings[name] ? stored : after).settings[name];
    if (value !== undefined) settings[name] = value;
  }
  const byOthers = stored.setAside.filter((statement) => !before.setAside.includes(statement));
  return { settings, setAside: [...new Set([...after.setAside, ...byOthers])] };
}

function unlessStopped(error: unknown): undefined {
  if (!(error instanceof Halted) || error.cause.kind === "stopped") throw error;
}
