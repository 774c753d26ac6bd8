// Starts the WebAssembly that the page carries. It holds the drawing, and does all the geometry.

import { initSync, Playground } from "page/bindings.js";
import { canvas, element } from "page/dom.js";

/**
 * @param {string} base64 Of gzipped bytes.
 * @returns {Promise<ArrayBuffer>}
 */
function unpack(base64) {
  const text = atob(base64);
  const packed = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  const { readable, writable } = new DecompressionStream("gzip");
  const writer = writable.getWriter();
  writer.write(packed).then(() => writer.close());
  return new Response(readable).arrayBuffer();
}

initSync({ module: await unpack(element("wasm", HTMLScriptElement).text) });

export const playground = new Playground(canvas.clientWidth, canvas.clientHeight);
export const examples = Playground.examples();
