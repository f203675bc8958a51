// Starts the page, and joins its parts.

import { byId, notify } from "../shared/dom.ts";
import { type } from "../shared/editing.ts";
import { compile, ignoreHalt } from "../shared/interpreter.ts";
import { followPointer } from "../shared/pointing.ts";
import { exerciseIn } from "./link.ts";
import { Repl } from "./repl.ts";
import { offerLink } from "./share.ts";
import { SheetEditor } from "./sheet.ts";
import { Shelf } from "./shelf.ts";
import { Store } from "./store.ts";

const onClick = (id: string, act: () => void) => byId(id).addEventListener("click", act);

/** A narrow screen has room for only one pane. */
function showPane(pane: "sheet" | "prompt"): void {
  document.body.dataset.pane = pane;
  for (const each of ["sheet", "prompt"]) byId(`show-${each}`).ariaPressed = String(each === pane);
}

async function start(): Promise<void> {
  const program = await compile();
  const store = new Store(() =>
    notify("This browser will not keep your work. Save your sheet, and :save your definitions, before you leave."),
  );
  const sheet = new SheetEditor(program, store);
  const openSheet = () => sheet.name;
  const repl: Repl = new Repl(program, store, openSheet, () => shelf.refresh());
  const refreshPrompt = () => repl.session.refresh().catch(ignoreHalt);
  const shelf = new Shelf(store, sheet, refreshPrompt);
  store.watch(() => shelf.refresh());
  addEventListener("focus", refreshPrompt);

  const enter = (text: string) => {
    showPane("prompt");
    repl.enter(text, "button");
  };
  for (const button of document.querySelectorAll<HTMLElement>("[data-enter]")) {
    button.addEventListener("click", () => {
      enter(button.dataset.enter || (button.querySelector("code")?.textContent ?? ""));
      // On a phone, focusing the prompt would bring up the keyboard.
      if (matchMedia("(pointer: fine)").matches) repl.prompt.view.focus();
    });
  }
  followPointer((term, number) => {
    showPane("prompt");
    repl.take(term, number);
  });
  const strategy = byId("strategy", HTMLSelectElement);
  strategy.addEventListener("change", () => repl.enter(`:strategy ${strategy.value}`, "button"));
  onClick("run", () => repl.prompt.submit());
  onClick("stop", () => repl.interrupt());
  onClick("stop-checking", () => sheet.stop());
  onClick("prompt-lambda", () => type(repl.prompt.view, "λ"));
  onClick("sheet-lambda", () => type(sheet.view, "λ"));
  onClick("show-sheet", () => showPane("sheet"));
  onClick("show-prompt", () => showPane("prompt"));
  onClick("make-link", () => {
    const { text, settings } = store.sheet(sheet.name);
    offerLink({ name: sheet.name, sheet: text, settings, term: repl.prompt.text || (repl.status?.lastTerm ?? "") });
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
    showPane(exercise.sheet.trim() ? "sheet" : "prompt");
    if (exercise.term.trim()) repl.enter(exercise.term, "link");
  };
  addEventListener("hashchange", followLink);
  await followLink();
  await refreshPrompt();
  if (matchMedia("(pointer: fine)").matches && !document.querySelector("dialog[open]")) repl.prompt.view.focus();
}

onClick("dismiss", () => {
  byId("notice").hidden = true;
});
start().catch((error) => {
  notify(`This browser cannot run the playground, which needs one from 2024 or later: ${error}`);
});
