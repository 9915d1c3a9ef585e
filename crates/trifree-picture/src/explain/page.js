// Every mark in the picture names the steps in which it shows, so a step looks the same however it is reached.
"use strict";

const PLAY_MILLISECONDS = 2000;
const ADDRESS_MILLISECONDS = 350;
const ZOOM_STEP = 1.4;
// Scales at which a small graph is large enough, and at which names are still legible.
const LARGEST_FIT = 1.7;
const SMALLEST_FIT = 0.55;
const HIGHLIGHTS = new Set(["hold", "toppy", "overlap", "trail", "certificate", "sum"]);

const byId = (id) => document.getElementById(id);
const picture = byId("picture");
const viewport = byId("viewport");
const steps = [...byId("steps").children];
const terms = [...document.querySelectorAll("#primer [data-kinds]")];
const marks = [...picture.querySelectorAll("[data-from]")].map((element) => ({
  element,
  from: Number(element.dataset.from),
  until: Number(element.dataset.until),
}));
const lastStep = steps.length - 1;
// In a notebook's frame the page has no address, and a link would load the notebook into the frame.
const hasAddress = location.protocol !== "about:";

let current = 0;
let timer = null;
let addressTimer = null;
let zoom = null; // null: fit the picture to its frame

function copyInto(target, nodes) {
  target.replaceChildren(...[...nodes].map((node) => node.cloneNode(true)));
}

function show(index) {
  if (hasAddress && index !== current) updateAddress();
  steps[current].removeAttribute("aria-current");
  current = Math.max(0, Math.min(lastStep, index));
  const step = steps[current];
  const { kind, size } = step.dataset;
  step.setAttribute("aria-current", "step");

  for (const { element, from, until } of marks) {
    element.classList.toggle("off", current < from || current >= until);
  }
  picture.dataset.kind = byId("current").dataset.kind = kind;
  copyInto(byId("step-title"), step.firstElementChild.childNodes);
  copyInto(byId("step-text"), step.lastElementChild.childNodes);
  copyInto(byId("step-terms"), terms.filter((term) => term.dataset.kinds.split(" ").includes(kind)));

  byId("counter").textContent = `Step ${current + 1} of ${steps.length} · ${size}\u00a0matched`;
  if (hasAddress) byId("counter").href = `#step-${current + 1}`;
  byId("slider").value = current;
  byId("first").disabled = byId("back").disabled = current === 0;
  byId("next").disabled = byId("skip").disabled = byId("last").disabled = current === lastStep;
  byId("current").scrollTop = 0;
  byId("steps").scrollTop = step.offsetTop - (byId("steps").clientHeight - step.offsetHeight) / 2;
  revealFocus();
}

// Shows the step that the address names, as in `#step-12`.
function followAddress() {
  const named = /^#step-(\d+)$/.exec(location.hash);
  if (named) go(Number(named[1]) - 1);
}

// Browsers limit how often the address may change, so it follows once the steps have come to rest.
function updateAddress() {
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => history.replaceState(null, "", `#step-${current + 1}`), ADDRESS_MILLISECONDS);
}

// Scrolls a picture that is larger than its frame to the vertex that the step speaks of.
function revealFocus() {
  const focus = picture.querySelector("[data-from]:not(.off) > .focus");
  if (!focus) return;
  const mark = focus.getBoundingClientRect();
  const frame = viewport.getBoundingClientRect();
  if (mark.left < frame.left || mark.right > frame.right || mark.top < frame.top || mark.bottom > frame.bottom) {
    viewport.scrollBy(mark.left - frame.left - frame.width / 2, mark.top - frame.top - frame.height / 2);
  }
}

function scale() {
  const { width, height } = picture.viewBox.baseVal;
  const fit = Math.min((viewport.offsetWidth - 2) / width, (viewport.offsetHeight - 2) / height);
  return zoom ?? Math.max(SMALLEST_FIT, Math.min(LARGEST_FIT, fit));
}

function resize() {
  const { width, height } = picture.viewBox.baseVal;
  const factor = scale();
  picture.style.width = `${width * factor}px`;
  picture.style.height = `${height * factor}px`;
  revealFocus();
}

function zoomBy(factor) {
  zoom = Math.max(0.05, Math.min(5, scale() * factor));
  resize();
}

function pause() {
  clearInterval(timer);
  timer = null;
  byId("play").textContent = "Play";
}

function togglePlay() {
  if (timer !== null) return pause();
  if (current === lastStep) show(0);
  byId("play").textContent = "Pause";
  timer = setInterval(() => {
    show(current + 1);
    if (current === lastStep) pause();
  }, PLAY_MILLISECONDS);
}

function go(index) {
  pause();
  show(index);
}

function skip(direction) {
  let index = current + direction;
  while (index > 0 && index < lastStep && !HIGHLIGHTS.has(steps[index].dataset.kind)) index += direction;
  go(index);
}

const actions = [
  { button: "first", keys: ["Home"], run: () => go(0) },
  { button: "back", keys: ["ArrowLeft"], run: () => go(current - 1) },
  { button: "next", keys: ["ArrowRight"], run: () => go(current + 1) },
  { button: "skip", keys: ["n", "N"], run: () => skip(1) },
  { keys: ["p", "P"], run: () => skip(-1) },
  { button: "last", keys: ["End"], run: () => go(lastStep) },
  { button: "play", keys: [" "], run: togglePlay },
  { button: "zoom-in", keys: ["+", "="], run: () => zoomBy(ZOOM_STEP) },
  { button: "zoom-out", keys: ["-"], run: () => zoomBy(1 / ZOOM_STEP) },
];

for (const { button, run } of actions) {
  if (button) byId(button).addEventListener("click", run);
}
steps.forEach((step, index) => step.addEventListener("click", () => go(index)));
byId("slider").addEventListener("input", (event) => go(Number(event.target.value)));
document.addEventListener("keydown", (event) => {
  const action = actions.find(({ keys }) => keys.includes(event.key));
  const pressesButton = event.key === " " && event.target instanceof HTMLButtonElement;
  if (!action || pressesButton || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  action.run();
});
window.addEventListener("resize", resize);
window.addEventListener("hashchange", followAddress);
byId("to-primer").addEventListener("click", (event) => {
  event.preventDefault();
  byId("primer").scrollIntoView();
});

show(0);
followAddress();
resize();
