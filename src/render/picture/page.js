// Shows frames that the machine has already made and laid out. Nothing here evaluates anything.

/**
 * What page.rs writes. Nodes, boxes and links are known by numbers that last from scene to scene.
 * @typedef {{ first: [strategy: string, frame: number], recordings: Recording[] }} Data
 * @typedef {object} Recording
 * @property {string} strategy
 * @property {string} title
 * @property {string[]} labels
 * @property {string[]} headings
 * @property {number | null} value
 * @property {string | null} cut
 * @property {string | null} ending
 * @property {Record<string, [label: string, sentence: string]>} transitions
 * @property {Scene[]} scenes
 * @property {Frame[]} frames
 * @typedef {object} Scene
 * @property {number[]} bounds
 * @property {[id: number, kind: string, symbol: string, name: string, geometry: number[]][]} nodes
 * @property {[id: number, bounds: number[]][]} boxes
 * @property {[id: number, path: number[]][]} links
 * @typedef {object} Frame
 * @property {number} scene
 * @property {string | null} made
 * @property {number[]} token
 * @property {string[]} state
 * @property {string[]} term
 * @property {number[]} counts
 * @property {number[]} [going]
 * @property {[copy: number, original: number][]} [copied]
 */

/** @param {string} id */
function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

const scrubber = /** @type {HTMLInputElement} */ (byId("scrubber"));
const speed = /** @type {HTMLInputElement} */ (byId("speed"));

/** @type {Data} */
const data = JSON.parse(byId("data").textContent);
/** @type {Record<string, string>} */
const SYMBOLS = { beta: "β", sigma: "σ", delta: "δ", epsilon: "ε" };
const LARGEST_FIT = 1.9;
// Below this scale the labels cannot be read in a lecture hall, so the camera follows the token and lets the rest run off the edge.
const SMALLEST_FIT = 0.85;

let recording = data.recordings.find((each) => each.strategy === data.first[0]) ?? data.recordings[0];
let index = 0;
/** @type {number | undefined} */
let timer;

// ---- Things on the stage. Each is a list of numbers and a way to draw them, so that one loop can move them all.

/**
 * @typedef {{ draw: (numbers: number[]) => void, at?: number[] }} Mover
 * @typedef {Mover & { element: SVGElement, sign?: SVGElement }} Drawing
 * @typedef {Drawing & { look: string, opacity: number }} Actor
 * @typedef {{ mover: Mover, from: number[], to: number[] }} Move
 * @typedef {{ actor: Actor, from: number, to: number }} Fade
 * @typedef {{ x: number, y: number }} Point
 * @typedef {Record<string, string | number>} Attributes
 */

/** @type {Map<number, Actor>} */
const actors = new Map();
let motion = 0;

/** @type {(tag: string, parent: Element, attributes?: Attributes) => SVGElement} */
function svg(tag, parent, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  set(element, attributes);
  return parent.appendChild(element);
}

/** @type {(element: Element, attributes: Attributes) => void} */
function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
}

/** @type {(kind: string, symbol: string, name: string) => Drawing} */
function makeNode(kind, symbol, name) {
  const element = svg("g", byId("nodes"), { class: kind });
  const rect = svg("rect", element);
  const text = svg("text", element);
  text.textContent = symbol;
  svg("tspan", text, { dx: symbol && name ? 3 : 0 }).textContent = name;
  const sign = kind === "bullet" ? undefined : svg("text", element, { class: "sign" });
  /** @param {number[]} geometry */
  const draw = ([x, y, width, height, rx]) => {
    set(element, { transform: `translate(${x} ${y})` });
    set(rect, { x: -width / 2, y: -height / 2, width, height, rx });
    if (sign) set(sign, { x: width / 2 + 5, y: -height / 2 - 1 });
  };
  return { element, draw, sign };
}

/** @returns {Drawing} */
function makeBox() {
  const element = svg("rect", byId("boxes"), { rx: 8 });
  return { element, draw: ([x, y, width, height]) => set(element, { x, y, width, height }) };
}

/** @returns {Drawing} */
function makeLink() {
  const element = svg("path", byId("links"));
  return { element, draw: ([x, y, ...curves]) => set(element, { d: `M${x} ${y}C${curves.join(" ")}` }) };
}

