// Saving a picture or a table of the transcript as an image, for a slide.

import { make, makeButton } from "../shared/dom.ts";
import { download } from "./download.ts";
import { notifyOfError } from "./elements.ts";

const SVG = "http://www.w3.org/2000/svg";
/** Fewer lines than this are an answer and its note, and no table. */
const FEWEST_LINES = 3;
const FONT_SIZE = 16;
const LINE_HEIGHT = 22;
const MARGIN = 12;
/** A PNG has this many pixels to each of the SVG's, as far as a browser's largest canvas allows. */
const PNG_SCALE = 3;
const PNG_MOST_PIXELS = 16_000_000;
const PNG_LONGEST_SIDE = 16_000;

/** Puts buttons for saving on each picture of `entry`, and on its text if that is a table or a reduction. */
export function offerImages(entry: HTMLElement): void {
  for (const picture of entry.querySelectorAll<SVGSVGElement>(".picture > svg")) {
    picture.parentElement?.before(saveButtons("picture", () => picture));
  }
  const lines = [...entry.querySelectorAll<HTMLElement>(".lines > div, .row")];
  if (lines.length >= FEWEST_LINES && !entry.querySelector(".paragraph"))
    entry.prepend(saveButtons("text", () => drawText(lines, entry)));
}

function saveButtons(what: string, draw: () => SVGSVGElement): HTMLElement {
  const button = (format: string, contents: (svg: SVGSVGElement) => Promise<string | Blob>) => {
    const name = `${what}.${format.toLowerCase()}`;
    const save = () => contents(draw()).then((file) => download(name, file), notifyOfError);
    const title = `Save the ${what} as ${format}`;
    return Object.assign(makeButton(format, save), { title, ariaLabel: title });
  };
  return make("div", "saving", [button("SVG", async (svg) => sourceOf(svg)), button("PNG", toPng)]);
}

const sourceOf = (svg: SVGSVGElement) => new XMLSerializer().serializeToString(svg);

function svgElement<Tag extends keyof SVGElementTagNameMap>(tag: Tag, attributes: Record<string, string | number>) {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/** The lines in their colours for paper, whatever the page's own are. */
function drawText(lines: HTMLElement[], entry: HTMLElement): SVGSVGElement {
  const svg = svgElement("svg", { "font-family": getComputedStyle(entry).fontFamily, "font-size": FONT_SIZE });
  svg.append(svgElement("rect", { width: "100%", height: "100%", fill: "white" }));
  entry.classList.add("on-paper");
  const texts = lines.map((line, index) => drawLine(line, MARGIN + FONT_SIZE + index * LINE_HEIGHT));
  entry.classList.remove("on-paper");
  for (const text of texts) svg.append(text);

  // Text has a length only while it is in the page.
  document.body.append(svg);
  const longest = texts.reduce((most, text) => Math.max(most, text.getComputedTextLength()), 0);
  svg.remove();
  const width = Math.ceil(longest) + 2 * MARGIN;
  const height = lines.length * LINE_HEIGHT + 2 * MARGIN;
  svg.setAttribute("width", String(width));
  svg.setAttribute("height", String(height));
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  return svg;
}

function drawLine(line: HTMLElement, y: number): SVGTextElement {
  const text = svgElement("text", { x: MARGIN, y });
  text.setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
  const pieces = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
  for (let piece = pieces.nextNode(); piece?.parentElement; piece = pieces.nextNode()) {
    const { color, fontWeight, fontStyle } = getComputedStyle(piece.parentElement);
    const span = svgElement("tspan", { fill: color, "font-weight": fontWeight, "font-style": fontStyle });
    if (piece.parentElement.matches(".focus")) span.setAttribute("text-decoration", "underline");
    span.textContent = piece.textContent;
    text.append(span);
  }
  return text;
}

async function toPng(svg: SVGSVGElement): Promise<Blob> {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(sourceOf(svg))}` });
  await image.decode();
  const { naturalWidth: width, naturalHeight: height } = image;
  const scale = Math.min(
    PNG_SCALE,
    Math.sqrt(PNG_MOST_PIXELS / (width * height)),
    PNG_LONGEST_SIDE / Math.max(width, height),
  );
  const canvas = Object.assign(document.createElement("canvas"), { width: width * scale, height: height * scale });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error("This browser cannot make a PNG of that size. Save it as SVG.");
  return png;
}
