#!/usr/bin/env node
// The page's speed in Chromium, beside the desktop's. Run `tests/page/run` first, which builds and installs all that it needs.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { PAGE, ROOT, Tab, freshProfile, launch } from "../tests/page/browser.js";

const CELLS = 800;
const ROUNDS = 15;

/**
 * The same cases as the desktop's benchmark, in ns per cell and step. Each is the best of several rounds.
 * @param {Tab} tab
 */
async function kernels(tab) {
  console.log(execFileSync("cargo", ["bench", "-q", "--profile", "dev", "--bench", "speed", "--", "kernels"], { cwd: ROOT, encoding: "utf8" }));
  for (const [name, scheme] of [["sod", "weno-js"], ["sod", "weno-z"], ["helium-air", "weno-js"]]) {
    const tube = { ...JSON.parse(readFileSync(join(ROOT, `presets/${name}.json`), "utf8")), cells: CELLS, scheme };
    const costs = [];
    for (let round = 0; round < ROUNDS; round++) {
      costs.push(await tab.page.evaluate((json) => {
        const [start, steps] = [performance.now(), wasm_bindgen.solve(json)];
        return (1e6 * (performance.now() - start)) / steps;
      }, JSON.stringify(tube)));
    }
    console.log(`  ${name}, ${scheme}: in the page ${(Math.min(...costs) / CELLS).toFixed(1)}`);
  }
}

/**
 * How long the slices of some work are.
 * @param {import("playwright-core").BrowserContext} profile
 * @param {string} name
 * @param {string} link
 * @param {(tab: Tab) => Promise<unknown>} work
 */
async function slices(profile, name, link, work) {
  const tab = await Tab.open(profile, PAGE + link);
  await tab.page.evaluate(() => {
    const run = wasm_bindgen.runSlice;
    window.lengths = [];
    wasm_bindgen.runSlice = () => {
      const start = performance.now();
      run();
      lengths.push(performance.now() - start);
    };
  });
  await work(tab);
  const lengths = (await tab.page.evaluate(() => lengths)).sort((a, b) => a - b);
  const [median, longest] = [lengths[lengths.length >> 1], lengths.at(-1)].map(Math.round);
  console.log(`  ${name}: ${lengths.length} slices, median ${median} ms, longest ${longest} ms`);
  await tab.page.close();
}

const browser = await launch();
const profile = await freshProfile(browser);
const started = performance.now();
const first = await Tab.open(profile, `${PAGE}#preset=sod&t=0`);
console.log(`From a new tab to the first frames: ${Math.round(performance.now() - started)} ms`);
await kernels(first);
await first.page.close();
await slices(profile, "N = 20,000", "#preset=leblanc&N=20000&t=0", (tab) => tab.press("End").then(() => sleep(10_000)));
await slices(profile, "A sweep", "#preset=leblanc&t=0", (tab) => tab.press("5").then(() => tab.settle()));
await slices(profile, "A GIF", "#preset=sod&t=0.2", (tab) => tab.export("sod.gif"));
await browser.close();
