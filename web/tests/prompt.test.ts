// The prompt and the transcript, in Chromium.

import assert from "node:assert/strict";
import { test } from "node:test";
import { launchChromium } from "./browsers.ts";
import { built, visiting } from "./playground.ts";

const visit = visiting(launchChromium);

test("the page and the script are each under 2.2 MB", () => {
  for (const name of ["playground.html", "dgoi.js"]) assert.ok(Buffer.byteLength(built(name)) < 2_200_000, name);
});

test(
  "each example of a first visit shows what it promises",
  visit(async (tab) => {
    const example = async (name: string) => {
      await tab.page.getByRole("button", { name }).click();
      return tab.reply();
    };
    assert.match(await example("Reduce a term"), /normal form, after 2 β-steps/);
    assert.match(await example("Click the redexes"), /ltr, rtl, applicative/);
    assert.match(await example("Church numerals"), /^\[6, 24, 120\]/);
    await example("every way");
    assert.match(await tab.page.getByRole("img", { name: "reduction graph" }).innerText(), /6 terms/);
    await example("Plot what");
    assert.equal(await tab.page.getByRole("img", { name: "plot" }).locator("polyline").count(), 4);
    await example("Watch the machine");
    assert.equal(await tab.page.frameLocator("iframe").locator("h1").textContent(), "add 2 3");
  }),
);

test(
  "a backslash becomes λ, and the core highlights and completes",
  visit(async (tab) => {
    await tab.page.keyboard.type("\\x. isze");
    await tab.page.keyboard.press("Tab");
    await tab.prompt.locator(".defined", { hasText: "iszero" }).waitFor();
    assert.equal(await tab.prompt.innerText(), "λx. iszero");
    await tab.prompt.fill(":strategy n");
    await tab.page.keyboard.press("Tab");
    await tab.page.getByRole("listbox").waitFor();
    assert.deepEqual(await tab.page.getByRole("listbox").getByRole("option").allInnerTexts(), [
      "name",
      "need",
      "normal",
    ]);
  }),
);

test(
  "an open bracket waits for more lines, and history outlasts a reload",
  visit(async (tab) => {
    await tab.page.keyboard.type("add (succ\n2) 3\n");
    await tab.lastEntry.getByText("6", { exact: true }).waitFor();
    await tab.enter("fact 3");
    await tab.reload();
    await tab.prompt.press("ArrowUp");
    assert.equal(await tab.prompt.innerText(), "fact 3");
    await tab.prompt.press("ArrowUp");
    assert.equal(await tab.prompt.innerText(), "add (succ\n2) 3");
  }),
);

test(
  "what would write a file downloads it",
  visit(async (tab) => {
    await tab.enter("mine = 3");
    for (const [entry, contents] of [
      [':save "a.lam"', /mine = 3/],
      [":trace I I > a.tex", /\\lambda/],
    ] as const) {
      const { name, bytes } = await tab.downloadBy(() => tab.enter(entry));
      assert.match(name, /^a\.(lam|tex)$/);
      assert.match(bytes.toString(), contents);
      assert.equal(await tab.reply(), `Downloaded ${name}.`);
    }
  }),
);

test(
  "pointing at a variable shows its own binder",
  visit(async (tab) => {
    await tab.enter("λx. x (λx. x x) x");
    await tab.lastEntry.locator("[data-variable]").last().hover();
    const isLit = await tab.lastEntry.locator(".bound").evaluateAll((all) => all.map((each) => each.matches(".tied")));
    assert.deepEqual(isLit, [true, true, false, false, false, true]);
  }),
);

test(
  "clicking a redex takes it, in a reduction and in a pick",
  visit(async (tab) => {
    await tab.enter(":reduce (λx. x x) ((λy. y) z)");
    const term = tab.lastEntry.locator(".term").first();
    await term.getByText("z").click();
    assert.match(await tab.reply(), /^→ +\(λx\. x x\) z/);
    await term.getByText("z").click();
    assert.match(await tab.reply(), /z z\n.*You took 2 steps/);
  }),
);

