// Making and measuring elements.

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

export function makeButton(label: string, act: () => void, className = ""): HTMLButtonElement {
  const button = make("button", className, [label]);
  button.addEventListener("click", act);
  return button;
}

/** How many characters of the terms' font fit across the pane that `ruler` stands in, or else across the page. */
export function columnsBeside(ruler: HTMLElement, margin: number): number {
  const width = ruler.parentElement?.clientWidth || document.body.clientWidth;
  return Math.max(30, Math.floor(width / (0.61 * Number.parseFloat(getComputedStyle(ruler).fontSize))) - margin);
}
