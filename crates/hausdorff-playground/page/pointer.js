// The mouse, a pen or fingers on the canvas.

import { canvas } from "page/dom.js";
import { playground } from "page/library.js";
import { render, state } from "page/render.js";
import { update } from "page/sharing.js";

/** @typedef {[number, number]} Pixel */

/** One notch of a wheel, which is about 100 pixels, zooms by a fifth. */
const ZOOM_PER_PIXEL = 1.002;

/** The most milliseconds between the halves of a double click. */
const DOUBLE_CLICK = 400;

/** The last click that finished a line or a polygon. @type {{ time: number, place: Pixel }} */
let ending = { time: -Infinity, place: [0, 0] };

/** Where each pointer that is down was last seen. @type {Map<number, Pixel>} */
const pointers = new Map();

/** Where the only pointer went down, for as long as that may still be a click. @type {Pixel | undefined} */
let pressed;

/**
 * How near the pointer must come to a thing. Half of that is how far it may slip in a click.
 * @param {PointerEvent} event
 */
const reach = (event) => (event.pointerType === "touch" ? 22 : 11);

/**
 * @param {MouseEvent} event
 * @returns {Pixel}
 */
function pixel(event) {
  const { left, top } = canvas.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

/**
 * @param {Pixel} from
 * @param {Pixel} to
 */
const apart = (from, to) => Math.hypot(to[0] - from[0], to[1] - from[1]);

/** @param {PointerEvent} event */
function down(event) {
  if (event.button !== 0) return;
  canvas.setPointerCapture(event.pointerId);
  canvas.classList.remove("keyed");
  pointers.set(event.pointerId, pixel(event));
  pressed = pointers.size === 1 ? pixel(event) : undefined;
  // A second finger means a pinch, so whatever the first has dragged goes back.
  if (pointers.size > 1) playground.put_back();
}

/** @param {PointerEvent} event */
function move(event) {
  const [last, now] = [pointers.get(event.pointerId), pixel(event)];
  if (!last) {
    canvas.style.cursor = playground.hover(...now, reach(event)) ? "move" : "";
    if (state.pictures.draft) render(true);
    return;
  }
  pointers.set(event.pointerId, now);
  const other = [...pointers.values()].find((own) => own !== now);
  if (other) {
    // What is midway between the fingers stays there.
    const factor = Math.max(1, apart(other, now)) / Math.max(1, apart(other, last));
    playground.zoom((other[0] + last[0]) / 2, (other[1] + last[1]) / 2, factor);
    playground.pan((now[0] - last[0]) / 2, (now[1] - last[1]) / 2);
  } else {
    if (pressed && apart(pressed, now) < reach(event) / 2) return;
    if (pressed) playground.grab(...pressed, reach(event));
    pressed = undefined;
    playground.drag(...now);
  }
  render(true);
}

/** @param {PointerEvent} event */
function up(event) {
  if (!pointers.delete(event.pointerId)) return;
  const [place, hadDraft] = [pressed, state.pictures.draft];
  if (event.type === "pointercancel") playground.put_back();
  else if (!place) playground.release();
  else if (!repeatsEnding(place, event)) playground.click(...place, reach(event));
  pressed = undefined;
  update();
  if (place && hadDraft && !state.pictures.draft) ending = { time: event.timeStamp, place };
}

/**
 * Whether this is the second half of a double click that ended one shape, which must not start the next.
 * @param {Pixel} place
 * @param {PointerEvent} event
 */
const repeatsEnding = (place, event) =>
  event.timeStamp - ending.time < DOUBLE_CLICK && apart(ending.place, place) < reach(event);

/** @param {WheelEvent} event */
function wheel(event) {
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
  playground.zoom(...pixel(event), ZOOM_PER_PIXEL ** -pixels);
  render(true);
}

export function listenToPointers() {
  canvas.addEventListener("pointerdown", down);
  canvas.addEventListener("pointermove", move);
  canvas.addEventListener("pointerup", up);
  canvas.addEventListener("pointercancel", up);
  canvas.addEventListener("wheel", wheel, { passive: false });
}
