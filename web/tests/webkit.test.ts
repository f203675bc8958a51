// What differs between browsers, in WebKit. Playwright drives only its own build, so Debian's is driven by WebDriver.

import assert from "node:assert/strict";
import { type ChildProcess, spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { Builder, By, Key, until, type WebDriver, type WebElement } from "selenium-webdriver";
import { waitForServer } from "selenium-webdriver/http/util.js";
import { findFreePort } from "selenium-webdriver/net/portprober.js";
import { ADDRESS } from "./playground.ts";

const PATIENCE = 60_000;
let server: ChildProcess;
let driver: WebDriver;

before(async () => {
  const port = await findFreePort("127.0.0.1");
  const command = [process.env.WEBKIT_DRIVER ?? "WebKitWebDriver", `--port=${port}`];
  // The display, the driver and the browser get a process group of their own, so that they can be ended together.
  server = spawn("xvfb-run", ["--auto-servernum", ...command], { detached: true, stdio: "ignore" });
  await waitForServer(`http://127.0.0.1:${port}`, PATIENCE);
  driver = await new Builder()
    .usingServer(`http://127.0.0.1:${port}`)
    .withCapabilities({ browserName: "MiniBrowser" })
    .build();
});

after(async () => {
  try {
    await driver?.quit();
  } finally {
    if (server?.pid) process.kill(-server.pid);
  }
});

const find = (selector: string) => driver.wait(until.elementLocated(By.css(selector)), PATIENCE);

/** Waits until the text of the element at `selector` matches `words`. */
async function shows(selector: string, words: RegExp, root = "document"): Promise<void> {
  const text = () =>
    driver.executeScript<string>(`return ${root}?.querySelector(arguments[0])?.textContent ?? ""`, selector);
  await driver.wait(async () => words.test(await text()), PATIENCE, `${selector} never showed ${words}`);
}

async function enter(text: string, reply: RegExp): Promise<void> {
  await find("#prompt-label:not(:empty)");
  await (await find("#prompt .cm-content")).sendKeys(text, Key.ENTER);
  await shows('#log[aria-busy="false"] .entry:last-child > :last-child', reply);
}

test("WebKit answers, checks the sheet, and keeps its work through Stop, an overflow and a reload", async () => {
  await driver.get(ADDRESS);
  await shows("#summary", /Everything holds/);
  await enter("fact 7", /^5040$/);
  await enter("n = 4; :set limit 0", /limit setting/);
  await (await find("#prompt .cm-content")).sendKeys("omega", Key.ENTER);
  await shows(".progress", /transitions/);
  await (await find("#controls .bar:not([hidden]) .main")).click();
  await shows("#log", /Stopped/);
  const deep = `${"(".repeat(50_000)}x${")".repeat(50_000)}`;
  await driver.executeScript('document.execCommand("insertText", false, arguments[0])', deep);
  await enter("", /nested too deeply/);
  await driver.navigate().refresh();
  await shows("#log", /5040/);
  await enter("twice succ n", /^6$/);
});

test("WebKit keeps a line break that is typed under a message, and reads the store again after going back", async () => {
  const store = (text: string) =>
    driver.executeScript('localStorage["dgoi/1/sheet/sheet.lam"] = arguments[0]', JSON.stringify({ text }));
  const elsewhere = new URL("web/elsewhere.html", ADDRESS);
  writeFileSync(elsewhere, "<!DOCTYPE html>");
  await driver.get(ADDRESS);
  await find("#prompt-label:not(:empty)");
  await driver.executeScript("location.href = arguments[0]", elsewhere.href);
  await driver.wait(until.urlIs(elsewhere.href), PATIENCE);
  await store(":assert 1 == 2\nb = 1");
  await driver.navigate().back();
  await find(".below");
  await (await find("#editor .cm-line")).click();
  await driver.actions().sendKeys(Key.END, Key.ENTER, "n = 1").perform();
  await shows("#editor", /n = 1/);
  const stored = await driver.executeScript<string>('return localStorage["dgoi/1/sheet/sheet.lam"]');
  assert.equal(JSON.parse(stored).text, ":assert 1 == 2\nn = 1\nb = 1");
});

test("WebKit runs an example, and takes typing in it", async () => {
  const notes = new URL("web/notes.html", ADDRESS);
  writeFileSync(notes, '<!DOCTYPE html><script src="../dgoi.js"></script><dgoi-example>add 2 3</dgoi-example>');
  await driver.get(notes.href);
  const root = 'document.querySelector("dgoi-example").shadowRoot';
  await shows(".output", /^5$/, root);
  await (await driver.executeScript<WebElement>(`return ${root}.querySelector(".cm-line")`)).click();
  await driver.actions().sendKeys(Key.END, "0 + 1").perform();
  await shows(".output", /^33$/, root);
});
