// Finding and making elements.

export function byId(id: string): HTMLElement;
export function byId<T extends HTMLElement>(id: string, kind: new () => T): T;
export function byId(id: string, kind = HTMLElement): HTMLElement {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  children: Iterable<Node | string> = [],
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.className = className;
  for (const child of children) element.append(child);
  return element;
}

/** How many characters of the terms' font fit across the pane that `ruler` stands in, or else across the page. */
export function columnsBeside(ruler: HTMLElement, margin: number): number {
  const width = ruler.parentElement?.clientWidth || document.body.clientWidth;
  return Math.max(30, Math.floor(width / (0.61 * Number.parseFloat(getComputedStyle(ruler).fontSize))) - margin);
}

export function download(name: string, contents: string): void {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Says something that belongs to neither the sheet nor the transcript. */
export function notify(words: string): void {
  byId("notice-words").textContent = words;
  byId("notice").hidden = false;
}
