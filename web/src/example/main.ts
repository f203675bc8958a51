// target/dgoi.js: defines <dgoi-example>, for course notes and slides.

import { make } from "../shared/dom.ts";
import { compile, wordsOf } from "../shared/program.ts";
import { Example } from "./example.ts";
import { Pool } from "./pool.ts";

// bundle.ts fills these in.
declare const INTERPRETER: string;
declare const WORKER: string;
declare const STYLES: string;

const NAME = "dgoi-example";
/** Made when the first example comes into view. */
let pool: Promise<Pool> | undefined;
const styles = new CSSStyleSheet();
styles.replaceSync(STYLES);

/** `text` without the indentation and the empty lines that only lay out the HTML. */
function dedent(text: string): string {
  const lines = text
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split("\n");
  const margin = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(margin)).join("\n");
}

/** Slides and notes have shortcuts of their own, and cannot see that an editor in a shadow root has the focus. */
function keepKeys(event: Event): void {
  if (!(event instanceof KeyboardEvent && event.target instanceof HTMLElement)) return;
  if (event.target.isContentEditable || event.key === " " || event.key === "Enter") event.stopPropagation();
  if (event.key === "Escape") event.target.blur();
}

const observer = new IntersectionObserver(
  (sightings) => {
    for (const { target, isIntersecting } of sightings) {
      if (!isIntersecting || !(target instanceof ExampleElement)) continue;
      observer.unobserve(target);
      target.start();
    }
  },
  { rootMargin: "200px" },
);

/** reveal.js centres a slide for the height that it has, and measures that again only when the window is resized. */
const inSlides = new ResizeObserver(() => requestAnimationFrame(() => dispatchEvent(new Event("resize"))));

class ExampleElement extends HTMLElement {
  #hasStarted = false;
  #example: Example | undefined;

  connectedCallback(): void {
    if (!this.#hasStarted) observer.observe(this);
  }

  disconnectedCallback(): void {
    observer.unobserve(this);
    // An element that is only being moved is back in the page by then.
    queueMicrotask(() => this.isConnected || this.#example?.stop());
  }

  async start(): Promise<void> {
    if (this.#hasStarted) return;
    this.#hasStarted = true;
    const text = dedent(this.textContent);
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [styles];
    for (const type of ["keydown", "keypress", "keyup"]) root.addEventListener(type, keepKeys);
    const waiting = make("div", "example", [make("div", "entry code echo", [text])]);
    root.append(waiting);
    if (this.closest(".reveal")) inSlides.observe(this);
    pool ??= compile(INTERPRETER, WORKER).then((program) => new Pool(program));
    try {
      this.#example = new Example(root, text, await pool);
    } catch (error) {
      waiting.append(make("div", "entry error", [wordsOf(error)]));
    }
  }
}

// A page may load this script twice. Until the page is parsed, an example may have only part of its text.
const define = () => customElements.get(NAME) ?? customElements.define(NAME, ExampleElement);
if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", define);
else define();
