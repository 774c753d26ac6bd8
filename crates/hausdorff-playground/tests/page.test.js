// The page in headless Chromium, used as a person would, and held to the program.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { address, DESKTOP, launch, letter, PAGE, PHONE, spot } from "./browser.js";

const browser = await launch();
const folder = mkdtempSync(join(tmpdir(), "playground-"));
after(() => browser.close().then(() => rmSync(folder, { recursive: true })));

const PENTAGON = [
  [0.1, 0.5],
  [0.2, 0.8],
  [0.35, 0.7],
  [0.38, 0.4],
  [0.2, 0.25],
];
const QUADRILATERAL = [
  [0.6, 0.3],
  [0.65, 0.7],
  [0.9, 0.6],
  [0.8, 0.2],
];
const [ROAD, WELLS] = ["LINESTRING(0 0,8 0)", "MULTIPOINT((0 3),(8 3))"];

/** A test on a fresh page, which must throw nothing and fetch nothing. */
function withPage(name, device, url, body) {
  test(name, async () => {
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ ...device, permissions, offline: true });
    const [page, faults] = [await context.newPage(), []];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (said) => faults.push(said.text()));
    page.on("request", (sent) => /^(file|data):/.test(sent.url()) || faults.push(sent.url()));
    await page.goto(url);
    await page.waitForSelector("#hint:not(:empty)");
    await body(page);
    assert.deepEqual(faults, []);
    await context.close();
  });
}

const text = (page, id) => page.locator(`#${id}`).textContent();
const shapes = (page) => Promise.all(["#wkt-a", "#wkt-b"].map((id) => page.inputValue(id)));
const corners = (wkt) => wkt.split(",").length - 1;

/** The distances that the program prints for the page's shapes: both ways, A to B, and B to A. */
async function byProgram(page, ...flags) {
  const files = (await shapes(page)).map((wkt, at) => {
    writeFileSync(join(folder, `${at}.wkt`), wkt);
    return join(folder, `${at}.wkt`);
  });
  const printed = execFileSync(process.env.HAUSDORFF, ["distance", ...files, ...flags]).toString();
  return printed.match(/: (\S+)\n +A to B +(\S+).*\n +B to A +(\S+)/).slice(1);
}

async function assertTableIsThePrograms(page) {
  const cells = await page.locator("tbody td").allTextContents();
  for (const [column, shape] of ["filled", "discrete", "vertices"].entries()) {
    const shown = cells.filter((_, at) => at % 3 === column);
    assert.deepEqual(shown, await byProgram(page, "--shape", shape), shape);
  }
  assert.equal(await text(page, "distance"), cells[0]);
}

async function draw(page, vertices, click) {
  for (const vertex of vertices) await click(...(await spot(page, vertex)));
  const [x, y] = await spot(page, vertices[0]);
  await click(x + 4, y - 3);
}

/** Presses Step until the end, and returns what each step said. */
async function stepToTheEnd(page) {
  const said = [];
  while (await page.isEnabled("#step")) {
    await page.click("#step");
    said.push(await page.locator("#story").innerText());
    assert.ok(said.length < 300, "the steps never end");
  }
  return said;
}

for (const [paper, words] of [
  ["Atallah", "nearest point to vertex"],
  ["Hangouët", "along the segment"],
]) {
  withPage(
    `${paper} steps through two drawn polygons to the program's distance`,
    DESKTOP,
    PAGE,
    async (page) => {
      await page.getByLabel(paper).check();
      for (const polygon of [PENTAGON, QUADRILATERAL])
        await draw(page, polygon, (x, y) => page.mouse.click(x, y));
      assert.deepEqual((await shapes(page)).map(corners), [5, 4]);
      await assertTableIsThePrograms(page);
      const said = await stepToTheEnd(page);
      assert.ok(said.some((step) => step.includes(words)));
      const [both, , back] = await byProgram(page);
      assert.equal(await text(page, "figures"), `result: ${both}`);
      await page.click("#back");
      assert.equal((await text(page, "figures")).split(": ")[1], back);
    },
  );
}