/** @type {Mover} */
const token = { draw: ([x, y, angle]) => set(byId("token"), { transform: `translate(${x} ${y}) rotate(${angle})` }) };
/** @type {Mover} */
const camera = {
  draw([x, y, scale]) {
    set(byId("camera"), { transform: `translate(${x} ${y}) scale(${scale})` });
    // The token must be seen from the back of the room, however small the graph is drawn.
    for (const part of byId("token").children) set(part, { transform: `scale(${Math.max(1, 0.9 / scale)})` });
  },
};
let cameraIsFree = false;

/** The whole graph if it can be drawn at `smallest` or more, and otherwise the part round the token. */
function fittedCamera(smallest = SMALLEST_FIT) {
  const frame = recording.frames[index];
  if (!frame) return [0, 0, 1];
  const [left, top, width, height] = recording.scenes[frame.scene].bounds;
  const stage = byId("graph").getBoundingClientRect();
  const scale = Math.max(smallest, Math.min(LARGEST_FIT, stage.width / width, stage.height / height));
  /** @type {(room: number, start: number, length: number, focus: number) => number} */
  const offset = (room, start, length, focus) => {
    if (length * scale <= room) return room / 2 - (start + length / 2) * scale;
    return Math.min(-start * scale, Math.max(room - (start + length) * scale, room / 2 - focus * scale));
  };
  return [offset(stage.width, left, width, frame.token[0]), offset(stage.height, top, height, frame.token[1]), scale];
}

/**
 * Makes the stage show the current frame.
 * @param {number} duration How long it takes to move there, in milliseconds.
 */
function stageFrame(duration) {
  const frame = recording.frames[index];
  const scene = frame ? recording.scenes[frame.scene] : { nodes: [], boxes: [], links: [] };
  const originals = new Map(frame?.copied);
  const going = new Set(frame?.going);
  /** @type {Move[]} */
  const moves = [];
  /** @type {Fade[]} */
  const fades = [];
  const cast = new Set();

  /** @type {(id: number, look: string, make: () => Drawing, to: number[]) => void} */
  const place = (id, look, make, to) => {
    let actor = actors.get(id);
    const from = actor?.at ?? actors.get(originals.get(id) ?? id)?.at;
    if (actor?.look !== look) {
      actor?.element.remove();
      actor = { ...make(), look, opacity: from ? 1 : 0 };
      actors.set(id, actor);
    }
    const copied = originals.has(id) && !going.has(id);
    actor.element.classList.toggle("going", going.has(id));
    actor.element.classList.toggle("copied", copied);
    if (actor.sign) actor.sign.textContent = going.has(id) ? "×" : copied ? "+" : "";
    cast.add(id);
    moves.push({ mover: actor, from: from ?? to, to });
    fades.push({ actor, from: actor.opacity, to: 1 });
  };
  for (const [id, bounds] of scene.boxes) place(id, "box", makeBox, bounds);
  for (const [id, path] of scene.links) place(id, "link", makeLink, path);
  for (const [id, kind, symbol, name, geometry] of scene.nodes) {
    place(id, `${kind} ${symbol} ${name}`, () => makeNode(kind, symbol, name), geometry);
  }
  const leaving = [...actors].filter(([id]) => !cast.has(id));
  for (const [, actor] of leaving) fades.push({ actor, from: actor.opacity, to: 0 });

  byId("token").style.display = frame ? "" : "none";
  if (frame) moves.push({ mover: token, from: token.at ?? frame.token, to: frame.token });
  if (!cameraIsFree) moves.push({ mover: camera, from: camera.at ?? fittedCamera(), to: fittedCamera() });
  animate(moves, fades, duration, () => {
    for (const [id, actor] of leaving) {
      actors.delete(id);
      actor.element.remove();
    }
  });
}

/** @type {(moves: Move[], fades: Fade[], duration: number, done: () => void) => void} */
function animate(moves, fades, duration, done) {
  cancelAnimationFrame(motion);
  const started = performance.now();
  const still = duration === 0 || matchMedia("(prefers-reduced-motion: reduce)").matches;
  const tick = () => {
    const t = still ? 1 : Math.min(1, (performance.now() - started) / duration);
    const eased = t * t * (3 - 2 * t);
    for (const { mover, from, to } of moves) {
      if (mover === camera && cameraIsFree) continue;
      mover.at = t === 1 ? to : between(from, to, eased);
      mover.draw(mover.at);
    }
    for (const { actor, from, to } of fades) {
      actor.opacity = from + (to - from) * eased;
      actor.element.style.opacity = String(actor.opacity);
    }
    if (t < 1) motion = requestAnimationFrame(tick);
    else done();
  };
  tick();
}

