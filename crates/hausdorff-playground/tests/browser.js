// Opens the built page from disk, in the Chromium that is installed.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

export const ROOT = new URL("../../../", import.meta.url);
export const PAGE = new URL("target/playground/index.html", ROOT).href;

export const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

export function launch() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const folders = process.env.PATH.split(delimiter);
  const paths = folders.flatMap((folder) => names.map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? paths.find(existsSync);
  if (!executablePath) throw new Error("Chromium is not on the PATH; set CHROMIUM to its program");
  return chromium.launch({ executablePath });
}

export const address = (a, b) => `${PAGE}#a=${encodeURIComponent(a)}&b=${encodeURIComponent(b)}`;

/** The place on the screen that is at these shares of the canvas's width and height. */
export async function spot(page, [across, down]) {
  const { x, y, width, height } = await page.locator("#canvas").boundingBox();
  return [Math.round(x + across * width), Math.round(y + down * height)];
}

/** The place on the screen of a shape's letter. */
export async function letter(page, shape) {
  const { x, y, width, height } = await page.locator("#shapes circle").nth(shape).boundingBox();
  return [x + width / 2, y + height / 2];
}
