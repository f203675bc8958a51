// What is kept between visits, and shared between tabs. docs/playground.md gives the format.

import type { Settings } from "../shared/protocol.ts";
import { attempt, fieldsOf, isSettings, isStrings, PREFIX, parse } from "./stored.ts";

const SHEET = "sheet/";
const HISTORY_LENGTH = 500;

export interface Sheet {
  text: string;
  settings: Settings;
  /** The sheet's statements that have been overridden at the prompt. */
  setAside: string[];
  /** The sheet's original text, if it came in a link. */
  handedOut?: string;
  /** All else that was in that link, which tells it from another link with the same text. */
  link?: string;
}

interface Layout {
  isSheetHidden: boolean;
  /** In per cent of the page. */
  sheetWidth: number;
  zoom: number;
}

export class Store {
  /** The values that the browser refused to store. They last as long as the page. */
  readonly #unkept = new Map<string, string>();

  /** After each write, `onWrite` is given the names of the work that the browser has refused. */
  constructor(private readonly onWrite: (unkept: string[]) => void) {}

  #get(key: string): string | null {
    return this.#unkept.get(key) ?? attempt(() => localStorage.getItem(PREFIX + key)) ?? null;
  }

  #set(key: string, value: string): void {
    this.#unkept.set(key, value);
    this.#flush();
  }

  /** Offers the browser every value that it does not have, since there may be room again. */
  #flush(): void {
    const work = [];
    for (const [key, value] of this.#unkept) {
      try {
        localStorage.setItem(PREFIX + key, value);
        this.#unkept.delete(key);
      } catch {
        if (key === "definitions") work.push("your definitions");
        if (key.startsWith(SHEET)) work.push(key.slice(SHEET.length));
      }
    }
    this.onWrite(work);
  }

  /** Calls `react` when another tab may have changed something. */
  watch(react: () => void): void {
    addEventListener("storage", ({ key }) => key?.startsWith(PREFIX) && react());
    // A page in the back/forward cache is not told of changes.
    addEventListener("pageshow", ({ persisted }) => persisted && react());
    addEventListener("focus", react);
  }

  get layout(): Layout {
    const { isSheetHidden, sheetWidth, zoom } = fieldsOf<Layout>(this.#get("layout"));
    return {
      isSheetHidden: isSheetHidden === true,
      sheetWidth: typeof sheetWidth === "number" ? sheetWidth : 42,
      zoom: typeof zoom === "number" ? zoom : 1,
    };
  }

  set layout(layout: Layout) {
    this.#set("layout", JSON.stringify(layout));
  }

  /** The definitions made at the prompt, as `:save` would write them. */
  get definitions(): string {
    return this.#get("definitions") ?? "";
  }

  set definitions(text: string) {
    this.#set("definitions", text);
  }

  get history(): string[] {
    const entries = parse(this.#get("history"));
    return isStrings(entries) ? entries : [];
  }

  remember(entry: string): void {
    this.#set(
      "history",
      JSON.stringify([...this.history.filter((each) => each !== entry), entry].slice(-HISTORY_LENGTH)),
    );
  }

  /** The name of the sheet that this tab had open, or else of the last that any tab had open. */
  get lastOpen(): string | null {
    return attempt(() => sessionStorage.getItem(`${PREFIX}open`)) ?? this.#get("open");
  }

  set lastOpen(name: string) {
    attempt(() => sessionStorage.setItem(`${PREFIX}open`, name));
    this.#set("open", name);
  }

  get names(): string[] {
    const stored = (attempt(() => Object.keys(localStorage)) ?? []).filter((key) => key.startsWith(PREFIX));
    const keys = new Set([...stored.map((key) => key.slice(PREFIX.length)), ...this.#unkept.keys()]);
    return [...keys]
      .filter((key) => key.startsWith(SHEET))
      .map((key) => key.slice(SHEET.length))
      .sort();
  }

  /** The sheet of this name. If its JSON is damaged, the stored string becomes its text. */
  sheet(name: string): Sheet {
    const stored = this.#get(SHEET + name);
    const { text, settings, setAside, handedOut, link } = fieldsOf<Sheet>(stored);
    return {
      text: typeof text === "string" ? text : (stored ?? ""),
      settings: isSettings(settings) ? settings : {},
      setAside: isStrings(setAside) ? setAside : [],
      ...(typeof handedOut === "string" && { handedOut }),
      ...(typeof link === "string" && { link }),
    };
  }

  change(name: string, change: Partial<Sheet>): void {
    this.#set(SHEET + name, JSON.stringify({ ...this.sheet(name), ...change }));
  }

  /** Adds a sheet, and returns its name, which gets a number if `wanted` is taken. */
  add(wanted: string, sheet: Partial<Sheet>): string {
    const [taken, dot] = [this.names, wanted.search(/(\.\w+)?$/)];
    let name = wanted;
    for (let number = 2; taken.includes(name); number++) name = `${wanted.slice(0, dot)}-${number}${wanted.slice(dot)}`;
    this.change(name, sheet);
    return name;
  }

  remove(name: string): void {
    this.#unkept.delete(SHEET + name);
    attempt(() => localStorage.removeItem(PREFIX + SHEET + name));
    this.#flush();
  }

  /** The text of each sheet, by its name. */
  get files(): Record<string, string> {
    return Object.fromEntries(this.names.map((name) => [name, this.sheet(name).text]));
  }
}