/**
 * Part of the way from one list to another. The shorter of two paths waits at its last point.
 * @type {(from: number[], to: number[], t: number) => number[]}
 */
function between(from, to, t) {
  /** @type {(list: number[], i: number) => number} */
  const at = (list, i) => list[i] ?? list[list.length - 2 + (i % 2)];
  return Array.from({ length: Math.max(from.length, to.length) }, (_, i) => at(from, i) + (at(to, i) - at(from, i)) * t);
}

// ---- The panel and the controls.

/** @type {(ids: string[], values?: (string | number | undefined)[]) => void} */
function show(ids, values) {
  for (const [i, id] of ids.entries()) byId(id).textContent = String(values?.[i] ?? "");
}

function describeFrame() {
  const frame = recording.frames[index];
  const last = Math.max(0, recording.frames.length - 1);
  const [label, sentence] = recording.transitions[frame?.made ?? ""] ?? ["", `${recording.title}: the token stands at the root`];
  const atValue = index === recording.value ? ". This is the value; the run goes on to the normal form." : "";
  const isOver = index === last && !recording.cut;
  show(["label", "name", "sentence"], isOver ? ["", "done", recording.ending ?? ""] : [SYMBOLS[label], frame?.made ?? "start", sentence + atValue]);
  byId("transition").classList.toggle("over", isOver);
  show(recording.labels, frame?.counts);
  show(["before", "focus", "after"], frame?.term.map((part) => part.replace(" where ", "\nwhere ").replaceAll("; ", "\n      ")));
  show(["direction", "flag", "computation-stack", "box-stack"], frame?.state.map((part) => part.replaceAll("⋆", "★")));
  show(["position", "play"], [`${index} / ${last}`, timer ? "Pause" : "Play"]);
  byId("label").className = label;
  scrubber.max = String(last);
  scrubber.value = String(index);
  for (const id of ["start", "back"]) byId(id).ariaDisabled = String(index === 0);
  for (const id of ["step", "next-beta"]) byId(id).ariaDisabled = String(index === last);
}

const millisecondsPerStep = () => 2400 / 1.6 ** speed.valueAsNumber;

/** @param {number} wanted */
function goTo(wanted, duration = Math.min(600, 0.8 * millisecondsPerStep())) {
  index = Math.max(0, Math.min(recording.frames.length - 1, wanted));
  stageFrame(duration);
  describeFrame();
}

function pause() {
  clearTimeout(timer);
  timer = undefined;
  describeFrame();
}

function play() {
  timer = setTimeout(play, millisecondsPerStep());
  goTo(index + 1);
  if (index >= recording.frames.length - 1) pause();
}

function togglePlay() {
  if (timer) return pause();
  if (index >= recording.frames.length - 1) index = -1;
  play();
}

/** @type {(wanted: number, duration?: number) => void} */
function jumpTo(wanted, duration) {
  pause();
  goTo(wanted, duration);
}

function nextBeta() {
  if (document.body.classList.contains("passing")) return;
  const found = recording.frames.findIndex((frame, i) => i > index && frame.made === "beta");
  jumpTo(found < 0 ? Infinity : found);
}

/** @param {Recording} chosen */
function chooseRecording(chosen) {
  recording = chosen;
  // Ids from one recording mean different nodes in another.
  for (const actor of actors.values()) actor.element.remove();
  actors.clear();
  for (const button of byId("strategies").children) button.ariaPressed = String(button.textContent === recording.strategy);
  for (const label of Object.keys(SYMBOLS)) byId(label).parentElement?.toggleAttribute("hidden", !recording.labels.includes(label));
  for (const [i, heading] of [...byId("state").querySelectorAll("dt")].entries()) heading.textContent = recording.headings[i];
  document.body.classList.toggle("passing", recording.strategy === "pass");
  byId("cut").hidden = !recording.cut;
  const shown = recording.frames.length ? `This run is cut after ${recording.frames.length - 1} transitions` : "This graph is too large to show";
  byId("cut").textContent = recording.cut ? `${shown}: ${recording.cut}.` : "";
  index = 0;
  jumpTo(0, 0);
}

