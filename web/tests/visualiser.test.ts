// Drives the visualiser in headless Chromium. DGOI names the binary.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { launchChromium } from "./browsers.ts";

const TERM = String.raw`(\f. \x. f (f x)) ((\y. y) (\z. z)) (\w. w)`;
const folder = mkdtempSync(join(tmpdir(), "dgoi-page-"));
const dgoi = (...args: string[]) => execFileSync(process.env.DGOI ?? "dgoi", args, { encoding: "utf8" });
let browser: Browser;
let pages = 0;

before(async () => {
  browser = await launchChromium();
});

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

type Read = (...ids: string[]) => Promise<string[]>;

/** Opens the page of `term`, and checks afterwards that it logged nothing and fetched nothing. */
function withPage(term: string, options: BrowserContextOptions, use: (page: Page, read: Read) => Promise<void>) {
  return withPageAfter(`:visualize ${term}`, options, use);
}

/** The same for the page of `statements`, which end with `:visualize`. */
async function withPageAfter(
  statements: string,
  options: BrowserContextOptions,
  use: (page: Page, read: Read) => Promise<void>,
) {
  const file = join(folder, `${pages++}.html`);
  dgoi("-e", `${statements} > ${file}`);
  const page = await browser.newPage({ reducedMotion: "reduce", ...options });
  const trouble: string[] = [];
  page.on("console", (message) => trouble.push(message.text()));
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("request", (request) => request.isNavigationRequest() || trouble.push(request.url()));
  await page.goto(pathToFileURL(file).href);
  const read: Read = async (...ids) =>
    (await Promise.all(ids.map((id) => page.locator(`#${id}`).allTextContents()))).flat();
  await use(page, read);
  assert.deepEqual(trouble, []);
  await page.close();
}

test("it steps, goes back, and jumps to the next β", () =>
  withPage(TERM, {}, async (page, read) => {
    const state = () => read("name", "beta", "epsilon", "computation-stack", "box-stack");
    assert.deepEqual(await state(), ["start", "0", "0", "□", "★"]);
    await page.click("#step");
    await page.keyboard.press("ArrowRight");
    assert.deepEqual(await state(), ["der", "0", "2", "@", "◇:★"]);
    await page.click("#next-beta");
    assert.deepEqual(await read("name", "beta", "focus"), ["beta", "1", "⟦λx. f (f x)⟧"]);
    await page.click("#back");
    assert.deepEqual(await read("name", "beta", "flag"), ["lam-enter", "0", "λ"]);
    assert.equal(await page.locator("#nodes :is(.lambda, .application).going").count(), 2);
    await page.locator("#scrubber").fill("24");
    assert.deepEqual(await read("name", "sigma"), ["copy", "1"]);
    assert.equal(await page.locator("#nodes .copied").count(), 3);
  }));

test("each strategy ends with the machine's own counts", () =>
  withPage(TERM, {}, async (page, read) => {
    for (const strategy of ["ltr", "rtl", "name", "normal", "need"]) {
      await page.click(`#strategy-${strategy}`);
      assert.deepEqual(await read("name"), ["start"]);
      await page.keyboard.press("End");
      const run = JSON.parse(dgoi("--json", "-s", strategy, "-e", TERM));
      const { beta, sigma, epsilon } = run.total;
      assert.deepEqual(await read("beta", "sigma", "epsilon"), [beta, sigma, epsilon].map(String));
    }
  }));

