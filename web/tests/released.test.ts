// What a released playground stored, and the link that it made, still open whole.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { launchChromium } from "./browsers.ts";
import { ADDRESS, Tab, visiting } from "./playground.ts";

const visit = visiting(launchChromium);
const release = readFileSync(new URL("../../tests/cases/released-02acf02.json", import.meta.url), "utf8");
const { storage, link }: { storage: Record<string, string>; link: string } = JSON.parse(release).playground;

async function showsTheReleasedFile(tab: Tab): Promise<void> {
  await tab.summary("Everything holds");
  assert.match(await tab.sheet.innerText(), /^-- Größe\.\nthrice f x = f \(f \(f x\)\)\n:assert thrice succ 0 == 3/);
  assert.equal(await tab.page.locator("#prompt-label").textContent(), "name> ");
}

test(
  "the storage of 02acf02 opens with its file, settings, definitions and history",
  visit(async (first, context) => {
    await first.page.evaluate((stored) => Object.assign(localStorage, stored) && undefined, storage);
    const tab = await Tab.open(context);
    await showsTheReleasedFile(tab);
    await tab.prompt.press("ArrowUp");
    assert.equal(await tab.click("Run"), "12964");
  }),
);

test(
  "a link of 02acf02 opens with its file, settings and term",
  visit(async (_, context) => {
    const tab = await Tab.open(context, ADDRESS + link);
    assert.match(await tab.reply(), /^mine \(mine \(mine 1\)\)/);
    await showsTheReleasedFile(tab);
  }),
);

test(
  "a link of 02acf02 finds the copy that the page of 02acf02 made of it",
  visit(async (first, context) => {
    const { text } = JSON.parse(storage["dgoi/1/sheet/sheet.lam"] ?? "");
    const copy = JSON.stringify({ text: `${text}mine = 5`, settings: {}, setAside: [], handedOut: text });
    await first.page.evaluate((json) => localStorage.setItem("dgoi/1/sheet/sheet-2.lam", json), copy);
    const tab = await Tab.open(context, ADDRESS + link);
    await tab.reply();
    assert.match(await tab.sheet.innerText(), /mine = 5/);
    assert.deepEqual(await tab.sheetNames(), ["sheet-2.lam", "sheet.lam"]);
  }),
);
