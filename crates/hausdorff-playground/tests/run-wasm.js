// Cargo's runner for `cargo test --tests --target wasm32-unknown-unknown`.
//
// That target has no arguments and no output, so every test runs, and what libtest would have printed is read from
// the module's memory. A panic traps, so the first failure ends the run.

import { readFileSync } from "node:fs";

// The test's own frame lies under a dozen of the panic's.
Error.stackTraceLimit = 100;

const [path, ...others] = process.argv.slice(2);
if (!path || others.length > 0) {
  console.error("usage: node run-wasm.js MODULE.wasm (filters and flags cannot reach the tests)");
  process.exit(2);
}

const { instance } = await WebAssembly.instantiate(readFileSync(path));
const { main, memory, __heap_base: heapBase } = instance.exports;

/**
 * The longest match of `pattern` around any `marker` in the heap, since a buffer that grew leaves
 * its start behind. Static data, which has the templates, is skipped.
 */
function findText(marker, pattern) {
  let longest = "";
  for (let start = heapBase?.value ?? 0; start < memory.buffer.byteLength; start += 2 ** 30) {
    // Buffer's search takes offsets of 31 bits.
    const heap = Buffer.from(
      memory.buffer,
      start,
      Math.min(2 ** 30, memory.buffer.byteLength - start),
    );
    for (let at = heap.indexOf(marker); at >= 0; at = heap.indexOf(marker, at + 1)) {
      const match = heap.toString("utf8", Math.max(at - 16, 0), at + 2 ** 20).match(pattern);
      if (match && match[0].length > longest.length) longest = match[0];
    }
  }
  return longest;
}

const start = performance.now();
try {
  const status = main(0, 0);
  if (status !== 0) throw new Error(`main returned ${status}`);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const counts = findText(" passed; ", /\d+ passed; \d+ failed; \d+ ignored/) || "passed";
  console.log(`test result: ok. ${counts}; finished in ${seconds}s`);
} catch (error) {
  console.error(findText("panicked at ", /panicked at [^\0\uFFFD]+/));
  console.error(error.stack);
  process.exitCode = 1;
}
