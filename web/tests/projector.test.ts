// The playground in a lecture, in Chromium.

import assert from "node:assert/strict";
import { test } from "node:test";
import { launchChromium } from "./browsers.ts";
import { type Tab, visiting } from "./playground.ts";

const visit = visiting(launchChromium);
const promptWidth = async (tab: Tab) => (await tab.page.locator("#prompt-pane").boundingBox())?.width ?? 0;
const textSize = (tab: Tab) => tab.page.getByRole("log").evaluate((log) => getComputedStyle(log).fontSize);

test(
  "the sheet can be resized and hidden, and the text enlarged, and a reload keeps all three",
  visit(async (tab) => {
    const divider = tab.page.getByRole("separator");
    await divider.hover();
    await tab.page.mouse.down();
    await tab.page.mouse.move(320, 300);
    await tab.page.mouse.up();
    await divider.press("ArrowLeft");
    assert.ok(Math.abs((await promptWidth(tab)) - 0.8 * 1280) < 2);
    await tab.button("File").click();
    for (const name of ["Larger text", "Larger text", "Larger text", "Smaller text"]) await tab.button(name).click();
    await tab.reload();
    assert.deepEqual([await promptWidth(tab), await textSize(tab)], [1280, "24px"]);
    assert.equal(await tab.enter("twice succ 5"), "7");
    await tab.button("File").click();
    assert.ok(Math.abs((await promptWidth(tab)) - 0.8 * 1280) < 2);
  }),
);

test(
  "Clear empties the transcript, and forgets nothing else",
  visit(async (tab) => {
    await tab.enter("n = 4");
    await tab.button("Clear").click();
    assert.equal((await tab.page.locator("#scroller").innerText()).trim(), "");
    await tab.reload();
    assert.equal(await tab.page.getByRole("log").innerText(), "");
    assert.equal(await tab.enter("n"), "4");
  }),
);

test(
  "a reduction that stops at a value offers to go on",
  visit(async (tab) => {
    assert.match(await tab.enter(":reduce succ 0"), /stops here/);
    assert.match(await tab.click("Continue"), /This is the normal form/);
    assert.equal(await tab.button("Continue").count(), 0);
  }),
);

test(
  "a picture and a table are saved as SVG and PNG, in the colours for paper",
  visit(
    async (tab) => {
      await tab.enter(":growth n 1..3 n (λx. x x) I");
      for (const [what, contents] of [
        ["picture", /<polyline/],
        ["text", /fill="rgb\(31, 36, 48\)"[^>]*>need /],
      ] as const) {
        const save = (format: string) => tab.downloadBy(() => tab.button(`Save the ${what} as ${format}`).click());
        const svg = (await save("SVG")).bytes.toString();
        assert.match(svg, contents);
        const { name, bytes } = await save("PNG");
        const width = Number(svg.match(/^<svg[^>]* width="(\d+)"/)?.[1]);
        assert.deepEqual(
          [name, bytes.toString("latin1", 1, 4), bytes.readUInt32BE(16)],
          [`${what}.png`, "PNG", 3 * width],
        );
      }
    },
    { colorScheme: "dark" },
  ),
);
