// <dgoi-example> in course notes and in reveal.js slides, in Chromium.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import type { BrowserContext, Locator, Page } from "playwright-core";
import { launchChromium } from "./browsers.ts";
import { built, serve, visiting } from "./playground.ts";

const visit = visiting(launchChromium);
const example = (text: string) => `<dgoi-example>${text}</dgoi-example>`;
const button = (within: Locator, name: string) => within.getByRole("button", { name, exact: true });

async function openNotes(context: BrowserContext, body: string, headers = {}): Promise<Page> {
  await serve(context, "dgoi.js", built("dgoi.js"));
  const html = `<!DOCTYPE html><meta charset="utf-8"><link rel="icon" href="data:,"><script src="dgoi.js"></script>`;
  const page = await context.newPage();
  await page.goto(await serve(context, "notes.html", html + body, headers));
  return page;
}

/** Brings the example of this index into view, and waits until it shows `words`. */
async function shown(page: Page, index: number, words: string | RegExp): Promise<Locator> {
  const found = page.locator("dgoi-example").nth(index);
  await found.scrollIntoViewIfNeeded();
  await found.locator('[aria-busy="false"] .output', { hasText: words }).waitFor();
  return found;
}

test(
  "an example shows its result, and can be stepped, edited and reset",
  visit(async (_, context) => {
    const page = await openNotes(context, example(":reduce (λx. x x) I"));
    const first = await shown(page, 0, "after 2 β-steps");
    await button(first, "Step").click();
    await button(first, "Back").waitFor();
    await shown(page, 0, "(λx. x x) I");
    await page.keyboard.press("Enter");
    await first.locator(".entry").nth(1).getByText("→").waitFor();
    assert.doesNotMatch(await first.locator(".output").innerText(), /normal form|:back/);
    await first.getByRole("textbox", { name: "example" }).fill("(\\x. x + x) 21");
    await shown(page, 0, /^42$/);
    await button(first, "Reset").click();
    await shown(page, 0, "after 2 β-steps");
    assert.equal(await first.getByRole("textbox").innerText(), ":reduce (λx. x x) I");
    await first.locator(".term").first().getByText("I").click();
    await shown(page, 0, "Click the redex");
  }),
);

test(
  "an example holds a derivation, an assertion or a question, and sees no other's definitions",
  visit(async (_, context) => {
    const derivation = "<pre>\n    n = K a\n    eval mine : n b\n      ->b (λy. a) b\n      ->b b\n  </pre>";
    const texts = [derivation, ":assert n == K a", ":quiz alpha", ":save mine.lam"];
    const page = await openNotes(context, texts.map(example).join(""));
    const first = await shown(page, 0, "error: in `mine`");
    await shown(page, 1, "assertion failed");
    await shown(page, 3, "may not start a download");
    const quiz = await shown(page, 2, "Type your answer");
    const question = await quiz.locator(".entry .lines").last().innerText();

    await first.getByRole("textbox").press("Control+End");
    await page.keyboard.press("Backspace");
    await page.keyboard.type("a");
    await shown(page, 0, "mine holds, in 2 steps");
    // The interpreter has served another example since, and still has to know this question.
    await quiz.getByRole("textbox", { name: "prompt" }).press("Enter");
    assert.equal(await quiz.locator(".entry").nth(1).locator(".lines").innerText(), question);
    await shown(page, 2, "");
    await quiz.getByRole("textbox", { name: "prompt" }).fill("yes");
    await page.keyboard.press("Enter");
    await shown(page, 2, /Right\.|Not quite\./);
  }),
);

test(
  "fifty examples start as they come into view, share one interpreter, and take no focus",
  visit(async (_, context) => {
    const texts = Array.from({ length: 50 }, (_, index) => `<p style="height: 100px"></p>${example(`100 + ${index}`)}`);
    await context.addInitScript(`{
      const send = Worker.prototype.postMessage;
      window.interpreters = new Set();
      Worker.prototype.postMessage = function (message) { interpreters.add(this); send.call(this, message); };
    }`);
    const page = await openNotes(context, texts.join(""));
    await shown(page, 0, "100");
    assert.equal(await page.locator("dgoi-example").last().locator(".example").count(), 0);
    assert.equal(await page.evaluate(() => scrollY), 0);
    for (let index = 1; index < 50; index++) await shown(page, index, String(100 + index));
    assert.ok(await page.evaluate(() => document.activeElement === document.body));
    // A busy machine can make a request look slow, which starts another interpreter until that request is done.
    assert.ok((await page.evaluate<number>("interpreters.size")) < 10);
    while (page.workers().length > 1) await Promise.race(page.workers().map((each) => each.waitForEvent("close")));
  }),
);

