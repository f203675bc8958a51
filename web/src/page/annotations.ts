// Verdicts, answers and errors, in their places in the sheet.

import type { Range, Text } from "@codemirror/state";
import { Decoration, type DecorationSet, WidgetType } from "@codemirror/view";
import { make } from "../shared/dom.ts";
import type { Annotation, Block, Position } from "../shared/protocol.ts";
import { render } from "../shared/render.ts";

class Remark extends WidgetType {
  constructor(
    private readonly className: string,
    private readonly content: Block[] | { sign: string; meaning: string },
  ) {
    super();
  }

  override eq(other: Remark): boolean {
    return JSON.stringify(this) === JSON.stringify(other);
  }

  toDOM(): HTMLElement {
    if (Array.isArray(this.content)) return make("div", this.className, this.content.map(render));
    return Object.assign(make("span", this.className, [this.content.sign]), {
      role: "img",
      ariaLabel: this.content.meaning,
    });
  }
}

function offset({ line, column }: Position, doc: Text): number {
  const { from, to } = doc.line(Math.min(line, doc.lines));
  return Math.min(to, from + column);
}

function decorate({ verdict, from, to, blocks }: Annotation, doc: Text): Range<Decoration>[] {
  const [start, end] = [offset(from, doc), offset(to, doc)];
  const after = (widget: Remark, block = false) =>
    Decoration.widget({ widget, block, side: 1 }).range(doc.lineAt(end).to);
  const below = blocks.length > 0 ? [after(new Remark(`below is-${verdict}`, blocks), true)] : [];
  const underline = start < end ? [Decoration.mark({ class: `at-${verdict}` }).range(start, end)] : [];
  switch (verdict) {
    case "holds":
      return [after(new Remark("verdict good", { sign: "✓", meaning: "holds" }))];
    case "answer":
      return blocks.length > 0 ? [after(new Remark("answer", blocks))] : [];
    case "output":
      return below;
    case "note":
      return [...underline, ...below];
    case "error":
      return [...underline, after(new Remark("verdict error", { sign: "✗", meaning: "wrong" })), ...below];
  }
}

export function decorations(annotations: Annotation[], doc: Text): DecorationSet {
  return Decoration.set(
    annotations.flatMap((annotation) => decorate(annotation, doc)),
    true,
  );
}

/** A one-line summary of a sheet's verdicts. */
export function summary(annotations: Annotation[]): string {
  const errors = annotations.filter(({ verdict }) => verdict === "error");
  const first = errors.reduce((line, { from }) => Math.min(line, from.line), Infinity);
  if (errors.length === 1) return `An error on line ${first}.`;
  if (errors.length > 1) return `${errors.length} errors, the first on line ${first}.`;
  return annotations.some(({ verdict }) => verdict === "holds") ? "Everything holds." : "No errors.";
}
