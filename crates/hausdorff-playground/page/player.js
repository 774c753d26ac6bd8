// Step, Back and Run.

import { button, element } from "page/dom.js";
import { playground } from "page/library.js";
import { render, state } from "page/render.js";

/** A run takes about this many milliseconds, unless that would make its steps too quick or too slow to watch. */
const RUN_TIME = 20_000;
const [QUICKEST, SLOWEST] = [40, 900];

/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;

/** @param {number} number */
function show(number) {
  playground.show_step(Math.max(0, number));
  render();
}

function pause() {
  clearTimeout(timer);
  timer = undefined;
  button("run").textContent = "Run";
}

/** @param {number} number */
function runFrom(number) {
  show(number);
  if (!state.steps || state.step === state.steps) return pause();
  button("run").textContent = "Pause";
  // An edit puts the steps away, and that ends the run.
  const next = () => (state.step > 0 ? runFrom(state.step + 1) : pause());
  timer = setTimeout(next, Math.max(QUICKEST, Math.min(SLOWEST, RUN_TIME / state.steps)));
}

/** @param {number} number */
function stopAt(number) {
  pause();
  show(number);
}

export function listenToPlayer() {
  const slider = element("slider", HTMLInputElement);
  slider.addEventListener("input", () => {
    // Until the steps are recorded, the slider is a share of them.
    const [place, end] = [slider.valueAsNumber, Number(slider.max)];
    if (!state.steps) show(1);
    stopAt(Math.ceil((place * (state.steps ?? 1)) / end));
  });
  button("back").addEventListener("click", () => stopAt(state.step - 1));
  button("step").addEventListener("click", () => stopAt(state.step + 1));
  button("run").addEventListener("click", () => {
    if (timer) pause();
    else runFrom(state.step === state.steps ? 1 : state.step + 1);
  });
}