test("it says where the value is, and goes on to the normal form", () =>
  withPage("fact 3", {}, async (page, read) => {
    await page.locator("#scrubber").fill("7");
    assert.match((await read("sentence")).join(), /This is the value/);
    await page.keyboard.press("End");
    assert.match((await read("sentence")).join(), /^The answer is /);
    assert.equal((await read("before", "focus", "after")).join("").match(/f \(|f ⟦/g)?.length, 6);
  }));

test("it follows the token at a readable size, and can show the whole graph", () =>
  withPage("add 2 3", { viewport: { width: 1280, height: 720 } }, async (page) => {
    const scale = async () => Number((await page.getAttribute("#camera", "transform"))?.match(/scale\((.*)\)/)?.[1]);
    const stage = await page.locator("#graph").boundingBox();
    const scales = [];
    for (let step = 0; step < 100; step += 9) {
      await page.locator("#scrubber").fill(String(step));
      await page.click("#step");
      const token = await page.locator("#token").boundingBox();
      assert.ok(stage && token);
      const { x, y, width, height } = token;
      assert.ok(
        x >= stage.x && y >= stage.y && x + width <= stage.x + stage.width && y + height <= stage.y + stage.height,
      );
      assert.ok((await scale()) >= 0.85);
      await page.click("#fit");
      scales.push(await scale());
      await page.click("#fit");
    }
    assert.ok(Math.min(...scales) < 0.85);
  }));

test("it plays to the end, and a node that survives is the same element throughout", () =>
  withPage("K I I", { reducedMotion: "no-preference" }, async (page, read) => {
    const lastArgument = await page.locator("#nodes .folded").last().elementHandle();
    await page.locator("#speed").fill("8");
    await page.click("#next-beta");
    await page.locator("#nodes .contraction").first().waitFor();
    assert.ok(await lastArgument?.evaluate((element) => element.isConnected));
    await page.keyboard.press(" ");
    await page.getByText("The answer is").waitFor();
    assert.deepEqual(await read("beta", "play"), ["2", "Play"]);
  }));

test("it pans, zooms and fits again", () =>
  withPage(TERM, {}, async (page) => {
    const seen = new Set();
    const look = async () => seen.add(await page.getAttribute("#camera", "transform"));
    await look();
    await page.mouse.move(300, 300);
    await page.mouse.down();
    await page.mouse.move(340, 320);
    await page.mouse.up();
    await look();
    await page.click("#zoom-in");
    await look();
    await page.keyboard.press("f");
    await look();
    assert.equal(seen.size, 3);
  }));

test("it says when a run is cut, or a graph too large", async () => {
  await withPage("omega", {}, async (_page, read) =>
    assert.match((await read("cut")).join(), /^This run is cut after \d+/),
  );
  await withPage(`f${" a".repeat(400)}`, {}, async (page, read) => {
    await page.keyboard.press("ArrowRight");
    await page.click("#play");
    assert.match((await read("cut")).join(), /too large.*300 nodes/);
  });
});

test("it fits a phone, and follows the dark setting", () =>
  withPage("add 2 3", { viewport: { width: 360, height: 740 }, colorScheme: "dark" }, async (page) => {
    const { scrollWidth, scrollHeight } = await page.evaluate(() => {
      const { scrollWidth, scrollHeight } = document.documentElement;
      return { scrollWidth, scrollHeight };
    });
    assert.deepEqual([scrollWidth, scrollHeight], [360, 740]);
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.equal(await background(), "rgb(20, 23, 31)");
    await page.click("#theme");
    assert.equal(await background(), "rgb(255, 255, 255)");
  }));

test("passing moves the token over a graph that stays still, and ends at the head", () =>
  withPage("I I I", {}, async (page, read) => {
    await page.click("#strategy-pass");
    const graph = () => page.locator("#nodes, #links, #boxes").evaluateAll((all) => all.map((each) => each.innerHTML));
    const atStart = await graph();
    await page.click("#step");
    assert.deepEqual(await read("name", "computation-stack"), ["app-in", "•"]);
    await page.keyboard.press("End");
    assert.deepEqual(await read("epsilon", "sentence"), [
      "12",
      "The token builds no value, but has found its head: λx. …",
    ]);
    assert.deepEqual(await graph(), atStart);
  }));

test("it opens where the stepped run stands", async () => {
  const opensAt = (view: string, expected: string[]) =>
    withPageAfter(`:view ${view}\n:step ${TERM}\n:step 2\n:visualize`, {}, async (_, read) =>
      assert.deepEqual(await read("name", "epsilon"), expected),
    );
  await opensAt("token", ["der", "2"]);
  await opensAt("beta", ["beta", "10"]);
  await opensAt("pass", ["app-in", "2"]);
});
