// All of the program works in the page.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { PAGE, PAGE_FILE, ROOT, SCRATCH, Tab, desktop, difference, readCsv, until } from "./browser.js";
import { AT, edited, inProfile } from "./setup.js";

test("the page is at most 5.5 MB", () => assert.ok(statSync(PAGE_FILE).size <= 5_500_000));

inProfile("a typed tube gives the desktop's numbers, and is back after a reload", {}, async (profile) => {
  const tab = await edited(profile, "0.2");
  await tab.drag(AT.every, [150, AT.every[1]]);
  const tube = await tab.snapshot();
  assert.deepEqual([tube.states[1].p, tube.every, tube.snapshot.time], [0.2, 25, 0.2]);

  writeFileSync(join(SCRATCH, "typed.json"), JSON.stringify({ ...tube, snapshot: undefined }));
  desktop("run", "typed.json", "--out", "desktop.csv");
  const [inPage, onDesktop] = [await tab.export("page.csv"), join(SCRATCH, "desktop.csv")].map(readCsv);
  for (const name of ["x", "rho", "u", "p", "e"]) assert.ok(difference(inPage[name], onDesktop[name]) < 1e-12, name);
  assert.match(execFileSync("pdftotext", [await tab.export("page.pdf"), "-"], { encoding: "utf8" }), /Sod \(edited\).*K = 25/);

  assert.ok(await tab.reload(), "leaving with edits asks first");
  const again = await tab.press("End").then(() => tab.snapshot());
  assert.deepEqual([again.states, again.every], [tube.states, 25]);
  await tab.press("Control+s");
  assert.equal(JSON.parse(readFileSync(await tab.download("mine.json"), "utf8")).states[1].p, 0.2);
  await tab.frames();
  assert.ok(!(await tab.reload()), "once they are saved it does not");
  assert.deepEqual([new Set(tab.requests), tab.errors], [new Set([PAGE]), []]);
});

inProfile("files open by picker and by drop, and another code's profile is checked", {}, async (profile) => {
  const tab = await Tab.open(profile);
  desktop("run", "lax", "-K", "0", "-N", "200", "--scheme", "muscl", "--out", "theirs.csv");
  await tab.pick(join(SCRATCH, "theirs.csv"));
  const [inPage, onDesktop] = [await tab.snapshot(), JSON.parse(desktop("analyze", "theirs.csv", "--gamma", "1.4", "--json"))];
  assert.ok(difference([inPage.packets[0].star.p, inPage.time], [onDesktop.packets[0].star.p, onDesktop.time]) < 1e-12);

  await tab.drop("tube.json", '{"name": "Dropped", "gamma": 1.4, "domain": [0, 1], "interfaces": [0.5], "states": [{"rho": 1, "p": 3}, {"rho": 1, "p": 1}], "time": 0.1}');
  await tab.drop("broken.json", '{"states": ');
  await tab.press("End");
  assert.equal((await tab.snapshot()).name, "Dropped");
  assert.deepEqual(tab.errors, []);
});

inProfile("files of one quantity are joined, and a record is back after a reload", {}, async (profile) => {
  const tab = await Tab.open(profile);
  desktop("run", "sod", "-K", "0", "-N", "100", "--out", "sod.csv");
  const cells = readCsv(join(SCRATCH, "sod.csv"));
  for (const name of ["p", "rho", "u"]) await tab.drop(`${name}.dat`, cells.x.map((x, row) => `${x} ${cells[name][row]}\n`).join(""));
  assert.ok(Math.abs((await tab.snapshot()).time - 0.2) < 1e-9);

  await tab.drop("wall.csv", "t (s),p (Pa)\n0,0.1\n0.1,0.1\n0.2,0.3\n");
  await tab.reload();
  await tab.press("End");
  assert.deepEqual((await tab.snapshot()).snapshot.view.measured.channels[0].p, [0.1, 0.1, 0.3]);
  assert.deepEqual(tab.errors, []);
});

inProfile("each of two tabs gets its own tube back, and a later one has both", {}, async (profile) => {
  const tabs = [await edited(profile, "0.21"), await edited(profile, "0.22")];
  await tabs[0].fill(AT.rightPressure, "0.23");
  for (const [tab, pressure] of [[tabs[1], 0.22], [tabs[0], 0.23]]) {
    await tab.reload();
    await tab.press("End");
    assert.equal((await tab.snapshot()).states[1].p, pressure);
    await tab.page.close();
  }
  const { last, recent } = JSON.parse(await (await Tab.open(profile)).page.evaluate(() => stored("tubes.json", false)));
  assert.deepEqual([last, ...recent].map((entry) => entry.problem.states[1].p).sort(), [0.22, 0.23]);
});

inProfile("it runs where storage is refused", {}, async (profile) => {
  await profile.addInitScript(() => {
    const refuse = () => {
      throw new DOMException("refused", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get: refuse });
  });
  const tab = await edited(profile, "0.3");
  assert.deepEqual([(await tab.snapshot()).states[1].p, tab.errors], [0.3, []]);
});

