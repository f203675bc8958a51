// Making and opening links, in Chromium.

import assert from "node:assert/strict";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { launchChromium } from "./browsers.ts";
import { ADDRESS, built, linkTo, SITE, serve, Tab, visiting } from "./playground.ts";

const visit = visiting(launchChromium);

async function sharedLink({ page }: Tab): Promise<string> {
  const field = page.getByRole("textbox", { name: "Link" });
  await page.waitForFunction((input) => (input as HTMLInputElement).value, await field.elementHandle());
  return field.inputValue();
}

test(
  "a link carries the sheet, the strategy and a term, and leaves the student's work alone",
  visit(async (_, context) => {
    const teacher = await Tab.open(context, await serve(context, "playground.html", built("playground.html")));
    await teacher.fillSheet("n = 7");
    await teacher.enter(":strategy ltr");
    await teacher.enter("n + 1");
    await teacher.button("Share").click();
    const address = (await sharedLink(teacher)).replace(`${SITE}playground.html`, ADDRESS);
    await teacher.page.close();

    const own = await Tab.open(context);
    await own.fillSheet("mine = 1");
    await own.enter("n = 20");
    const student = await Tab.open(context, address);
    assert.equal(await student.reply(), "8");
    assert.equal(await student.page.locator("#prompt-label").textContent(), "ltr> ");
    await student.fillSheet("n = 30");
    assert.equal(await (await Tab.open(context, address)).reply(), "31");
    await own.reload();
    assert.equal(await own.enter("n + mine"), "21");
    assert.equal(await own.page.locator("#prompt-label").textContent(), "need> ");
    assert.deepEqual(await own.sheetNames(), ["sheet-2.lam", "sheet.lam"]);
  }),
);

test(
  "a link has a file's rights",
  visit(async (own, context) => {
    await own.enter("n = 20");
    const tab = await Tab.open(
      context,
      linkTo({ name: "a.lam", sheet: ":reset\n:save b.lam", settings: {}, term: "n = 0; :save c.lam" }),
    );
    assert.match(await tab.reply(), /is not run[\s\S]*may not start a\s+download/);
    await tab.summary("An error on line 2");
    assert.equal(await tab.enter("n + 1"), "21");
  }),
);

test(
  "a link that is cut, or is from a later version, is refused in words",
  visit(async (_, context) => {
    const whole = linkTo({ name: "a.lam", sheet: "n = 1", settings: {}, term: "" });
    for (const [address, words] of [
      [whole.slice(0, -5), /damaged/],
      [whole.replace("#1.", "#2."), /later/],
    ] as const) {
      const tab = await Tab.open(context, address);
      assert.match(await tab.page.getByRole("alert").innerText(), words);
      assert.deepEqual(await tab.sheetNames(), ["sheet.lam"]);
    }
  }),
);

test(
  "Share on a file asks for the page's public address, and its link shows the reduction that was on the screen",
  visit(async (teacher, context) => {
    await teacher.enter(":reduce (λx. x x) I");
    await teacher.button("Share").click();
    await teacher.page.getByText("no address that others can open").waitFor();
    await teacher.page.locator("#copy:disabled").waitFor();
    assert.equal(await teacher.page.getByRole("textbox", { name: "Link" }).inputValue(), "");
    const address = await serve(context, "playground.html", built("playground.html"));
    await teacher.page.getByRole("textbox", { name: "Address" }).fill(address);

    const student = new Tab(await context.newPage());
    await student.page.setViewportSize({ width: 360, height: 640 });
    await student.page.goto(await sharedLink(teacher));
    await student.lastEntry.locator(".row").nth(2).waitFor();
  }),
);

test(
  "a link that is opened again keeps the student's settings, and another link gets a copy of its own",
  visit(async (_, context) => {
    const exercise = { name: "a.lam", sheet: "n = 1", settings: { strategy: "name" }, term: "n" };
    const opened = async (change: object) => {
      const tab = await Tab.open(context, linkTo({ ...exercise, ...change }));
      return [await tab.reply(), await tab.page.locator("#prompt-label").textContent()];
    };
    const first = await Tab.open(context, linkTo(exercise));
    await first.enter(":strategy rtl");
    await first.fillSheet("n = 2");
    assert.deepEqual(await opened({ name: "b.lam" }), ["1", "name> "]);
    assert.deepEqual(await opened({ settings: { strategy: "ltr" } }), ["1", "ltr> "]);
    assert.deepEqual(await opened({ term: "n + 4" }), ["5", "name> "]);
    assert.deepEqual(await opened({}), ["2", "rtl> "]);
  }),
);

test(
  "links that leave the sheet out share one empty sheet, until the student writes in it",
  visit(async (teacher, context) => {
    await teacher.button("Share").click();
    await teacher.page.getByRole("checkbox").uncheck();
    await teacher.page.getByRole("textbox", { name: "Address" }).fill(SITE);
    const [, data = ""] = (await sharedLink(teacher)).split("#1.");
    const exercise = JSON.parse(gunzipSync(Buffer.from(data, "base64url")).toString());
    const open = async (term: string) => {
      const tab = await Tab.open(context, linkTo({ ...exercise, term }));
      assert.equal(await tab.reply(), term);
      return tab;
    };
    await open("7");
    await (await open("8")).fillSheet("mine = 1");
    assert.deepEqual(await (await open("9")).sheetNames(), ["sheet-2.lam", "sheet-3.lam", "sheet.lam"]);
  }),
);
