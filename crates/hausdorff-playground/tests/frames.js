// Measures the frames of a drag, in which a shape of 1,000 vertices circles over another.

import { address, DESKTOP, launch, letter } from "./browser.js";

const FRAMES = 300;

/** A ring with bays and capes at several scales, as a coast has. */
function ring(phase) {
  return Array.from({ length: 1000 }, (_, at) => {
    const angle = (2 * Math.PI * at) / 1000;
    const waves = [3, 8, 21, 55, 144].map((count) => Math.sin(count * (angle + phase)) / count);
    const radius = 100 + 40 * waves.reduce((sum, wave) => sum + wave);
    return `${(radius * Math.cos(angle)).toFixed(2)} ${(radius * Math.sin(angle)).toFixed(2)}`;
  });
}

const polygon = (vertices) => `POLYGON((${vertices},${vertices[0]}))`;

/** Each with its WKT, and how many pixels to the right of A's letter it is held. Its leftmost vertex is at 21. */
const DRAGS = [
  ["A filled polygon", polygon, 0],
  ["A line", (vertices) => `LINESTRING(${vertices})`, 0],
  ["A set of points", (vertices) => `MULTIPOINT(${vertices})`, 0],
  ["One vertex of a filled polygon", polygon, 21],
];

/** Moves the pointer once in each frame. Returns when each began, and how long its move took to handle. */
async function circle({ start: [x, y], frames }) {
  const [times, costs, witnesses] = [[], [], new Set()];
  for (let frame = 0; frame <= frames; frame++) {
    times.push(await new Promise(requestAnimationFrame));
    const [clientX, clientY] = [x + 60 * Math.sin(frame / 20), y + 60 * (1 - Math.cos(frame / 20))];
    const move = new PointerEvent("pointermove", { pointerId: 1, clientX, clientY });
    const before = performance.now();
    document.getElementById("canvas").dispatchEvent(move);
    costs.push(performance.now() - before);
    witnesses.add(document.getElementById("marks").textContent);
  }
  if (witnesses.size < frames / 4) throw new Error("the witnesses did not follow the drag");
  return { times, costs };
}

const browser = await launch();
console.log(
  "| dragged | frames a second | measuring and drawing, median | 99th percentile |\n|---|---|---|---|",
);
for (const [name, wkt, aside] of DRAGS) {
  const page = await browser.newPage(DESKTOP);
  await page.goto(address(wkt(ring(0)), wkt(ring(0.05))));
  // The browser is still busy starting.
  await page.waitForTimeout(2000);
  const [x, y] = await letter(page, 0);
  const start = [x + aside, y];
  await page.mouse.move(...start);
  await page.mouse.down();
  const { times, costs } = await page.evaluate(circle, { start, frames: FRAMES });
  costs.sort((a, b) => a - b);
  const rate = (1000 * FRAMES) / (times.at(-1) - times[0]);
  const cost = (share) => `${costs[Math.floor(share * FRAMES)].toFixed(1)} ms`;
  console.log(`| ${name} | ${rate.toFixed(1)} | ${cost(0.5)} | ${cost(0.99)} |`);
  await page.close();
}
await browser.close();
