// Verdicts, answers and errors, in their places in the sheet.

import { MapMode, type Range, type Text, type Transaction } from "@codemirror/state";
import { Decoration, type DecorationSet, WidgetType } from "@codemirror/view";
import { make } from "../shared/dom.ts";
import type { Annotation, Block, Position, Score } from "../shared/protocol.ts";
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

/**
 * Puts `remark` after the last text at or above the line of `position`. A remark never stands on an empty line: when a
 * key is typed there, Chromium joins the next line to it.
 */
function atLineEnd(remark: Decoration, position: number, doc: Text): Range<Decoration>[] {
  let line = doc.lineAt(position);
  while (line.length === 0 && line.number > 1) line = doc.line(line.number - 1);
  return line.length > 0 ? [remark.range(line.to)] : [];
}

function decorate({ verdict, from, to, blocks }: Annotation, doc: Text): Range<Decoration>[] {
  const [start, end] = [offset(from, doc), offset(to, doc)];
  const after = (widget: Remark, block = false) => atLineEnd(Decoration.widget({ widget, block, side: 1 }), end, doc);
  const below = blocks.length > 0 ? after(new Remark(`below is-${verdict}`, blocks), true) : [];
  const underline = start < end ? [Decoration.mark({ class: `at-${verdict}` }).range(start, end)] : [];
  switch (verdict) {
    case "holds":
      return after(new Remark("verdict good", { sign: "✓", meaning: "holds" }));
    case "answer":
      return blocks.length > 0 ? after(new Remark("answer", blocks)) : [];
    case "output":
      return below;
    case "note":
      return [...underline, ...below];
    case "error":
      return [...underline, ...after(new Remark("verdict error", { sign: "✗", meaning: "wrong" })), ...below];
  }
}

export function decorations(annotations: Annotation[], doc: Text): DecorationSet {
  return Decoration.set(
    annotations.flatMap((annotation) => decorate(annotation, doc)),
    true,
  );
}

/** Moves `old` through an edit. A remark stays on its line when a new line is started after it. */
export function follow(old: DecorationSet, { changes, newDoc }: Transaction): DecorationSet {
  const remarks: Range<Decoration>[] = [];
  for (const each = old.iter(); each.value; each.next()) {
    const position = each.value.spec.widget && changes.mapPos(each.from, -1, MapMode.TrackDel);
    if (typeof position === "number" && newDoc.lineAt(position).length > 0)
      remarks.push(...atLineEnd(each.value, position, newDoc));
  }
  const underlines = old.update({ filter: (_from, _to, { spec }) => !spec.widget }).map(changes);
  return underlines.update({ add: remarks, sort: true });
}

/** A one-line summary of a sheet's verdicts. */
export function summary(annotations: Annotation[], score: Score | undefined): string {
  const errors = errorsIn(annotations);
  if (score) return `Score: ${score.score}. ${errors ?? ""}`.trimEnd();
  return errors ?? (annotations.some(({ verdict }) => verdict === "holds") ? "Everything holds." : "No errors.");
}

function errorsIn(annotations: Annotation[]): string | undefined {
  const errors = annotations.filter(({ verdict }) => verdict === "error");
  const first = errors.reduce((line, { from }) => Math.min(line, from.line), Infinity);
  if (errors.length === 1) return `An error on line ${first}.`;
  return errors.length > 1 ? `${errors.length} errors, the first on line ${first}.` : undefined;
}
