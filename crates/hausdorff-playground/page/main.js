// Connects the page's controls to the playground.

import { button, canvas, element } from "page/dom.js";
import { listenToKeys, ZOOM } from "page/keyboard.js";
import { examples, playground } from "page/library.js";
import { listenToPlayer } from "page/player.js";
import { listenToPointers } from "page/pointer.js";
import { warn } from "page/render.js";
import { listenForText, openAddress, update } from "page/sharing.js";

/** @param {number} factor */
const zoom = (factor) => playground.zoom(canvas.clientWidth / 2, canvas.clientHeight / 2, factor);

const actions = {
  undo: () => playground.undo(),
  redo: () => playground.redo(),
  clear: () => playground.clear(),
  fit: () => playground.fit(),
  "zoom-in": () => zoom(ZOOM),
  "zoom-out": () => zoom(1 / ZOOM),
};
for (const [id, action] of Object.entries(actions)) {
  button(id).addEventListener("click", () => {
    action();
    update();
  });
}

for (const input of document.querySelectorAll("input")) {
  if (input.type !== "radio") continue;
  input.addEventListener("change", () => {
    playground.choose(input.name, input.value);
    update();
  });
}

const menu = element("examples", HTMLSelectElement);
menu.append(...examples.map((name, index) => new Option(name, String(index))));
menu.addEventListener("change", () => {
  playground.show_example(Number(menu.value));
  update();
});

addEventListener("error", (event) => {
  warn(`The page has failed (${event.message}). Reload it: the address holds the drawing.`);
});

listenToPointers();
listenToKeys();
listenToPlayer();
listenForText();
openAddress();