withPage(
  "each example agrees with the program, and runs to its end",
  DESKTOP,
  PAGE,
  async (page) => {
    await page.clock.install();
    const names = await page.locator("#examples option:not([hidden])").allTextContents();
    assert.equal(names.length, 6);
    for (const label of names) {
      await page.selectOption("#examples", { label });
      await assertTableIsThePrograms(page);
      await page.click("#run");
      assert.equal(await text(page, "run"), "Pause");
      await page.clock.runFor(40_000);
      assert.deepEqual(
        [await text(page, "heading"), await text(page, "run")],
        ["Both directions", "Run"],
      );
    }
  },
);

withPage(
  "the result follows a drag, which is undone at once",
  DESKTOP,
  address(ROAD, WELLS),
  async (page) => {
    assert.equal(await text(page, "distance"), "5");
    const [[x, y], marks] = [await letter(page, 1), await page.innerHTML("#marks")];
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x, y - 60, { steps: 4 });
    await page.waitForFunction(() => Number(document.getElementById("distance").value) > 5);
    assert.notEqual(await page.innerHTML("#marks"), marks);
    assert.deepEqual((await letter(page, 1)).map(Math.round), [x, y - 60].map(Math.round));
    await page.mouse.up();
    assert.ok(Math.abs((await letter(page, 1))[1] - (y - 60)) < 1);
    await assertTableIsThePrograms(page);
    await page.keyboard.press("Control+z");
    assert.deepEqual(await shapes(page), [ROAD, WELLS]);
  },
);

withPage("fingers draw, drag and pinch on a phone", PHONE, PAGE, async (page) => {
  for (const polygon of [PENTAGON, QUADRILATERAL])
    await draw(page, polygon, (x, y) => page.touchscreen.tap(x, y));
  const drawn = await shapes(page);
  assert.deepEqual(drawn.map(corners), [5, 4]);
  const session = await page.context().newCDPSession(page);
  const swipe = async (from, to) => {
    for (const [type, fingers] of [
      ["touchStart", from],
      ["touchMove", to],
      ["touchEnd", []],
    ]) {
      const places = await Promise.all(fingers.map((finger) => spot(page, finger)));
      const touchPoints = places.map(([x, y], id) => ({ x, y, id }));
      await session.send("Input.dispatchTouchEvent", { type, touchPoints });
      // The fingers rest before they lift. After a flick, the browser would take the next tap for a brake.
      await page.waitForTimeout(200);
    }
  };
  const inputs = await page.innerHTML("#shapes");
  await swipe([PENTAGON[0]], [[0.1, 0.9]]);
  const dragged = await shapes(page);
  assert.ok(dragged[0] !== drawn[0] && dragged[1] === drawn[1]);
  await assertTableIsThePrograms(page);
  await page.tap("#undo");
  await swipe(
    [
      [0.3, 0.5],
      [0.7, 0.5],
    ],
    [
      [0.1, 0.5],
      [0.9, 0.5],
    ],
  );
  assert.deepEqual(await shapes(page), drawn);
  assert.notEqual(await page.innerHTML("#shapes"), inputs);
  assert.equal(
    await page.evaluate(() => document.documentElement.scrollWidth),
    PHONE.viewport.width,
  );
});

withPage("the keyboard alone draws, drags, erases and undoes", DESKTOP, PAGE, async (page) => {
  const type = async (keys) => {
    for (const key of keys.split(" ")) await page.keyboard.press(key);
  };
  const triangle =
    "Enter ArrowRight ArrowRight Enter ArrowUp Enter ArrowLeft ArrowLeft ArrowDown Enter";
  await page.focus("#canvas");
  await type(`${triangle} ArrowDown ArrowDown ${triangle}`);
  const drawn = await shapes(page);
  assert.deepEqual(drawn.map(corners), [3, 3]);
  await type("n Shift+ArrowDown");
  const dragged = await shapes(page);
  assert.ok(dragged[0] === drawn[0] && dragged[1] !== drawn[1]);
  await assertTableIsThePrograms(page);
  await type("Delete");
  assert.match((await shapes(page))[1], /^LINESTRING/);
  await type("Control+z Control+z");
  assert.deepEqual(await shapes(page), drawn);
});

