// The dialog in which a quiz's topic is chosen.

import { make } from "../shared/dom.ts";
import type { Status } from "../shared/protocol.ts";
import { byId } from "./elements.ts";

export function offerQuiz(topics: Status["topics"], start: (entry: string) => void): void {
  const dialog = byId("quiz", HTMLDialogElement);
  const card = (description: string, entry: string) => {
    const button = make("button", "", [make("b", "", [description]), " ", make("code", "", [entry])]);
    button.addEventListener("click", () => {
      dialog.close();
      start(entry);
    });
    return button;
  };
  const cards = topics.map(([name, description]) => card(description, `:quiz ${name}`));
  byId("topics").replaceChildren(card("All topics in turn", ":quiz"), ...cards);
  dialog.showModal();
}
