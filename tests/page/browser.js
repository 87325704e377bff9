// The built page in Chromium, driven as a user would drive it. A canvas has no names, so controls go by their places.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = resolve(import.meta.dirname, "../..");
const TARGET = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target");
export const PAGE_FILE = join(TARGET, "dist/shockscope.html");
export const PAGE = pathToFileURL(PAGE_FILE).href;
export const SCRATCH = mkdtempSync(join(tmpdir(), "shockscope-"));
process.on("exit", () => rmSync(SCRATCH, { recursive: true }));

/** What the desktop program prints. */
export function desktop(...words) {
  const env = { ...process.env, XDG_DATA_HOME: SCRATCH };
  return execFileSync(join(TARGET, "debug/shockscope"), words, { cwd: SCRATCH, encoding: "utf8", env });
}

export function launch(...flags) {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  // A display that is named but gone would cost it WebGL.
  const env = { ...process.env, DISPLAY: undefined };
  return chromium.launch({ executablePath, env, args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", ...flags] });
}

/** A profile that has never seen the page. */
export function freshProfile(browser, options = {}) {
  return browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
}

export async function until(what, isSo) {
  for (const end = Date.now() + 60_000; !(await isSo()); await sleep(50)) {
    assert.ok(Date.now() < end, `it never happened that ${what}`);
  }
}

/** Counts frames and slices. It runs before the page's own scripts. */
function countWork() {
  const [frame, post] = [window.requestAnimationFrame.bind(window), MessagePort.prototype.postMessage];
  window.work = { frames: 0, slices: 0, last: 0 };
  const count = (what) => Object.assign(work, { [what]: work[what] + 1, last: performance.now() });
  window.requestAnimationFrame = (callback) => frame((time) => (callback(time), count("frames")));
  window.nextFrame = () => new Promise(frame);
  MessagePort.prototype.postMessage = function (message) {
    count("slices");
    post.call(this, message);
  };
}

export class Tab {
  requests = [];
  errors = [];

  static async open(profile, url = PAGE) {
    const tab = await Tab.blank(profile);
    await tab.page.goto(url);
    await tab.started();
    return tab;
  }

  static async blank(profile) {
    const tab = Object.assign(new Tab(), { page: await profile.newPage() });
    tab.page.setDefaultTimeout(60_000);
    tab.page.on("request", (request) => /^(data|blob):/.test(request.url()) || tab.requests.push(request.url()));
    tab.page.on("pageerror", (error) => tab.errors.push(error.message));
    tab.page.on("console", (message) => message.type() === "error" && tab.errors.push(message.text()));
    await tab.page.addInitScript(countWork);
    return tab;
  }

  async started() {
    await until("the page started", () => this.page.locator("#notice").isHidden());
    await this.frames();
  }

  /** Returns whether the browser asked first. */
  async reload() {
    let hasAsked = false;
    const accept = (dialog) => ((hasAsked = true), dialog.accept());
    this.page.on("dialog", accept);
    await this.page.reload();
    this.page.off("dialog", accept);
    await this.started();
    return hasAsked;
  }

  async frames() {
    for (let frame = 0; frame < 4; frame++) await this.page.evaluate(() => nextFrame());
  }

  /** Waits until the page has neither drawn nor computed for a while. */
  async settle() {
    await this.frames();
    await until("the page came to rest", () => this.page.evaluate(() => nextFrame().then(() => performance.now() - work.last > 250)));
  }

  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.frames();
    }
  }

  async type(text) {
    await this.page.keyboard.insertText(text);
    await this.frames();
  }

  async click(...places) {
    for (const [x, y] of places) {
      await this.page.mouse.move(x, y);
      await this.frames();
      await this.page.mouse.click(x, y);
      await this.frames();
    }
  }

  /** Types over the text of a field. */
  async fill(place, text) {
    await this.click(place);
    await this.type(text);
    await this.press("Enter");
  }

  async drag(from, to) {
    const { mouse } = this.page;
    for (const move of [() => mouse.move(...from), () => mouse.down(), () => mouse.move(...to), () => mouse.up()]) {
      await move();
      await this.frames();
    }
  }

  async swipe(from, to) {
    const session = await this.page.context().newCDPSession(this.page);
    const along = (share) => [{ x: from[0] + share * (to[0] - from[0]), y: from[1] + share * (to[1] - from[1]) }];
    const moves = [0.25, 0.5, 0.75, 1].map((share) => ["touchMove", along(share)]);
    for (const [type, touchPoints] of [["touchStart", along(0)], ...moves, ["touchEnd", []]]) {
      await session.send("Input.dispatchTouchEvent", { type, touchPoints });
      await this.frames();
    }
  }

  /** Changes only what stands after the #. */
  async follow(link) {
    await this.page.evaluate((hash) => (location.hash = hash), link);
    await sleep(100);
    await this.frames();
  }

  async pick(...paths) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), sleep(200).then(() => this.press("Control+o"))]);
    await chooser.setFiles(paths);
    await sleep(300);
    await this.frames();
  }

  async drop(name, text) {
    const dataTransfer = await this.page.evaluateHandle(([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    }, [name, text]);
    await this.page.dispatchEvent("#canvas", "drop", { dataTransfer });
    await sleep(300);
    await this.frames();
  }

  /** Gives the open dialog a name, and returns where the download is. */
  async download(name) {
    await this.press("Control+a");
    await this.type(name);
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press("Enter")]);
    assert.equal(download.suggestedFilename(), name);
    await download.saveAs(join(SCRATCH, name));
    return join(SCRATCH, name);
  }

  async export(name) {
    await this.settle();
    await this.press("Control+e");
    return this.download(name);
  }

  /** The tube on show, with its moment, view and cells. */
  async snapshot() {
    return JSON.parse(readFileSync(await this.export("snapshot.json"), "utf8"));
  }
}

export function readCsv(path) {
  const [header, ...rows] = readFileSync(path, "utf8").trim().split("\n").map((line) => line.split(","));
  return Object.fromEntries(header.map((name, column) => [name, rows.map((row) => Number(row[column]))]));
}

/** The largest difference, against the largest value. */
export function difference(values, truth) {
  assert.equal(values.length, truth.length);
  return Math.max(...values.map((value, index) => Math.abs(value - truth[index]))) / Math.max(...truth.map(Math.abs));
}
