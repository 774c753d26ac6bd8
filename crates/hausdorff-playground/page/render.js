// Makes the page show the playground's state.

import { button, canvas, element } from "page/dom.js";
import { playground } from "page/library.js";

/**
 * @typedef {object} State
 * @property {Record<string, string>} texts Plain text, by the id of its element. It may quote the user.
 * @property {Record<string, string>} pictures SVG, likewise. It holds nothing that a user wrote.
 * @property {Record<string, string>} choices The value of each group of radio buttons.
 * @property {number | null} example Its index in the menu, until it is edited.
 * @property {string[]} cells The table's numbers, row by row.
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

/** @type {Record<string, string>} */
let painted = {};

export function render() {
  state = current();
  for (const [id, text] of Object.entries(state.texts)) say(element(id, HTMLElement), text);
  for (const [id, picture] of Object.entries(state.pictures)) {
    if (painted[id] !== picture) element(id, Element).innerHTML = picture;
  }
  painted = state.pictures;
  document.querySelectorAll("tbody td").forEach((cell, at) => {
    say(cell, state.cells[at] ?? "–");
  });
  for (const input of document.querySelectorAll("input")) {
    if (input.type === "radio") input.checked = state.choices[input.name] === input.value;
  }
  element("examples", HTMLSelectElement).value = String(state.example ?? "");
  canvas.classList.toggle("stepping", state.step > 0);
  slider.max = String(state.steps ?? 1);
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
 * Leaves the same text alone, since a screen reader would read it out again.
 * @param {Element} target
 * @param {string} text
 */
function say(target, text) {
  if (target.textContent !== text) target.textContent = text;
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
