// Links, QR codes, handouts and embedded figures.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { PAGE, PAGE_FILE, SCRATCH, Tab, desktop, difference, freshProfile, readCsv, until } from "./browser.js";
import { AT, browser, edited, inProfile } from "./setup.js";

const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };
const WRITER = { menu: [181, 12], begin: [220, 501], title: [420, 41], add: [330, 66], text: [420, 105], question: [760, 105] };
const MARKUP = `</title></script><script>window.broken = 1</script> "&amp;'`;

async function assertSameCells(tab, link) {
  desktop("run", link, "--out", "desktop.csv");
  const [inPage, onDesktop] = [await tab.export("page.csv"), join(SCRATCH, "desktop.csv")].map(readCsv);
  for (const name of ["x", "rho", "u", "p"]) assert.ok(difference(inPage[name], onDesktop[name]) < 1e-11, name);
}

async function scan(tab) {
  await tab.settle();
  await tab.page.screenshot({ path: join(SCRATCH, "code.png") });
  return execFileSync("zbarimg", ["--quiet", "--raw", "--nodbus", join(SCRATCH, "code.png")], { encoding: "utf8" }).trim();
}

inProfile("a link from the desktop shows the same cells in the page", {}, async (profile) => {
  const link = desktop("link", "helium-air", "-N", "300", "--pin", "K=3", "--at", "2 ms", "--page", PAGE).trim();
  const tab = await Tab.open(profile, link);
  await assertSameCells(tab, link);
  await tab.follow("#preset=leblanc&K=30&N=400&newton=1&view=xt&t=0.5");
  await assertSameCells(tab, "#preset=leblanc&K=30&N=400&t=0.5");
  assert.equal((await tab.snapshot()).snapshot.view.tab, "xt");
});

inProfile("the page's link is copied, is in its QR code, and gives the same cells on the desktop", CLIPBOARD, async (profile) => {
  const tab = await edited(profile, "0.2");
  await tab.press("Shift+ArrowLeft");
  await tab.settle();
  await tab.press("q");
  const link = await scan(tab);
  assert.ok(link.startsWith(`${PAGE}#tube=`));
  assert.equal(await tab.page.evaluate(() => navigator.clipboard.readText()), link);
  await tab.press("Escape");
  await assertSameCells(tab, link);
});

inProfile("a link costs no edited tube, a bad one changes nothing, and a reload keeps what was made of one", {}, async (profile) => {
  const tab = await edited(profile, "0.2", `${PAGE}#preset=sod`);
  await tab.reload();
  await tab.follow("#tube=eNqrViooyk_KSc1VslIqzk9R");
  await tab.press("End");
  assert.equal((await tab.snapshot()).states[1].p, 0.2);
  await tab.follow("#preset=sod&t=0.2");
  assert.equal((await tab.snapshot()).states[1].p, 0.1);
  await tab.click([25, 12], [40, 112]);
  await sleep(500);
  await tab.click([230, 112]);
  await tab.press("End");
  assert.equal((await tab.snapshot()).states[1].p, 0.2);
});

inProfile("a lesson is written from nothing, and plays from its handout in a fresh profile", {}, async (profile) => {
  const tab = await Tab.open(profile);
  await tab.click(WRITER.menu, WRITER.begin);
  await tab.fill(WRITER.title, MARKUP);
  for (const [keys, text] of [[["End"], "First"], [["2"], MARKUP], [["p", "End"], "Third"]]) {
    await tab.press(...keys);
    await tab.settle();
    await tab.click(WRITER.add, WRITER.text);
    await tab.type(text);
    await tab.press("Escape");
  }
  assert.ok(await tab.reload(), "an unsaved lesson is asked about, and kept");
  await tab.press("End");
  const handout = pathToFileURL(await tab.export("lesson.html")).href;
  await tab.press("Control+s");
  const lesson = JSON.parse(readFileSync(await tab.download("lesson.json"), "utf8"));
  assert.deepEqual([lesson.title, ...lesson.pages.map((page) => page.text)], [MARKUP, "First", MARKUP, "Third"]);

  const student = await Tab.open(await freshProfile(browser), handout);
  assert.deepEqual([await student.page.title(), await student.page.evaluate(() => window.broken)], [`${MARKUP} – shockscope`, undefined]);
  for (const [name, view] of [["Sod", "profiles"], ["Sod", "xt"], ["Severe expansion", "xt"]]) {
    const tube = await student.snapshot();
    assert.deepEqual([tube.name, tube.snapshot.view.tab], [name, view]);
    await student.press("PageDown");
  }
  assert.deepEqual([student.requests, student.errors], [[handout], []]);
  assert.equal(desktop("link", "lesson.html"), desktop("link", "lesson.json"));
  await student.page.context().close();
});

