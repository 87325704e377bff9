// What the test files share: one browser, and a fresh profile for each test.

import { after, test } from "node:test";
import { Tab, freshProfile, launch } from "./browser.js";

export const browser = await launch();
after(() => browser.close());

/** Places in a page of 1280 × 720, with the editor open on two states. */
export const AT = { rightPressure: [1070, 114], cells: [232, 275], every: [95, 352] };

export function inProfile(name, options, body) {
  test(name, async (context) => {
    const profile = await freshProfile(browser, options);
    context.after(() => profile.close());
    await body(profile);
  });
}

/** Sod's tube at its end, with another pressure on the right. */
export async function edited(profile, pressure, url) {
  const tab = await Tab.open(profile, url);
  await tab.press("End", "F2");
  await tab.fill(AT.rightPressure, pressure);
  return tab;
}