/** @type {(dx: number, dy: number, factor?: number, about?: Point) => void} */
function moveCamera(dx, dy, factor = 1, about = stageCentre()) {
  const [x, y, scale] = camera.at ?? fittedCamera();
  const zoom = Math.max(0.05, Math.min(8, scale * factor)) / scale;
  setCameraFree(true);
  camera.at = [about.x + (x + dx - about.x) * zoom, about.y + (y + dy - about.y) * zoom, scale * zoom];
  camera.draw(camera.at);
}

function stageCentre() {
  const { width, height } = byId("graph").getBoundingClientRect();
  return { x: width / 2, y: height / 2 };
}

/** @param {MouseEvent} event */
function onStage({ clientX, clientY }) {
  const { left, top } = byId("graph").getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}

/** @param {boolean} isFree */
function setCameraFree(isFree) {
  cameraIsFree = isFree;
  byId("fit").textContent = isFree ? "follow" : "whole";
}

/** Shows the whole graph, however small that makes it, or else goes back to following the token. */
function fit() {
  setCameraFree(!cameraIsFree);
  if (!cameraIsFree) return stageFrame(300);
  camera.at = fittedCamera(0);
  camera.draw(camera.at);
}

/** @type {(one: Point, other: Point) => number} */
const apart = (one, other) => Math.max(1, Math.hypot(one.x - other.x, one.y - other.y));

function switchTheme() {
  const style = document.documentElement.style;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

/** @type {[button: string | null, keys: string[], act: () => void][]} */
const actions = [
  ["start", ["Home"], () => jumpTo(0)],
  ["back", ["ArrowLeft", "PageUp"], () => jumpTo(index - 1)],
  ["play", [" "], togglePlay],
  ["step", ["ArrowRight", "PageDown"], () => jumpTo(index + 1)],
  ["next-beta", ["b", "B"], nextBeta],
  ["zoom-in", ["+", "="], () => moveCamera(0, 0, 1.25)],
  ["zoom-out", ["-"], () => moveCamera(0, 0, 0.8)],
  ["fit", ["f", "F", "0"], fit],
  ["theme", ["d", "D"], switchTheme],
  [null, ["End"], () => jumpTo(Infinity)],
  [null, ["ArrowUp"], () => speed.stepUp()],
  [null, ["ArrowDown"], () => speed.stepDown()],
];
data.recordings.forEach((each, number) => {
  const button = byId("strategies").appendChild(document.createElement("button"));
  Object.assign(button, { id: `strategy-${each.strategy}`, textContent: each.strategy, title: `${each.title} (${number + 1})` });
  actions.push([button.id, [`${number + 1}`], () => chooseRecording(each)]);
});
for (const [id, , act] of actions) if (id) byId(id).addEventListener("click", act);

document.addEventListener("keydown", (event) => {
  const action = actions.find(([, keys]) => keys.includes(event.key));
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action[2]();
});
// Space plays, and must not also press the button that was clicked last.
document.addEventListener("keyup", (event) => event.key === " " && event.preventDefault());
scrubber.addEventListener("input", () => jumpTo(scrubber.valueAsNumber, 120));

/** @type {Map<number, Point>} */
const pointers = new Map();
byId("graph").addEventListener("pointerdown", (event) => {
  byId("graph").setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, onStage(event));
});
byId("graph").addEventListener("pointermove", (event) => {
  const was = pointers.get(event.pointerId);
  if (!was) return;
  const now = onStage(event);
  const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
  pointers.set(event.pointerId, now);
  if (other) moveCamera(0, 0, apart(now, other) / apart(was, other), other);
  else moveCamera(now.x - was.x, now.y - was.y);
});
for (const type of /** @type {const} */ (["pointerup", "pointercancel"])) byId("graph").addEventListener(type, (event) => pointers.delete(event.pointerId));
byId("graph").addEventListener("wheel", (event) => {
  event.preventDefault();
  moveCamera(0, 0, Math.exp(-event.deltaY / 500), onStage(event));
}, { passive: false });

chooseRecording(recording);
jumpTo(data.first[1], 0);
new ResizeObserver(() => stageFrame(0)).observe(byId("stage"));
