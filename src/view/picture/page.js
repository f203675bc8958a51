"use strict";
// Shows frames that the machine has already made and laid out. Nothing here evaluates anything.

const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const SYMBOLS = { beta: "β", sigma: "σ", delta: "δ", epsilon: "ε" };
const LARGEST_FIT = 1.9;
// Below this the labels cannot be read, so the camera follows the token and lets the rest run off the edge.
const SMALLEST_FIT = 0.42;

let recording;
let index = 0;
let timer = null;

// ---- Things on the stage. Each is a list of numbers and a way to draw them, so that one loop can move them all.

const actors = new Map();
let motion = null;

function svg(tag, parent, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  set(element, attributes);
  return parent.appendChild(element);
}

function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
}

function makeNode(kind, symbol, name) {
  const element = svg("g", byId("nodes"), { class: kind });
  const rect = svg("rect", element);
  const text = svg("text", element);
  text.textContent = symbol;
  svg("tspan", text, { dx: symbol && name ? 3 : 0 }).textContent = name;
  const sign = kind === "bullet" ? null : svg("text", element, { class: "sign" });
  const draw = ([x, y, width, height, rx]) => {
    set(element, { transform: `translate(${x} ${y})` });
    set(rect, { x: -width / 2, y: -height / 2, width, height, rx });
    if (sign) set(sign, { x: width / 2 + 5, y: -height / 2 - 1 });
  };
  return { element, draw, sign };
}

function makeBox() {
  const element = svg("rect", byId("boxes"), { rx: 8 });
  return { element, draw: ([x, y, width, height]) => set(element, { x, y, width, height }) };
}

function makeLink() {
  const element = svg("path", byId("links"));
  return { element, draw: ([x, y, ...curves]) => set(element, { d: `M${x} ${y}C${curves.join(" ")}` }) };
}

const token = { draw: ([x, y, angle]) => set(byId("token"), { transform: `translate(${x} ${y}) rotate(${angle})` }) };
const camera = {
  draw([x, y, scale]) {
    set(byId("camera"), { transform: `translate(${x} ${y}) scale(${scale})` });
    // The token must be seen from the back of the room, however small the graph is drawn.
    for (const part of byId("token").children) set(part, { transform: `scale(${Math.max(1, 0.9 / scale)})` });
  },
};
let cameraIsFree = false;

function fittedCamera() {
  const frame = recording.frames[index];
  if (!frame) return [0, 0, 1];
  const [left, top, width, height] = recording.scenes[frame.scene].bounds;
  const stage = byId("graph").getBoundingClientRect();
  const scale = Math.max(SMALLEST_FIT, Math.min(LARGEST_FIT, stage.width / width, stage.height / height));
  const offset = (room, start, length, focus) => {
    if (length * scale <= room) return room / 2 - (start + length / 2) * scale;
    return Math.min(-start * scale, Math.max(room - (start + length) * scale, room / 2 - focus * scale));
  };
  return [offset(stage.width, left, width, frame.token[0]), offset(stage.height, top, height, frame.token[1]), scale];
}

/** Makes the stage show the current frame, moving there over `duration` milliseconds. */
function stageFrame(duration) {
  const frame = recording.frames[index];
  const scene = frame ? recording.scenes[frame.scene] : { nodes: [], boxes: [], links: [] };
  const originals = new Map(frame?.copied);
  const going = new Set(frame?.going);
  const moves = [];
  const cast = new Set();

  const place = (id, look, make, to) => {
    let actor = actors.get(id);
    const from = actor?.at ?? actors.get(originals.get(id))?.at;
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
    moves.push({ actor, from: from ?? to, to, fade: [actor.opacity, 1] });
  };
  for (const [id, bounds] of scene.boxes) place(id, "box", makeBox, bounds);
  for (const [id, path] of scene.links) place(id, "link", makeLink, path);
  for (const [id, kind, symbol, name, geometry] of scene.nodes) {
    place(id, `${kind} ${symbol} ${name}`, () => makeNode(kind, symbol, name), geometry);
  }
  const leaving = [...actors].filter(([id]) => !cast.has(id));
  for (const [, actor] of leaving) moves.push({ actor, from: actor.at, to: actor.at, fade: [actor.opacity, 0] });

  byId("token").style.display = frame ? "" : "none";
  if (frame) moves.push({ actor: token, from: token.at ?? frame.token, to: frame.token });
  if (!cameraIsFree) moves.push({ actor: camera, from: camera.at ?? fittedCamera(), to: fittedCamera() });
  animate(moves, duration, () => leaving.forEach(([id, actor]) => actors.delete(id) && actor.element.remove()));
}

function animate(moves, duration, done) {
  cancelAnimationFrame(motion);
  const started = performance.now();
  const still = duration === 0 || matchMedia("(prefers-reduced-motion: reduce)").matches;
  const tick = () => {
    const t = still ? 1 : Math.min(1, (performance.now() - started) / duration);
    const eased = t * t * (3 - 2 * t);
    for (const { actor, from, to, fade } of moves) {
      if (actor === camera && cameraIsFree) continue;
      actor.at = t === 1 ? to : between(from, to, eased);
      actor.draw(actor.at);
      if (fade) actor.element.style.opacity = actor.opacity = fade[0] + (fade[1] - fade[0]) * eased;
    }
    if (t < 1) motion = requestAnimationFrame(tick);
    else done();
  };
  tick();
}