withPage(
  "convex mode shades where a vertex may go, and refuses one elsewhere",
  DESKTOP,
  PAGE,
  async (page) => {
    await page.getByLabel("Atallah").check();
    for (const vertex of PENTAGON.slice(0, 3))
      await page.mouse.click(...(await spot(page, vertex)));
    const isShaded = ([across, down]) =>
      page.locator("#area polygon").evaluate(
        (area, [across, down]) => {
          const { clientWidth, clientHeight } = area.ownerSVGElement;
          return area.isPointInFill(new DOMPoint(across * clientWidth, down * clientHeight));
        },
        [across, down],
      );
    const dent = [0.22, 0.7];
    assert.deepEqual([await isShaded(PENTAGON[3]), await isShaded(dent)], [true, false]);
    await page.mouse.click(...(await spot(page, dent)));
    assert.match(await text(page, "message"), /would dent A/);
    assert.match(await text(page, "hint"), /A has 3 vertices/);
  },
);

withPage(
  "the address and the clipboard carry the shapes",
  DESKTOP,
  address(ROAD, "POINT(1e+0 1)"),
  async (page) => {
    const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
    assert.equal(await text(page, "distance"), "7.071068");
    await page.click("#copy-a");
    assert.equal(await clipboard(), ROAD);
    await page.evaluate((wkt) => navigator.clipboard.writeText(wkt), WELLS);
    await page.getByRole("radio", { name: "B", exact: true }).check();
    await page.keyboard.press("Control+v");
    await page.click("#copy-link");
    const link = `${PAGE}#a=LINESTRING%280%200%2C8%200%29&b=MULTIPOINT%28%280%203%29%2C%288%203%29%29`;
    assert.deepEqual([page.url(), await clipboard()], [link, link]);
    await page.reload();
    await page.waitForSelector("#distance:text-is('5')");
    await page.goto(`${PAGE}#a=POINT(0+0)&b=POINT(3e+0+4.5)`);
    await page.waitForSelector("#distance:text-is('5.408327')");
  },
);

withPage(
  "bad text stays text, and the drawing is kept",
  DESKTOP,
  address(ROAD, WELLS),
  async (page) => {
    const markup = '<img src="x" id="in">';
    for (const [wkt, cause] of [
      [markup, markup],
      ["POLYGON EMPTY", "is empty"],
      ["POINT(1", "not valid"],
    ]) {
      await page.fill("#wkt-b", wkt);
      await page.keyboard.press("Enter");
      assert.ok((await text(page, "message")).includes(cause), wkt);
      await page.goto(address(wkt, WELLS));
      await page.waitForSelector("#message:has-text('A was not read')");
      assert.ok((await text(page, "message")).includes(cause), wkt);
      assert.deepEqual([await text(page, "distance"), await shapes(page)], ["5", [wkt, WELLS]]);
      await page.fill("#wkt-a", ROAD);
    }
    assert.equal(await page.locator("#in").count(), 0);
    await page.goto(
      `${address("POLYGON((0 0,4 0,1 1,0 4,0 0))", "POLYGON((9 0,9 1,8 0,9 0))")}&paper=atallah`,
    );
    await page.waitForSelector("#message:has-text('A is not convex')");
    await assertTableIsThePrograms(page);
  },
);

withPage(
  "a field holds what is drawn, or is marked",
  DESKTOP,
  address(ROAD, WELLS),
  async (page) => {
    const unread = page.locator("textarea[aria-invalid=true]");
    await page.goto(`${PAGE}#nothing`);
    await page.waitForSelector("#message:has-text('names no shape')");
    await page.goto(`${PAGE}#b=POINT(1&shape=outline`);
    await unread.waitFor();
    assert.deepEqual(await shapes(page), [ROAD, "POINT(1"]);
    await page.fill("#wkt-a", "junk");
    await page.fill("#wkt-b", "POINT(4 3)");
    await page.keyboard.press("Enter");
    assert.deepEqual([await shapes(page), await unread.count()], [[ROAD, "POINT(4 3)"], 0]);
    assert.match(page.url(), /&shape=outline$/);
  },
);

withPage(
  "a double click closes a polygon, and the slider reaches the end",
  DESKTOP,
  PAGE,
  async (page) => {
    for (const vertex of QUADRILATERAL) await page.mouse.click(...(await spot(page, vertex)));
    await page.mouse.dblclick(...(await spot(page, QUADRILATERAL[0])));
    assert.match(await text(page, "hint"), /^B is empty/);
    await page.selectOption("#examples", "0");
    await page.press("#slider", "End");
    assert.equal(await text(page, "heading"), "Both directions");
  },
);
