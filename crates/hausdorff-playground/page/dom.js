// The page's elements, with their types.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function element(id, type) {
  const found = document.getElementById(id);
  if (found instanceof type) return found;
  throw new TypeError(`#${id} is no ${type.name}`);
}

/** @param {string} id */
export const button = (id) => element(id, HTMLButtonElement);

export const canvas = element("canvas", SVGSVGElement);

/**
 * Whether an event is meant for a text field, which has its own undoing and clipboard.
 * @param {Event} event
 */
export const isTyping = (event) => event.target instanceof HTMLTextAreaElement;

/**
 * Leaves the same text alone, since a screen reader would read it out again.
 * @param {Element} target
 * @param {string} text
 */
export function say(target, text) {
  if (target.textContent !== text) target.textContent = text;
}
