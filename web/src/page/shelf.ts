// The list of sheets: choosing, opening, saving and deleting them. A file or a link never replaces a sheet.

import firstSheet from "../../first-sheet.lam";
import { ignoreHalt } from "../shared/interpreter.ts";
import type { Settings } from "../shared/protocol.ts";
import { download } from "./download.ts";
import { byId, notify, notifyOfError, onClick } from "./elements.ts";
import type { Layout } from "./layout.ts";
import { type Exercise, MOST_BYTES } from "./link.ts";
import type { SheetEditor } from "./sheet.ts";
import type { Sheet, Store } from "./store.ts";

/** An archive reaches the interpreter as JSON, at several times its size. */
const LARGEST_ARCHIVE = 16 << 20;

export class Shelf {
  readonly #list = byId("sheets", HTMLSelectElement);

  constructor(
    private readonly store: Store,
    private readonly editor: SheetEditor,
    private readonly layout: Layout,
    private readonly onOpened: () => void,
    private readonly mark: (name: string, bytes: number[]) => void,
  ) {
    if (store.names.length === 0) store.add("sheet.lam", { text: firstSheet });
    this.#open(store.lastOpen);

    const chooser = byId("file", HTMLInputElement);
    this.#list.addEventListener("change", () => this.#choose(this.#list.value));
    onClick("new", () => this.#add("sheet.lam", ""));
    onClick("open", () => chooser.click());
    onClick("save", () => download(editor.name, store.sheet(editor.name).text));
    onClick("hand-in", () => this.#handIn());
    onClick("fresh-copy", () => this.#copyAfresh().catch(notifyOfError));
    onClick("delete", () => this.#askToDelete());
    chooser.addEventListener("change", async () => {
      await this.#read([...(chooser.files ?? [])]);
      chooser.value = "";
    });
    document.addEventListener("dragover", (event) => event.preventDefault());
    // Capture the drop before the editors see it: they would paste the file into the text.
    document.addEventListener("drop", (event) => this.#drop(event), { capture: true });
  }

  /** Takes in what the prompt or another tab has stored. */
  refresh(): void {
    if (!this.store.names.includes(this.editor.name)) this.#choose(null);
    this.#showList();
    this.editor.refresh();
  }

  /** Opens the student's copy of an exercise, which is made the first time. Each link has a copy of its own. */
  receive({ name, sheet, settings, term }: Exercise): void {
    const inOrder = (chosen: Settings) => Object.entries(chosen).sort();
    const link = JSON.stringify([name, inOrder(settings), term]);
    const alike = this.store.names.filter((each) => this.store.sheet(each).handedOut === sheet);
    const find = (test: (copy: Sheet) => boolean) => alike.find((each) => test(this.store.sheet(each)));
    const copy =
      find((copy) => copy.link === link) ??
      // An older playground did not record the link of a copy.
      find((copy) => copy.link === undefined) ??
      // Links that only show a term would otherwise fill the list with empty sheets.
      find((copy) => sheet === "" && copy.text === "" && `${inOrder(copy.settings)}` === `${inOrder(settings)}`) ??
      this.store.add(name, { text: sheet, settings, handedOut: sheet });
    this.store.change(copy, { link });
    this.#choose(copy);
  }

  #open(wanted: string | null): void {
    const name =
      this.store.names.find((each) => each === wanted) ?? this.store.names[0] ?? this.store.add("sheet.lam", {});
    this.store.lastOpen = name;
    this.editor.open(name);
    this.#showList();
  }

  #choose(name: string | null): void {
    this.#open(name);
    this.onOpened();
  }

  #showList(): void {
    this.#list.replaceChildren(...this.store.names.map((name) => new Option(name)));
    this.#list.value = this.editor.name;
  }

  #add(name: string, text: string): void {
    const { settings } = this.store.sheet(this.editor.name);
    const isHere = text !== "" && this.store.sheet(name).text === text;
    this.#choose(isHere ? name : this.store.add(name, { text, settings }));
    this.layout.showSheet();
  }

  #handIn(): void {
    const { name } = this.editor;
    notify(`${download(name, this.store.sheet(name).text)} Upload that file where your course collects homework.`);
  }

  async #copyAfresh(): Promise<void> {
    const { name } = this.editor;
    const { settings, handedOut } = this.store.sheet(name);
    const text = handedOut || (await this.editor.askApart({ kind: "blankCopy" }));
    // No link is empty, so the exercise's link still leads to the first copy.
    this.#choose(this.store.add(name, { text, settings, handedOut: text, link: "" }));
    notify(`This is a fresh copy. Your answers are still in ${name}.`);
  }

  /** The page has its own dialog, since a sandboxed frame answers `confirm` with no, unseen. */
  #askToDelete(): void {
    const { name } = this.editor;
    const dialog = byId("deletion", HTMLDialogElement);
    const remove = () => {
      dialog.close();
      this.store.remove(name);
      this.#choose(null);
    };
    byId("deleted-name").textContent = name;
    byId("delete-for-good").onclick = remove;
    if (this.store.sheet(name).text.trim()) dialog.showModal();
    else remove();
  }

  #drop(event: DragEvent): void {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    this.#read([...event.dataTransfer.files]);
  }

  async #read(files: File[]): Promise<void> {
    for (const file of files) {
      const refuse = (reason: string) => notify(`${file.name} has not been opened: ${reason}.`);
      const isArchive = /\.zip$/i.test(file.name);
      const most = isArchive ? LARGEST_ARCHIVE : MOST_BYTES;
      const buffer =
        file.size <= most
          ? await file.arrayBuffer().catch(() => refuse("it cannot be read"))
          : refuse(`it is larger than ${most >> 20} MiB${isArchive ? ", so it needs dgoi --mark in a terminal" : ""}`);
      if (!buffer) continue;
      const bytes = [...new Uint8Array(buffer)];
      if (isArchive) {
        this.mark(file.name, bytes);
        continue;
      }
      const text = await this.editor.ask({ kind: "decode", bytes }).catch(ignoreHalt);
      if (typeof text === "string") this.#add(file.name, text);
      else refuse("it is not text");
    }
  }
}
