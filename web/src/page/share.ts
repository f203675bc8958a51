// The dialog in which a link is made.

import type { Ask } from "../shared/protocol.ts";
import { render } from "../shared/render.ts";
import { byId } from "./elements.ts";
import { type Exercise, fragmentOf } from "./link.ts";

/** Whether `address` could lead somebody else to the playground. */
function isPublic(address: string): boolean {
  if (!URL.canParse(address)) return false;
  const { protocol, hostname } = new URL(address);
  return /^https?:$/.test(protocol) && !/^(localhost|127\.[\d.]+|0\.0\.0\.0|\[::1\])$/.test(hostname);
}

/** Offers a link to `exercise`. If its sheet is a worksheet, the link carries the class's copy instead. */
export async function share(exercise: Exercise, askOfSheet: Ask): Promise<void> {
  const handout = await askOfSheet({ kind: "handout", columns: 60 });
  if (handout.kind === "faults") {
    byId("faults").replaceChildren(...handout.blocks.map(render));
    byId("unshared", HTMLDialogElement).showModal();
    return;
  }
  const hidesAnswers = handout.text !== exercise.sheet;
  byId("answers-stay").hidden = !hidesAnswers;
  // The lecturer's last term may well be an answer.
  offerLink(hidesAnswers ? { ...exercise, sheet: handout.text, term: "" } : exercise);
}

function offerLink(exercise: Exercise): void {
  const term = byId("link-term", HTMLTextAreaElement);
  const hasSheet = byId("link-has-sheet", HTMLInputElement);
  const address = byId("link-address", HTMLInputElement);
  const link = byId("link", HTMLInputElement);
  const copy = byId("copy", HTMLButtonElement);
  const update = async () => {
    const chosen = () => ({ ...exercise, term: term.value, sheet: hasSheet.checked ? exercise.sheet : "" });
    const packed = chosen();
    const fragment = await fragmentOf(packed);
    // A later update has the newer choice.
    if (JSON.stringify(packed) !== JSON.stringify(chosen())) return;
    const page = address.value.trim();
    link.value = isPublic(page) ? page.replace(/#.*|$/, fragment) : "";
    copy.disabled = link.value === "";
    copy.textContent = "Copy";
  };
  byId("unpublished").hidden = isPublic(location.href);
  if (isPublic(location.href)) address.value = location.href;
  term.value = exercise.term;
  link.value = "";
  term.oninput = update;
  address.oninput = update;
  hasSheet.onchange = update;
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