test(
  "the tree of :inspect and the graph are pictures, and a name in them is only text",
  visit(async (tab) => {
    await tab.enter(":inspect λx. x < y");
    assert.deepEqual(await tab.lastEntry.locator("svg text").allTextContents(), ["x¹", "y", "<", "λx¹"]);
    await tab.enter(":graph I I");
    assert.equal(await tab.lastEntry.locator("svg .token").count(), 1);
  }),
);

test(
  "the machine is one click away, and goes on to the normal form",
  visit(async (tab) => {
    await tab.enter("fact 3");
    await tab.click("Visualize");
    const machine = tab.page.frameLocator("iframe");
    await machine.getByRole("button", { name: "Close" }).waitFor();
    await tab.page.keyboard.press("End");
    await machine.getByText("The answer is 6").waitFor();
    assert.equal(await machine.locator("#beta").textContent(), "29");
    await tab.page.keyboard.press("Escape");
    await tab.page.locator("iframe").waitFor({ state: "detached" });
  }),
);

test(
  "the whole tutorial, stepping and the quiz work with buttons",
  visit(async (tab) => {
    let page = await tab.click("Tutorial");
    while (!page.includes("end of the tutorial")) {
      assert.doesNotMatch(page, /assertion failed|bug in dgoi|too deeply/);
      page = await tab.click(page.includes("Your turn") ? "Skip" : "Next");
    }
    await tab.enter(":step I I");
    assert.match(await tab.click("Step"), /1 .*app/);
    await tab.click("Stop");
    await tab.enter(":quiz alpha 2 seed 1");
    assert.match(await tab.click("Hint"), /arrow/);
    assert.match(await tab.click("yes"), /Right\.|Not quite\./);
    assert.match(await tab.click("Stop"), /of 1 right/);
  }),
);

test(
  "a task of the tutorial takes a derivation that is typed line by line, and Back goes back",
  visit(async (tab) => {
    await tab.enter(":tutorial 3.7");
    await tab.page.keyboard.type("eval mine : (\\x y. y x) a I\n->b (\\y. y a) I\n->b I a\n->b a\n\n");
    await tab.lastEntry.getByText("Right.").waitFor();
    assert.match(await tab.click("Back"), /names the mistake/);
  }),
);

test(
  "every control is reached by Tab, and no editor holds it",
  visit(async (tab) => {
    await tab.enter(":pick I (I z)");
    const unreached = await tab.page.evaluateHandle(() => {
      const controls = document.querySelectorAll("button, select, [role=textbox], [role=separator]");
      const left = new Set([...controls].filter((each) => each.checkVisibility()));
      document.addEventListener("focusin", ({ target }) => left.delete(target as Element));
      return left;
    });
    for (let presses = 0; presses < 50; presses++) await tab.page.keyboard.press("Tab");
    assert.deepEqual(await unreached.evaluate((left) => [...left].map((each) => each.outerHTML)), []);
    await tab.page.locator(".choice").last().press("Enter");
    assert.match(await tab.reply(), /^→ +I z/);
  }),
);

test(
  "it fits a phone, in the dark",
  visit(
    async (tab) => {
      const overflow = () =>
        tab.page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]);
      for (const key of ["(", "λ", "x", ".", " x", ")"]) {
        if (key.includes("x")) await tab.page.keyboard.type(key);
        else await tab.button(key).tap();
      }
      assert.match(await tab.click("Run"), /^λx\. x/);
      await tab.enter(":paths add 1 1");
      assert.deepEqual(await overflow(), [360, 640]);
      await tab.button("File").tap();
      assert.ok((await tab.sheet.isVisible()) && !(await tab.prompt.isVisible()));
      assert.deepEqual(await overflow(), [360, 640]);
      await tab.fillSheet("a ");
      await tab.button("→").tap();
      assert.equal(await tab.storedText(), "a →");
      assert.equal(await tab.page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(20, 23, 31)");
    },
    { viewport: { width: 360, height: 640 }, isMobile: true, hasTouch: true, colorScheme: "dark" },
  ),
);