/** Part of the way from one list to another. The shorter of two paths waits at its last point. */
function between(from, to, t) {
  const at = (list, i) => list[i] ?? list[list.length - 2 + (i % 2)];
  return Array.from({ length: Math.max(from.length, to.length) }, (_, i) => at(from, i) + (at(to, i) - at(from, i)) * t);
}

// ---- The panel and the controls.

function describeFrame() {
  const frame = recording.frames[index];
  const last = Math.max(0, recording.frames.length - 1);
  const [label, sentence] = recording.transitions[frame?.made] ?? ["", `${recording.title}: the token stands at the root`];
  const ending = index === last && !recording.cut ? ". The run is over." : "";
  const show = (ids, values) => ids.forEach((id, i) => (byId(id).textContent = values?.[i] ?? ""));
  show(["label", "name", "sentence"], [SYMBOLS[label], frame?.made ?? "start", sentence + ending]);
  show(data.labels, frame?.counts);
  byId("delta").parentElement.hidden = !data.labels.includes("delta");
  show(["before", "focus", "after"], frame?.term.map((part) => part.replace(" where ", "\nwhere ").replaceAll("; ", "\n      ")));
  show(["direction", "flag", "computation-stack", "box-stack"], frame?.state.map((part) => part.replaceAll("⋆", "★")));
  show(["position", "play"], [`${index} / ${last}`, timer ? "Pause" : "Play"]);
  byId("label").className = label;
  byId("scrubber").max = last;
  byId("scrubber").value = index;
  for (const id of ["start", "back"]) byId(id).ariaDisabled = index === 0;
  for (const id of ["step", "next-beta"]) byId(id).ariaDisabled = index === last;
}

const millisecondsPerStep = () => 2400 / 1.6 ** byId("speed").valueAsNumber;

function goTo(wanted, duration = Math.min(600, 0.8 * millisecondsPerStep())) {
  index = Math.max(0, Math.min(recording.frames.length - 1, wanted));
  stageFrame(duration);
  describeFrame();
}

function pause() {
  clearTimeout(timer);
  timer = null;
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

function jumpTo(wanted, duration) {
  pause();
  goTo(wanted, duration);
}

function nextBeta() {
  const found = recording.frames.findIndex((frame, i) => i > index && frame.made === "beta");
  jumpTo(found < 0 ? Infinity : found);
}

function chooseRecording(chosen) {
  recording = chosen;
  // A number means another node in another recording.
  for (const actor of actors.values()) actor.element.remove();
  actors.clear();
  for (const button of byId("strategies").children) button.ariaPressed = button.textContent === recording.strategy;
  byId("cut").hidden = !recording.cut;
  const shown = recording.frames.length ? `This run is cut after ${recording.frames.length - 1} transitions` : "This graph is too large to show";
  byId("cut").textContent = recording.cut ? `${shown}: ${recording.cut}.` : "";
  index = 0;
  jumpTo(0, 0);
}

function moveCamera(dx, dy, factor = 1, about = stageCentre()) {
  const [x, y, scale] = camera.at;
  const zoom = Math.max(0.05, Math.min(8, scale * factor)) / scale;
  cameraIsFree = true;
  camera.at = [about.x + (x + dx - about.x) * zoom, about.y + (y + dy - about.y) * zoom, scale * zoom];
  camera.draw(camera.at);
}

function stageCentre() {
  const { width, height } = byId("graph").getBoundingClientRect();
  return { x: width / 2, y: height / 2 };
}

function onStage({ clientX, clientY }) {
  const { left, top } = byId("graph").getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}

function fit() {
  cameraIsFree = false;
  stageFrame(300);
}

function switchTheme() {
  const style = document.documentElement.style;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

// Each action has its button's id, and its keys.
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
  [null, ["ArrowUp"], () => byId("speed").stepUp()],
  [null, ["ArrowDown"], () => byId("speed").stepDown()],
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
byId("scrubber").addEventListener("input", (event) => jumpTo(event.target.valueAsNumber, 120));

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
  const apart = (point) => Math.max(1, Math.hypot(point.x - other.x, point.y - other.y));
  pointers.set(event.pointerId, now);
  if (other) moveCamera(0, 0, apart(now) / apart(was), other);
  else moveCamera(now.x - was.x, now.y - was.y);
});
for (const type of ["pointerup", "pointercancel"]) byId("graph").addEventListener(type, (event) => pointers.delete(event.pointerId));
byId("graph").addEventListener("wheel", (event) => {
  event.preventDefault();
  moveCamera(0, 0, Math.exp(-event.deltaY / 500), onStage(event));
}, { passive: false });

chooseRecording(data.recordings.find((each) => each.strategy === data.first));
new ResizeObserver(() => stageFrame(0)).observe(byId("stage"));