test(
  "an example that loops or overflows holds up no other",
  visit(async (_, context) => {
    const deep = `${"(".repeat(20_000)}x${")".repeat(20_000)}`;
    const page = await openNotes(context, [":set limit 0; omega", ":step I a", deep].map(example).join(""));
    const looping = page.locator("dgoi-example").first();
    await shown(page, 2, "nested too deeply");
    await button(await shown(page, 1, "I a"), "Continue").click();
    await shown(page, 1, "is reached");
    await button(looping, "Stop").click();
    await shown(page, 0, "Stopped.");
  }),
);

test(
  "an example neither takes the page's styles nor leaks its own",
  visit(async (_, context) => {
    const body = `<button class="main">Mine</button><p class="error entry">Mine</p>${example(":reduce I a")}`;
    const loud = `<style>html { font-size: 40px } * { color: red !important; font: italic 30px serif !important;
      letter-spacing: 4px; text-align: center; text-transform: uppercase; --accent: lime } button { margin: 1em }</style>`;
    const looks = async (style: string) => {
      const page = await openNotes(context, style + body);
      const box = (await shown(page, 0, "normal form")).locator(".example");
      const inside = await box.locator("*").evaluateAll((all) =>
        all.map((each) => {
          const { color, font, letterSpacing, textTransform, textAlign } = getComputedStyle(each);
          return [color, font, letterSpacing, textTransform, textAlign, each.clientHeight].join();
        }),
      );
      return {
        inside,
        sheets: await page.evaluate(() => document.styleSheets.length + document.adoptedStyleSheets.length),
      };
    };
    const plain = await looks("");
    assert.deepEqual((await looks(loud)).inside, plain.inside);
    assert.equal(plain.sheets, 0);
  }),
);

test(
  "with no scripts or no Worker, an example's text still shows",
  visit(
    async (_, context) => {
      const under = (policy: string) => openNotes(context, example("add 2 3"), { "Content-Security-Policy": policy });
      assert.equal(await (await under("script-src 'none'")).locator("body").innerText(), "add 2 3");
      const page = await under("worker-src 'none'");
      await page.locator(".example", { hasText: /add 2 3.*worker-src blob:/ }).waitFor();
    },
    { logs: /Content Security Policy/ },
  ),
);

test(
  "in reveal.js an example starts with its slide, and its keys do not turn the slides",
  visit(async (_, context) => {
    for (const name of ["reveal.js", "reveal.css"])
      await serve(
        context,
        name,
        readFileSync(new URL(`../node_modules/reveal.js/dist/${name}`, import.meta.url), "utf8"),
      );
    const slides = ["One", example(":step I (I a)"), "Three"].map((slide) => `<section>${slide}</section>`).join("");
    const page = await openNotes(
      context,
      `<link rel="stylesheet" href="reveal.css"><div class="reveal"><div class="slides">${slides}</div></div>
      <script src="reveal.js"></script><script>Reveal.initialize({ transition: "none" })</script>`,
    );
    const slide = () => page.evaluate<number>("Reveal.getIndices().h");
    await page.locator(".reveal.ready").waitFor();
    await page.keyboard.press("ArrowRight");
    const live = await shown(page, 0, "I (I a)");
    await page.waitForFunction(() => {
      const box = document.querySelector("section.present")?.getBoundingClientRect();
      return box && Math.abs(box.top - (innerHeight - box.bottom)) < 4;
    });
    await button(live, "Step").press("Space");
    await live.locator(".entry").nth(1).getByText("→").first().waitFor();
    await live.getByRole("textbox", { name: "example" }).click();
    await page.keyboard.press("Control+a");
    await page.keyboard.type("snd (pair b n)");
    await page.keyboard.press("ArrowLeft");
    await shown(page, 0, /^n$/);
    assert.equal(await slide(), 1);
    await page.keyboard.press("Escape");
    await page.keyboard.press("ArrowRight");
    assert.equal(await slide(), 2);
  }),
);