inProfile("every view and a sweep draw, and every format downloads", {}, async (profile) => {
  const tab = await Tab.open(profile);
  await tab.press("End", "Shift+N", "Shift+N");
  for (const key of "2346") await tab.press(key).then(() => tab.settle());
  await tab.press("5");
  const sweep = readCsv(await tab.export("sweep.csv"));
  assert.ok(sweep.every.length === 30 && sweep.l1_rho[1] < sweep.l1_rho[0] / 2);
  await tab.press("1");
  for (const [name, start] of [["a.png", "\x89PNG"], ["a.svg", "<"], ["a.gif", "GIF89a"]]) {
    assert.ok(readFileSync(await tab.export(name), "latin1").startsWith(start), name);
  }
  assert.deepEqual(tab.errors, []);
});

inProfile("a long run can be called off, and an idle or hidden page does no work", {}, async (profile) => {
  const tab = await edited(profile, "0.2");
  const work = () => tab.page.evaluate(() => work.frames + work.slices);
  const isStill = async () => (await work()) === (await sleep(1000).then(work));
  const slices = () => tab.page.evaluate(() => work.slices);
  const show = (state) =>
    tab.page.evaluate((value) => {
      Object.defineProperty(document, "visibilityState", { value, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
    }, state);
  // It would take a quarter of an hour.
  await tab.fill(AT.cells, "200000");
  await show("hidden");
  const hidden = await sleep(200).then(slices);
  assert.equal(await sleep(1000).then(slices), hidden);
  await show("visible");
  await until("the run went on", async () => (await slices()) > hidden + 5);
  await tab.press("Home");
  await until("the page was still", isStill);
});

inProfile("the figure and its numbers are copied", { permissions: ["clipboard-read", "clipboard-write"] }, async (profile) => {
  const tab = await Tab.open(profile);
  await tab.press("End");
  await tab.settle();
  await tab.press("Control+c");
  const types = () => tab.page.evaluate(() => navigator.clipboard.read().then(([item]) => item?.types.join(), () => ""));
  await until("a picture was copied", async () => (await types()) === "image/png");
  await tab.click([70, 12], [140, 172]);
  await until("numbers were copied", () => tab.page.evaluate(async () => (await navigator.clipboard.readText()).startsWith("x\trho\t")));
});

inProfile("the browser keeps its own keys", {}, async (profile) => {
  const tab = await Tab.open(profile);
  await tab.page.evaluate(() => window.addEventListener("keydown", (event) => (window.lastKey = event), true));
  const isTaken = (key) => tab.press(key).then(() => tab.page.evaluate(() => lastKey.defaultPrevented));
  for (const key of ["Control+r", "F5", "Control+l", "Alt+d", "F6", "Control+-", "Control+0", "Control+Tab", "Control+2", "Alt+ArrowLeft"]) {
    assert.ok(!(await isTaken(key)), key);
  }
  assert.ok(await isTaken("Control+e"));
});

const FAILURES = {
  "draws with WebGL": () => (HTMLCanvasElement.prototype.getContext = () => null),
  "too old": () => delete window.DecompressionStream,
  // The program does not expect this of a browser, and panics.
  "A fault in shockscope stopped it": () => (WebGL2RenderingContext.prototype.createTexture = () => null),
};

for (const [sentence, breakBrowser] of Object.entries(FAILURES)) {
  inProfile(`a failure is explained: ${sentence}`, {}, async (profile) => {
    await profile.addInitScript(breakBrowser);
    const { page } = await Tab.blank(profile);
    await page.goto(PAGE);
    await page.getByText(sentence).waitFor();
  });
}

inProfile("a page that is cut short or damaged says so", {}, async (profile) => {
  const [{ page }, whole] = [await Tab.blank(profile), readFileSync(PAGE_FILE, "utf8")];
  for (const [sentence, rest] of [["cut short", ""], ["damaged", whole.slice(2_000_400)]]) {
    writeFileSync(join(SCRATCH, "part.html"), whole.slice(0, 2_000_000) + rest);
    await page.goto(`file://${join(SCRATCH, "part.html")}`);
    await page.getByText(sentence).waitFor();
  }
});

inProfile("on a phone a finger opens the drawer and moves K", { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 }, async (profile) => {
  const tab = await Tab.open(profile, `${PAGE}#preset=sod&t=0.2`);
  await tab.page.touchscreen.tap(350, 17);
  await tab.settle();
  await tab.swipe([130, 613], [330, 613]);
  assert.ok(JSON.parse(await tab.page.evaluate(() => stored("tubes.json", true))).problem.every > 100);
});

inProfile("Help shows the licences", {}, async (profile) => {
  const tab = await Tab.open(profile, `${PAGE}#preset=sod&t=0`);
  await tab.press("h", "Tab", "Tab", "Enter");
  await tab.page.getByText("The font DejaVu Sans").waitFor();
});

inProfile("snapshots from other systems open whole", {}, async (profile) => {
  const tab = await Tab.open(profile);
  for (const system of ["arm", "windows"]) {
    const path = join(ROOT, `tests/fixtures/format-3/snapshot-${system}.json`);
    await tab.pick(path);
    // The waves are read anew from the cells.
    const [now, then] = [await tab.snapshot(), JSON.parse(readFileSync(path, "utf8"))].map((file) => ({ ...file, snapshot: { ...file.snapshot, waves: [] } }));
    assert.deepEqual(now, then);
  }
});
