// Several tabs share one store, and none undoes another's work. In Chromium.

import assert from "node:assert/strict";
import { test } from "node:test";
import { launchChromium } from "./browsers.ts";
import { Tab, visiting } from "./playground.ts";

const visit = visiting(launchChromium);

test(
  ":reset starts one tab afresh, and erases nothing",
  visit(async (lecture, context) => {
    const other = await Tab.open(context);
    await lecture.enter("a = 1; b = 2; twice = 16");
    assert.match(await lecture.enter("c = 4; :reset; d = 8; f a b c"), /^f a b c$/m);
    await lecture.reload();
    assert.equal(await lecture.enter("f a"), "f a");
    assert.equal(await lecture.enter("d"), "8");
    assert.equal(await other.enter("a + b + c + d + twice"), "31");
    assert.equal(await lecture.enter("twice succ 5"), "7");

    await lecture.button("Bring back definitions").click();
    await lecture.inForce.getByText("a, b, twice, c, d").waitFor();
    await lecture.enter(":unlet a");
    await other.inForce.getByText(/^b, twice, c, d$/).waitFor();
  }),
);

test(
  "a slow entry does not undo what another tab has defined or forgotten meanwhile",
  visit(async (slow, context) => {
    await slow.enter("x = 1; gone = 1");
    const quick = await Tab.open(context);
    // Holding back the Worker's messages makes an entry as slow as is needed.
    await slow.page.evaluate(`{
      const send = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (request) {
        if (request.kind === "enter" && !window.release) window.release = () => send.call(this, request);
        else send.call(this, request);
      };
    }`);
    await slow.submit("y = x + 10; :set limit 5000");
    await slow.page.waitForFunction(() => "release" in window);
    await quick.enter("x = 2; z = 100; :unlet gone; :set eta on");
    await slow.page.waitForFunction(() => localStorage["dgoi/1/sheet/sheet.lam"].includes("eta"));
    await slow.page.evaluate("window.release()");
    await slow.reply();
    await quick.inForce.getByText("y").waitFor();
    await quick.inForce.getByText("limit 5,000, eta on").waitFor();
    for (const tab of [slow, quick]) assert.match(await tab.enter("[x, y, z, gone]"), /^\[2, 11, 100, gone\]/);
  }),
);

/** A page is told of no change that it makes itself, just as one in the back/forward cache is told of none. */
const changeUnseen = (tab: Tab, text: string) =>
  tab.page.evaluate((text) => localStorage.setItem("dgoi/1/sheet/sheet.lam", JSON.stringify({ text })), text);

test(
  "a page that comes back from the back/forward cache reads the store again",
  visit(async (tab) => {
    await changeUnseen(tab, "later = 1");
    await tab.page.evaluate(() => dispatchEvent(new PageTransitionEvent("pageshow", { persisted: true })));
    await tab.sheet.press("Control+End");
    await tab.page.keyboard.type("0");
    assert.deepEqual([await tab.storedText(), await tab.sheetNames()], ["later = 10", ["sheet.lam"]]);
  }),
);

test(
  "a change that a page was never told of is kept beside its own",
  visit(async (tab) => {
    await tab.fillSheet("mine = 1");
    await changeUnseen(tab, "theirs = 1");
    await tab.page.keyboard.type("0");
    assert.match(await tab.page.getByRole("alert").innerText(), /now the file sheet-2\.lam/);
    assert.deepEqual([await tab.storedText(), await tab.storedText("sheet-2.lam")], ["mine = 10", "theirs = 1"]);
  }),
);
