// The dialog in which a link is made.

import { byId } from "./elements.ts";
import { type Exercise, fragmentOf } from "./link.ts";

/** Whether `address` could lead somebody else to the playground. */
function isPublic(address: string): boolean {
  if (!URL.canParse(address)) return false;
  const { protocol, hostname } = new URL(address);
  return /^https?:$/.test(protocol) && !/^(localhost|127\.[\d.]+|0\.0\.0\.0|\[::1\])$/.test(hostname);
}

export function offerLink(exercise: Exercise): void {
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
