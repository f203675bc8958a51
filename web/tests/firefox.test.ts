// What differs between browsers: the Worker, the stack, storage and the editor.

import assert from "node:assert/strict";
import { test } from "node:test";
import { launchFirefox } from "./browsers.ts";
import { visiting } from "./playground.ts";

const visit = visiting(launchFirefox);

test(
  "Firefox answers, checks the sheet, takes a click and shows the machine",
  visit(async (tab) => {
    await tab.summary("Everything holds");
    assert.equal(await tab.enter("fact 7"), "5040");
    assert.match(await tab.enter("range 1 2000"), /^\[1, 2, 3, /);
    await tab.enter(":pick (\\x. x x) ((\\y. y) z)");
    await tab.lastEntry.locator(".term").getByText("z").click();
    assert.match(await tab.reply(), /\(λx\. x x\) z/);
    await tab.click("Visualize");
    await tab.page.waitForFunction(() => frames[0]?.document.querySelector("#nodes .lambda"));
  }),
);

test(
  "Firefox keeps the definitions through Stop, an overflow and a reload",
  visit(async (tab) => {
    await tab.enter("n = 4; :set limit 0");
    await tab.submit("omega");
    assert.match(await tab.click("Stop"), /Stopped/);
    assert.match(await tab.enter(`${"(".repeat(50_000)}x${")".repeat(50_000)}`), /nested too deeply/);
    await tab.reload();
    assert.equal(await tab.enter("twice succ n"), "6");
  }),
);
