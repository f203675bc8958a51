// The two panes: which are shown, how wide each is, and how large their text.

import { byId, onClick } from "./elements.ts";
import type { Store } from "./store.ts";

const ZOOMS = [0.85, 1, 1.25, 1.5, 1.75, 2, 2.5];
/** The sheet's share of the width, in per cent. */
const NARROWEST = 15;
const WIDEST = 80;
const ARROW_STEP = 5;

export class Layout {
  /** A narrow screen has room for only one pane. */
  readonly #narrow = matchMedia("(max-width: 760px)");
  #onlyPane: "sheet" | "prompt" = "prompt";
  /** Each tab has its own from here on, since one may be on a projector. */
  readonly #chosen;

  constructor(
    private readonly store: Store,
    private readonly onChange: () => void,
  ) {
    this.#chosen = store.layout;
    onClick("show-sheet", () => (this.#narrow.matches || this.#chosen.isSheetHidden ? this.showSheet() : this.#hide()));
    onClick("show-prompt", () => this.showPrompt());
    onClick("smaller", () => this.#choose({ zoom: ZOOMS.findLast((zoom) => zoom < this.#chosen.zoom) ?? ZOOMS[0] }));
    onClick("larger", () => this.#choose({ zoom: ZOOMS.find((zoom) => zoom > this.#chosen.zoom) ?? ZOOMS.at(-1) }));
    this.#narrow.addEventListener("change", () => this.#apply());

    const divider = byId("divider");
    Object.assign(divider, { ariaValueMin: NARROWEST, ariaValueMax: WIDEST });
    divider.addEventListener("pointerdown", (event) => {
      event.preventDefault();
      divider.setPointerCapture(event.pointerId);
    });
    divider.addEventListener("pointermove", ({ pointerId, clientX }) => {
      if (divider.hasPointerCapture(pointerId)) this.#resize((100 * clientX) / innerWidth);
    });
    divider.addEventListener("keydown", ({ key }) => {
      if (key === "ArrowLeft") this.#resize(this.#chosen.sheetWidth - ARROW_STEP);
      if (key === "ArrowRight") this.#resize(this.#chosen.sheetWidth + ARROW_STEP);
    });
    this.#apply();
  }

  showSheet(): void {
    this.#onlyPane = "sheet";
    this.#choose({ isSheetHidden: false });
  }

  showPrompt(): void {
    this.#onlyPane = "prompt";
    this.#apply();
  }

  #hide(): void {
    this.#choose({ isSheetHidden: true });
  }

  #resize(width: number): void {
    this.#choose({ sheetWidth: Math.round(Math.min(WIDEST, Math.max(NARROWEST, width))) });
  }

  #choose(change: Partial<Store["layout"]>): void {
    this.store.layout = Object.assign(this.#chosen, change);
    this.#apply();
    this.onChange();
  }

  #apply(): void {
    const { isSheetHidden, sheetWidth, zoom } = this.#chosen;
    const isNarrow = this.#narrow.matches;
    const showsSheet = isNarrow ? this.#onlyPane === "sheet" : !isSheetHidden;
    const showsPrompt = !(isNarrow && showsSheet);
    byId("sheet-pane").hidden = !showsSheet;
    byId("prompt-pane").hidden = !showsPrompt;
    byId("divider").hidden = !(showsSheet && showsPrompt);
    byId("divider").ariaValueNow = String(sheetWidth);
    byId("show-sheet").ariaPressed = String(showsSheet);
    byId("show-prompt").ariaPressed = String(showsPrompt);
    document.body.style.setProperty("--sheet-width", `${sheetWidth}%`);
    document.body.style.setProperty("--zoom", String(zoom));
  }
}
