// The list of sheets: choosing, opening, saving and deleting them. A file or a link never replaces a sheet.

import firstSheet from "../../first-sheet.lam";
import { byId, download, notify } from "../shared/dom.ts";
import { ignoreHalt } from "../shared/interpreter.ts";
import { type Exercise, MOST_BYTES } from "./link.ts";
import type { SheetEditor } from "./sheet.ts";
import type { Store } from "./store.ts";

export class Shelf {
  readonly #list = byId("sheets", HTMLSelectElement);

  constructor(
    private readonly store: Store,
    private readonly editor: SheetEditor,
    private readonly onOpened: () => void,
  ) {
    if (store.names.length === 0) store.add("sheet.lam", { text: firstSheet });
    this.#open(store.lastOpen);

    const chooser = byId("file", HTMLInputElement);
    this.#list.addEventListener("change", () => this.#choose(this.#list.value));
    byId("new").addEventListener("click", () => this.#add("sheet.lam", ""));
    byId("open").addEventListener("click", () => chooser.click());
    byId("save").addEventListener("click", () => download(editor.name, store.sheet(editor.name).text));
    byId("delete").addEventListener("click", () => this.#delete());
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

  /** Opens the student's copy of an exercise, which is made the first time. */
  receive({ name, sheet, settings }: Exercise): void {
    const copy = this.store.names.find((each) => this.store.sheet(each).handedOut === sheet);
    const chosen = copy ?? this.store.add(name, { text: sheet, handedOut: sheet });
    this.store.change(chosen, { settings });
    this.#choose(chosen);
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
    byId("show-sheet").click();
  }

  #delete(): void {
    const { name } = this.editor;
    if (this.store.sheet(name).text.trim() && !confirm(`Delete ${name} from this browser?`)) return;
    this.store.remove(name);
    this.#choose(null);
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
      const bytes =
        file.size <= MOST_BYTES
          ? await file.arrayBuffer().catch(() => refuse("it cannot be read"))
          : refuse("it is larger than 1 MiB");
      const text =
        bytes && (await this.editor.ask({ kind: "decode", bytes: [...new Uint8Array(bytes)] }).catch(ignoreHalt));
      if (typeof text === "string") this.#add(file.name, text);
      else if (bytes) refuse("it is not text");
    }
  }
}
