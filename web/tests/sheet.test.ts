// The sheet, files and links, in Chromium.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { launchChromium } from "./browsers.ts";
import { ADDRESS, Tab, visiting } from "./playground.ts";

const visit = visiting(launchChromium);
const names = (tab: Tab) => tab.page.locator("#sheets option").allInnerTexts();
const link = (exercise: object) => `${ADDRESS}#1.${gzipSync(JSON.stringify(exercise)).toString("base64url")}`;

test(
  "verdicts, answers and errors appear in place as one types",
  visit(async (tab) => {
    await tab.summary("Everything holds");
    await tab.sheet.fill("add 2 3\nconf a :\n  (λx y. x y) y z\n  ->b (λy. y y) z\n");
    await tab.page.keyboard.type("  ->b z z");
    await tab.page.locator(".cm-line", { hasText: "->b z z✓" }).waitFor();
    await tab.summary("An error on line 4");
    assert.equal(await tab.page.locator(".answer").innerText(), "5");
    assert.match(await tab.page.locator(".is-error").innerText(), /y is captured by λy/);
    assert.equal((await tab.page.locator(".at-error").allInnerTexts()).join(""), "->b (λy. y y) z");
  }),
);

test(
  "the sheet is checked under the strategy that is chosen",
  visit(async (tab) => {
    await tab.page.getByRole("combobox", { name: "Strategy" }).selectOption("name");
    await tab.sheet.fill("conf a :\n  (λx. y) ((λz. z) w)\n  -> y");
    await tab.page.locator(".cm-line", { hasText: "-> y✓" }).waitFor();
    await tab.enter(":strategy ltr");
    await tab.summary("An error on line 3");
  }),
);

test(
  "a sheet that never ends holds up neither the prompt nor the typing",
  visit(async (tab) => {
    await tab.sheet.fill("n = 4\n:set limit 0\nomega");
    await tab.summary("Checking");
    assert.equal(await tab.enter("n + 1"), "5");
    await tab.button("Cancel").click();
    await tab.summary("Stopped");
    await tab.sheet.fill(":assert 1 == 1");
    await tab.summary("Everything holds");
  }),
);

test(
  "files are opened and dropped beside the other sheets, and saved",
  visit(async (tab) => {
    const buffer = Buffer.from("\ufeffone = \\f x. f x\r\n:assert one == 2\r\n", "utf16le");
    await tab.page.locator("#file").setInputFiles({ name: "sheet.lam", mimeType: "text/plain", buffer });
    await tab.summary("An error on line 2");
    const [download] = await Promise.all([tab.page.waitForEvent("download"), tab.button("Save").click()]);
    assert.equal(readFileSync(await download.path(), "utf8"), "one = \\f x. f x\n:assert one == 2\n");

    const drop = async (name: string, contents: string) => {
      const dataTransfer = await tab.page.evaluateHandle(
        ([name = "", contents = ""]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([contents], name));
          return transfer;
        },
        [name, contents],
      );
      await tab.sheet.dispatchEvent("drop", { dataTransfer });
    };
    await drop("uses.lam", ":load sheet.lam\n:assert twice I == I");
    await tab.summary("Everything holds");
    await drop("picture.png", "\0\0\0\x01");
    await tab.page.getByRole("alert").getByText("picture.png has not been opened: it is not text").waitFor();
    assert.deepEqual(await names(tab), ["sheet-2.lam", "sheet.lam", "uses.lam"]);
    tab.page.once("dialog", (dialog) => dialog.accept());
    await tab.button("Delete").click();
    assert.deepEqual(await names(tab), ["sheet-2.lam", "sheet.lam"]);
  }),
);

test(
  "a link carries the sheet, the strategy and a term, and leaves the student's work alone",
  visit(async (teacher, context) => {
    await teacher.sheet.fill("n = 7");
    await teacher.enter(":strategy ltr");
    await teacher.enter("n + 1");
    await teacher.button("Share").click();
    const field = teacher.page.getByRole("textbox", { name: "Link" });
    await teacher.page.waitForFunction((input) => (input as HTMLInputElement).value, await field.elementHandle());
    const address = await field.inputValue();
    await teacher.page.evaluate(() => localStorage.clear());
    await teacher.page.close();

    const own = await Tab.open(context);
    await own.sheet.fill("mine = 1");
    await own.enter("n = 20");
    const student = await Tab.open(context, address);
    assert.equal(await student.reply(), "8");
    assert.equal(await student.page.locator("#prompt-label").textContent(), "ltr> ");
    await student.sheet.fill("n = 30");
    assert.equal(await (await Tab.open(context, address)).reply(), "31");
    await own.reload();
    assert.equal(await own.enter("n + mine"), "21");
    assert.equal(await own.page.locator("#prompt-label").textContent(), "need> ");
    assert.deepEqual(await names(own), ["sheet-2.lam", "sheet.lam"]);
  }),
);

test(
  "a link has a file's rights",
  visit(async (own, context) => {
    await own.enter("n = 20");
    const tab = await Tab.open(
      context,
      link({ name: "a.lam", sheet: ":reset\n:save b.lam", settings: {}, term: "n = 0; :save c.lam" }),
    );
    assert.match(await tab.reply(), /is not run[\s\S]*may not start a download/);
    await tab.summary("An error on line 2");
    assert.equal(await tab.enter("n + 1"), "21");
  }),
);

test(
  "a link that is cut, or is from a later version, is refused in words",
  visit(async (_, context) => {
    const whole = link({ name: "a.lam", sheet: "n = 1", settings: {}, term: "" });
    for (const [address, words] of [
      [whole.slice(0, -5), /damaged/],
      [whole.replace("#1.", "#2."), /later/],
    ] as const) {
      const tab = await Tab.open(context, address);
      assert.match(await tab.page.getByRole("alert").innerText(), words);
      assert.deepEqual(await names(tab), ["sheet.lam"]);
    }
  }),
);

test(
  "an error leaves the lines below it their verdicts, hover, definitions and completion",
  visit(async (tab) => {
    await tab.sheet.fill("a = (\n-- Twice over.\ndouble n = n + n\n:assert double 2 == 4\nλzebra. (ze");
    await tab.page.keyboard.press("Tab");
    await tab.sheet.getByText("λzebra. (zebra").waitFor();
    await tab.summary("2 errors, the first on line 1");
    const line = tab.page.locator(".cm-line", { hasText: "== 4✓" });
    await line.getByText("double").hover();
    assert.match(await tab.page.locator(".hover").innerText(), /^double = λn\. n \+ n\n-- Twice over\./);
    await line.getByText("double").click();
    await tab.page.keyboard.press("F12");
    await tab.page.locator(".cm-activeLineGutter", { hasText: "3" }).waitFor();
  }),
);
