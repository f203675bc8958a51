// Pointing at terms. The interpreter has numbered each binder and redex, and this only follows the numbers.

interface Redex {
  term: HTMLElement;
  number: string;
}

/** The innermost redex that `target` lies in, or stands for. */
function redexAt(target: EventTarget | null): Redex | undefined {
  const part = target instanceof Element ? target.closest<HTMLElement>("[data-redexes]") : null;
  const row = part?.closest(".row") ?? part?.closest(".choices")?.previousElementSibling;
  const [term, number] = [row?.querySelector<HTMLElement>(".term"), part?.dataset.redexes?.split(" ").at(-1)];
  return term && number ? { term, number } : undefined;
}

/** The binder of the variable at `target`, and all the variables that it binds. */
function tiedTo(target: EventTarget | null): HTMLElement[] {
  if (!(target instanceof HTMLElement)) return [];
  const number = target.dataset.binder ?? target.dataset.variable;
  const block = number ? target.closest(".term, .choice, .lines") : null;
  const alike = [
    ...(block?.querySelectorAll<HTMLElement>(`[data-binder="${number}"], [data-variable="${number}"]`) ?? []),
  ];
  // Each term in a block has its own binder of that number.
  const at = alike.indexOf(target);
  const start = alike.findLastIndex((each, index) => index <= at && each.dataset.binder);
  const end = alike.findIndex((each, index) => index > at && each.dataset.binder);
  return start < 0 ? [] : alike.slice(start, end < 0 ? undefined : end);
}

function light({ target }: Event, root: Document | ShadowRoot): void {
  for (const lit of root.querySelectorAll(".tied, .pointed")) lit.classList.remove("tied", "pointed");
  for (const tied of tiedTo(target)) tied.classList.add("tied");
  const redex = redexAt(target);
  for (const part of redex?.term.querySelectorAll(`[data-redexes~="${redex.number}"]`) ?? [])
    part.classList.add("pointed");
}

/** `take` is given a term's element, and the number of the redex that was clicked in it. */
export function followPointer(root: Document | ShadowRoot, take: (term: HTMLElement, number: string) => void): void {
  root.addEventListener("pointerover", (event) => light(event, root));
  root.addEventListener("focusin", (event) => light(event, root));
  root.addEventListener("click", ({ target }) => {
    const redex = redexAt(target);
    // Someone who has dragged across a term wants to copy it.
    const isSelecting = redex?.term.contains(getSelection()?.anchorNode ?? null) && !getSelection()?.isCollapsed;
    if (redex && !isSelecting) take(redex.term, redex.number);
  });
}
