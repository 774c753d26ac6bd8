// The shapes as text: in their fields, in the address and on the clipboard.

import { button, element, isTyping } from "page/dom.js";
import { playground } from "page/library.js";
import { render, state, warn } from "page/render.js";

/** Chromium refuses an address that is much longer. */
const MAX_ADDRESS = 2_000_000;

/** The choices that the address holds beside the shapes, unless they are these. */
const DEFAULTS = { paper: state.choices.paper, shape: state.choices.shape };

/** The `defaultValue` of each is what is drawn, and its `value` may be what the user is still typing. */
const fields = [element("wkt-a", HTMLTextAreaElement), element("wkt-b", HTMLTextAreaElement)];

/** The end of the address for what is drawn. An address that could not be read stays until this changes. */
let fragment = "";

/** Renders, and brings the fields and the address up to date. That is too slow for each frame of a drag. */
export function update() {
  render();
  fields.forEach((field, shape) => {
    const wkt = playground.wkt(shape);
    if (wkt !== field.defaultValue) field.value = field.defaultValue = wkt;
  });
  const before = fragment;
  fragment = toFragment();
  if (fragment !== before) history.replaceState(null, "", link() ?? withFragment(""));
}

function toFragment() {
  const [a, b] = fields.map((field) => field.defaultValue);
  const choices = Object.entries(DEFAULTS).filter(([name, usual]) => state.choices[name] !== usual);
  const rest = choices.map(([name]) => `&${name}=${state.choices[name]}`).join("");
  return a || b || rest ? `a=${encode(a)}&b=${encode(b)}${rest}` : "";
}

/**
 * Brackets are encoded too, since they would end a link in Markdown or in a chat.
 * @param {string} wkt
 */
const encode = (wkt) => encodeURIComponent(wkt).replaceAll("(", "%28").replaceAll(")", "%29");

/** @param {string} hash */
const withFragment = (hash) => Object.assign(new URL(location.href), { hash }).href;

const link = () => (fragment.length > MAX_ADDRESS ? undefined : withFragment(fragment));

export function openAddress() {
  // A plus stands for a space, except as the sign of an exponent.
  const given = new URLSearchParams(location.hash.slice(1).replace(/([\d.]e)\+/gi, "$1%2B"));
  const [a, b, paper, shape] = ["a", "b", "paper", "shape"].map(
    (key) => given.get(key) || undefined,
  );
  if (playground.open(a, b, paper, shape)) return update();
  [fields[0].value, fields[1].value] = [a ?? "", b ?? ""];
  render();
}

/** Reads the fields that were changed. If one is wrong, its text stays there to be mended. */
function readFields() {
  const [a, b] = fields.map((own) => (own.value === own.defaultValue ? undefined : own.value));
  if (a === undefined && b === undefined) return;
  if (playground.read(a, b)) for (const field of fields) field.value = field.defaultValue;
  update();
}

/**
 * @param {HTMLButtonElement} pressed
 * @param {string} text
 */
async function copy(pressed, text) {
  try {
    await navigator.clipboard.writeText(text);
    pressed.animate({ background: ["#8fdcc5", "transparent"] }, 900);
  } catch {
    warn("The browser would not copy it. Select the text or the address, and copy that.");
  }
}

const activeField = () => fields[state.choices.side === "a" ? 0 : 1];

export function listenForText() {
  addEventListener("hashchange", openAddress);
  for (const field of fields) {
    field.addEventListener("change", readFields);
    field.addEventListener("input", (event) => {
      if (event instanceof InputEvent && event.inputType === "insertFromPaste") readFields();
    });
    field.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.shiftKey) return;
      event.preventDefault();
      readFields();
    });
  }
  [button("copy-a"), button("copy-b")].forEach((pressed, shape) => {
    pressed.addEventListener("click", () => copy(pressed, fields[shape].value));
  });
  button("copy-link").addEventListener("click", () => {
    const address = link();
    if (address) copy(button("copy-link"), address);
    else warn("These shapes are too large for a link. Copy their WKT instead.");
  });
  document.addEventListener("copy", (event) => {
    if (isTyping(event) || getSelection()?.toString()) return;
    event.clipboardData?.setData("text/plain", activeField().defaultValue);
    event.preventDefault();
  });
  document.addEventListener("paste", (event) => {
    if (isTyping(event)) return;
    activeField().value = event.clipboardData?.getData("text/plain") ?? "";
    readFields();
  });
}