inProfile("the desktop's handout runs", {}, async (profile) => {
  desktop("link", "lax", "-K", "7", "--at", "0.1", "--page", PAGE_FILE, "--out", "lax.html");
  await assertSameCells(await Tab.open(profile, pathToFileURL(join(SCRATCH, "lax.html")).href), "#preset=lax&K=7&t=0.1");
});

inProfile("two embedded figures run in one page, and leave its scrolling and the reader's tube alone", { hasTouch: true }, async (profile) => {
  const reader = await edited(profile, "0.2");
  await reader.drag(AT.every, [150, AT.every[1]]);
  const storage = () => reader.page.evaluate(() => JSON.stringify(localStorage));
  const before = await storage();
  const frames = ["sod", "lax"].map((name) => `<iframe src="${PAGE}#preset=${name}&embed" width="600" height="600"></iframe>`);
  writeFileSync(join(SCRATCH, "course.html"), `${frames.join("")}<div style="height: 3000px"></div>`);
  const course = await Tab.blank(profile);
  await course.page.goto(pathToFileURL(join(SCRATCH, "course.html")).href);
  const figures = course.page.frames().slice(1);
  for (const figure of figures) {
    await until("a figure played", () => figure.evaluate(() => work.slices > 10));
  }
  assert.deepEqual(await Promise.all(figures.map((figure) => figure.title())), ["Sod – shockscope", "Lax – shockscope"]);
  assert.equal(await course.page.evaluate(() => document.activeElement.tagName), "BODY");

  const scrolled = () => course.page.evaluate(() => scrollY);
  await course.page.mouse.move(200, 200);
  await course.page.mouse.wheel(0, 100);
  await until("the wheel scrolled the page", async () => (await scrolled()) === 100);
  await course.swipe([200, 300], [200, 150]);
  await until("a finger scrolled the page", async () => (await scrolled()) > 150);
  assert.deepEqual([await storage(), course.errors], [before, []]);
});

inProfile("on a host without HTTPS the link has the host's address, and is still copied", CLIPBOARD, async (profile) => {
  const server = createServer((_, response) => response.setHeader("content-type", "text/html").end(readFileSync(PAGE_FILE)));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  try {
    // Loopback counts as secure, so what such a host lacks is taken away.
    await profile.addInitScript(() => {
      window.realClipboard = navigator.clipboard;
      delete Navigator.prototype.clipboard;
    });
    const link = `http://127.0.0.1:${server.address().port}/shockscope.html#lesson=5&page=2`;
    const tab = await Tab.open(profile, link);
    await tab.press("q");
    assert.deepEqual([await scan(tab), await tab.page.evaluate(() => realClipboard.readText())], [link, link]);
  } finally {
    server.close();
    server.closeAllConnections();
  }
});

inProfile("the page's narrower vectors give the desktop's cells with every scheme, at any remainder of N", {}, async (profile) => {
  const tab = await Tab.open(profile, `${PAGE}#preset=sod&t=0`);
  for (const [index, [scheme, flux]] of [["constant", "hll"], ["muscl", "rusanov"], ["weno-js", "hllc"], ["weno-z", "hllc"]].entries()) {
    // Two gases between walls fill the arrays to their ends.
    const settings = (cells) => `#preset=helium-air&K=0&N=${cells}&scheme=${scheme}&flux=${flux}&t=0.007`;
    for (const cells of [16, 17, 18, 19, 48 + index]) await tab.follow(settings(cells));
    await assertSameCells(tab, settings(48 + index));
  }
  assert.deepEqual(tab.errors, []);
});

inProfile("rings, pistons and ducts have the desktop's cells", {}, async (profile) => {
  const tab = await Tab.open(profile, `${PAGE}#preset=sod&t=0`);
  for (const [preset, time] of [["ring-sound", 0.3], ["piston-accelerating", 0.5], ["nozzle", 0.5], ["explosion", 0.1]]) {
    const link = `#preset=${preset}&K=0&N=51&t=${time}`;
    await tab.follow(link);
    await assertSameCells(tab, link);
  }
  assert.deepEqual(tab.errors, []);
});
