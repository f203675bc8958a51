// The signs that a phone's keyboard hides or lacks.

import type { EditorView } from "@codemirror/view";
import { makeButton } from "../shared/dom.ts";
import { byId } from "./elements.ts";

const KEYS = ["λ", ".", "(", ")", "[", "]", "→", "β", "=", ":"];

/** A key types into the editor that has the focus, or else into the first of `editors` that is shown. */
export function offerKeys(editors: EditorView[]): void {
  const type = (text: string) => {
    const view = editors.find((each) => each.hasFocus) ?? editors.find((each) => each.dom.offsetParent);
    view?.dispatch(view.state.replaceSelection(text), { userEvent: "input", scrollIntoView: true });
    view?.focus();
  };
  byId("keys").append(...KEYS.map((key) => makeButton(key, () => type(key))));
  // If a key took the focus, the phone's keyboard would close.
  byId("keys").addEventListener("mousedown", (event) => event.preventDefault());
}
