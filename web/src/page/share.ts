// The dialog in which a link is made.

import { byId } from "../shared/dom.ts";
import { type Exercise, fragmentOf } from "./link.ts";

export function offerLink(exercise: Exercise): void {
  const [term, link, copy] = [byId("link-term", HTMLInputElement), byId("link", HTMLInputElement), byId("copy")];
  const update = async () => {
    const typed = term.value;
    const fragment = await fragmentOf({ ...exercise, term: typed });
    if (term.value === typed) link.value = location.href.replace(/#.*|$/, fragment);
    copy.textContent = "Copy";
  };
  term.value = exercise.term;
  link.value = "";
  term.oninput = update;
  link.onfocus = () => link.select();
  copy.onclick = async () => {
    link.select();
    // A page that is not served securely has no clipboard.
    const isCopied = await navigator.clipboard?.writeText(link.value).then(
      () => true,
      () => false,
    );
    copy.textContent = isCopied ? "Copied" : "Press Ctrl-C";
  };
  byId("link-sheet").textContent = exercise.name;
  byId("share", HTMLDialogElement).showModal();
  update();
}
