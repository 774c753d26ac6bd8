// The distances, as text.

import { element, say } from "page/dom.js";
import { playground } from "page/library.js";

/**
 * @typedef {object} Results
 * @property {string | null} distance
 * @property {string} witnesses
 * @property {(string | null)[]} cells The table's numbers, row by row.
 */

/** In a drag they change once in so many milliseconds. Nobody reads faster, and painting them would cost frames. */
const INTERVAL = 100;

/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;

export function showResults() {
  clearTimeout(timer);
  timer = undefined;
  /** @type {Results} */
  const { distance, witnesses, cells } = JSON.parse(playground.results());
  say(element("distance", HTMLElement), distance ?? "–");
  say(element("witnesses", HTMLElement), witnesses);
  document.querySelectorAll("tbody td").forEach((cell, at) => {
    say(cell, cells[at] ?? "–");
  });
}

export function showResultsSoon() {
  timer ??= setTimeout(showResults, INTERVAL);
}
