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

/** The choices of an address that could not be read. They apply once its text is mended. @type {string[][]} */
let unreadChoices = [];

/** Renders, and brings the fields and the address up to date. That is too slow for each frame of a drag. */
export function update() {
  render();
  if (fields.some((field, shape) => field.defaultValue !== playground.wkt(shape))) resetFields();
  const before = fragment;
  fragment = toFragment();
  if (fragment !== before) history.replaceState(null, "", link() ?? withFragment(""));
}

function resetFields() {
  fields.forEach((field, shape) => {
    field.value = field.defaultValue = playground.wkt(shape);
  });
  unreadChoices = [];
  markUnread();
}

/** A field that does not hold what is drawn says so. */
function markUnread() {
  for (const field of fields) field.ariaInvalid = String(field.value !== field.defaultValue);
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
  const keys = ["a", "b", "paper", "shape"];
  const [a, b, paper, shape] = keys.map((key) => given.get(key) || undefined);
  if (given.size > 0 && !keys.some((key) => given.has(key))) {
    render();
    warn("The address names no shape. It should end as #a=WKT&b=WKT.");
  } else if (playground.open(a, b, paper, shape)) {
    resetFields();
    update();
  } else {
    [fields[0].value, fields[1].value] = [a ?? fields[0].defaultValue, b ?? fields[1].defaultValue];
    unreadChoices = [...given].filter(([key]) => Object.hasOwn(DEFAULTS, key));
    markUnread();
    render();
  }
}

/**
 * Reads the fields that were changed, or failing that the `edited` one. Text that is wrong stays there to be mended.
 * @param {HTMLTextAreaElement} edited
 */
function readFields(edited) {
  /** @param {HTMLTextAreaElement[]} chosen */
  const read = (chosen) => {
    const [a, b] = fields.map((own) => (chosen.includes(own) ? own.value : undefined));
    return playground.read(a, b);
  };
  const changed = fields.filter((own) => own.value !== own.defaultValue);
  if (changed.length === 0) return markUnread();
  if (read(changed) || (changed.length > 1 && read([edited]))) {
    for (const [choice, name] of unreadChoices) playground.choose(choice, name);
    resetFields();
  }
  markUnread();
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
    field.addEventListener("change", () => readFields(field));
    field.addEventListener("input", (event) => {
      if (event instanceof InputEvent && event.inputType === "insertFromPaste") readFields(field);
    });
    field.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.shiftKey) return;
      event.preventDefault();
      readFields(field);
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
    const text = event.clipboardData?.getData("text/plain");
    if (isTyping(event) || !text) return;
    activeField().value = text;
    readFields(activeField());
  });
}
