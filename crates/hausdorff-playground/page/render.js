// Makes the page show the playground's state.

import { button, canvas, element, say } from "page/dom.js";
import { playground } from "page/library.js";
import { showResults, showResultsSoon } from "page/results.js";

/**
 * @typedef {object} State
 * @property {Record<string, string>} texts Plain text, by the id of its element. It may quote the user.
 * @property {Record<string, string | number[]>} pictures SVG, likewise, which holds nothing that a user wrote.
 *   In a drag, it may instead be the pixels by which to slide the last picture.
 * @property {Record<string, string>} choices The value of each group of radio buttons.
 * @property {number | null} example Its index in the menu, until it is edited.
 * @property {number} step The number from 1 of the step that is shown, or 0.
 * @property {number | null} steps How many there are, once they have been recorded.
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 */

/** @returns {State} */
const current = () => JSON.parse(playground.state(graphWidth));

const story = element("story", HTMLElement);
const slider = element("slider", HTMLInputElement);
let graphWidth = story.clientWidth;

/** What was last shown. */
export let state = current();

/** What each picture, and the controls, were last made from. Most of it stays the same in a drag. */
const shown = new Map();

/**
 * @param {string} key
 * @param {string} value
 */
const hasChanged = (key, value) => shown.get(key) !== value && shown.set(key, value);

/** @param {boolean} isMoving Whether this is a frame of a drag, in which the user has touched no control. */
export function render(isMoving = false) {
  state = current();
  const { texts, pictures, ...controls } = state;
  for (const [id, text] of Object.entries(texts)) say(element(id, HTMLElement), text);
  for (const [id, picture] of Object.entries(pictures)) {
    const target = element(id, Element);
    const [right, down] = typeof picture === "string" ? [0, 0] : picture;
    if (target instanceof SVGElement)
      target.style.translate = right || down ? `${right}px ${down}px` : "";
    if (typeof picture === "string" && hasChanged(id, picture)) target.innerHTML = picture;
  }
  if (hasChanged("controls", JSON.stringify(controls)) || !isMoving) renderControls();
  if (isMoving) showResultsSoon();
  else showResults();
}

function renderControls() {
  for (const input of document.querySelectorAll("input")) {
    if (input.type === "radio") input.checked = state.choices[input.name] === input.value;
  }
  element("examples", HTMLSelectElement).value = String(state.example ?? "");
  document.body.classList.toggle("stepping", state.step > 0);
  story.classList.toggle("graphed", state.step > 0 && state.choices.paper === "hangouet");
  slider.max = String(state.steps ?? 100);
  slider.value = String(state.step);
  const usable = {
    undo: state.canUndo,
    redo: state.canRedo,
    back: state.step > 0,
    step: state.step !== state.steps,
  };
  // A button that is truly disabled would lose the keyboard's focus.
  for (const [id, can] of Object.entries(usable)) button(id).ariaDisabled = String(!can);
}

/**
 * Shows a message of the page's own, until it is next rendered.
 * @param {string} message
 */
export function warn(message) {
  say(element("message", HTMLElement), message);
}

new ResizeObserver(() => {
  graphWidth = story.clientWidth;
  playground.resize(canvas.clientWidth, canvas.clientHeight);
  render();
}).observe(element("stage", HTMLElement));
