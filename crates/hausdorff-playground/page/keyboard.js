// The keyboard, which moves a cursor over the canvas and can do all that a pointer does.

import { canvas, element, isTyping } from "page/dom.js";
import { playground } from "page/library.js";
import { update } from "page/sharing.js";

/** An arrow key moves the cursor by this many pixels. What is within half of that is under it. */
const STEP = 10;
const REACH = STEP / 2;

/** A key or a button magnifies by this much. */
export const ZOOM = 1.5;

/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, -1], arrowdown: [0, 1] };

let [x, y] = [canvas.clientWidth / 2, canvas.clientHeight / 2];
let isDragging = false;

/** @type {Record<string, (() => void) | undefined>} */
const ACTIONS = {
  enter: () => playground.click(x, y, REACH),
  " ": () => playground.click(x, y, REACH),
  delete: () => playground.erase(x, y, REACH),
  backspace: () => playground.erase(x, y, REACH),
  escape: () => playground.cancel(),
  n: () => jump(true),
  p: () => jump(false),
  "+": () => playground.zoom(x, y, ZOOM),
  "=": () => playground.zoom(x, y, ZOOM),
  "-": () => playground.zoom(x, y, 1 / ZOOM),
  0: () => playground.fit(),
};

/** @param {boolean} isForward */
function jump(isForward) {
  [x, y] = playground.next_handle(x, y, REACH, isForward) ?? [x, y];
}

/**
 * Moves the cursor, and with it what is under it if `drags`. At the canvas's edge the view moves instead.
 * @param {[number, number]} direction
 * @param {boolean} drags
 */
function move([right, down], drags) {
  if (!drags) letGo();
  else if (!isDragging) playground.grab(x, y, REACH);
  isDragging = drags;
  const [toX, toY] = [x + STEP * right, y + STEP * down];
  [x, y] = [toX, toY];
  keepOnCanvas();
  playground.pan(x - toX, y - toY);
  if (drags) playground.drag(x, y);
}

function letGo() {
  if (!isDragging) return;
  isDragging = false;
  playground.release();
  update();
}

/** The canvas may have shrunk since the cursor last moved. */
function keepOnCanvas() {
  x = Math.max(0, Math.min(canvas.clientWidth, x));
  y = Math.max(0, Math.min(canvas.clientHeight, y));
}

function showCursor() {
  keepOnCanvas();
  canvas.classList.add("keyed");
  element("cursor", SVGPathElement).setAttribute("transform", `translate(${x} ${y})`);
  playground.hover(x, y, REACH);
}

/** @param {KeyboardEvent} event */
function onCanvas(event) {
  const key = event.key.toLowerCase();
  const [arrow, action] = [ARROWS[key], ACTIONS[key]];
  if (event.ctrlKey || event.metaKey || event.altKey || !(arrow || action)) return;
  event.preventDefault();
  keepOnCanvas();
  if (arrow) move(arrow, event.shiftKey);
  action?.();
  showCursor();
  update();
}

/** @param {KeyboardEvent} event */
function anywhere(event) {
  const key = event.key.toLowerCase();
  if (isTyping(event) || !(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key)) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) playground.redo();
  else playground.undo();
  update();
}

export function listenToKeys() {
  addEventListener("keydown", anywhere);
  canvas.addEventListener("keydown", onCanvas);
  canvas.addEventListener("keyup", (event) => event.shiftKey || letGo());
  canvas.addEventListener("blur", letGo);
  canvas.addEventListener("focus", () => canvas.matches(":focus-visible") && showCursor());
}
