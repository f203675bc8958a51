// Starts the page, and joins its parts.

import { followPointer } from "../shared/pointing.ts";
import { compile } from "../shared/program.ts";
import { byId, hasKeyboard, notify, notifyOfError, onClick } from "./elements.ts";
import { offerKeys } from "./keys.ts";
import { Layout } from "./layout.ts";
import { exerciseIn } from "./link.ts";
import { offerQuiz } from "./quiz.ts";
import { Repl } from "./repl.ts";
import { share } from "./share.ts";
import { SheetEditor } from "./sheet.ts";
import { Shelf } from "./shelf.ts";
import { showUnkept } from "./status.ts";
import { Store } from "./store.ts";

async function start(): Promise<void> {
  const store = new Store(showUnkept);
  let remeasure = () => {};
  // The panes take their places before the slow part of starting.
  const layout = new Layout(store, () => remeasure());
  const program = await compile(byId("interpreter").textContent, byId("worker").textContent);
  const sheet = new SheetEditor(program, store, () => shelf.refresh());
  const openSheet = () => sheet.name;
  const repl: Repl = new Repl(program, store, openSheet, () => shelf.refresh());
  const mark = (name: string, bytes: number[]) => {
    layout.showPrompt();
    repl.mark(name, bytes);
  };
  const shelf: Shelf = new Shelf(store, sheet, layout, () => repl.refresh(), mark);
  remeasure = () => sheet.view.requestMeasure();
  store.watch(() => {
    shelf.refresh();
    repl.refresh();
  });
  byId("editor").addEventListener("focusout", () => repl.refresh());

  const enter = (text: string) => {
    layout.showPrompt();
    repl.enter(text, "button");
    if (hasKeyboard()) repl.prompt.view.focus();
  };
  for (const button of document.querySelectorAll<HTMLElement>("[data-enter]")) {
    const text = () => button.dataset.enter || (button.querySelector("code")?.textContent ?? "");
    button.addEventListener("click", () => enter(text()));
  }
  onClick("choose-quiz", async () => {
    if (!repl.status) await repl.refresh();
    offerQuiz(repl.status?.topics ?? [], enter);
  });
  followPointer(document, (term, number) => {
    layout.showPrompt();
    repl.take(term, number);
  });
  offerKeys([repl.prompt.view, sheet.view]);
  const strategy = byId("strategy", HTMLSelectElement);
  strategy.addEventListener("change", () => repl.enter(`:strategy ${strategy.value}`, "button"));
  onClick("run", () => repl.prompt.submit());
  onClick("clear", () => {
    repl.clear();
    if (hasKeyboard()) repl.prompt.view.focus();
  });
  onClick("bring-back", () => repl.bringBack());
  onClick("stop-checking", () => sheet.stop());
  onClick("make-link", () => {
    const { text, settings } = store.sheet(sheet.name);
    const term = repl.prompt.text || (repl.status?.shareable ?? "");
    share({ name: sheet.name, sheet: text, settings, term }, sheet.askApart).catch(notifyOfError);
  });
  for (const control of document.querySelectorAll("[disabled]")) control.removeAttribute("disabled");

  const followLink = async () => {
    if (location.hash.length <= 1) return;
    const exercise = await exerciseIn(location.hash);
    if (typeof exercise === "string") return notify(exercise);
    // Drop the fragment from the URL, so that a reload finds the student's own copy.
    history.replaceState(null, "", location.href.replace(/#.*/, ""));
    shelf.receive(exercise);
    byId("welcome").hidden = true;
    if (exercise.sheet.trim()) layout.showSheet();
    if (exercise.term.trim()) {
      layout.showPrompt();
      repl.enter(exercise.term, "link");
    }
  };
  addEventListener("hashchange", followLink);
  await followLink();
  await repl.refresh();
  if (hasKeyboard() && !document.querySelector("dialog[open]")) repl.prompt.view.focus();
}

onClick("dismiss", () => {
  byId("notice").hidden = true;
});
// A sandboxed frame may allow no forms, so a form cannot close its dialog.
for (const button of document.querySelectorAll("[data-close]"))
  button.addEventListener("click", () => button.closest("dialog")?.close());
start().catch(notifyOfError);
