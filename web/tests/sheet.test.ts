// The sheet and files, in Chromium.

import assert from "node:assert/strict";
import { test } from "node:test";
import { launchChromium } from "./browsers.ts";
import { visiting } from "./playground.ts";

const visit = visiting(launchChromium);

test(
  "verdicts, answers and errors appear in place as one types",
  visit(async (tab) => {
    await tab.summary("Everything holds");
    await tab.fillSheet("add 2 3\nconf a :\n  (λx y. x y) y z\n  ->b (λy. y y) z\n");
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
    await tab.fillSheet("conf a :\n  (λx. y) ((λz. z) w)\n  -> y");
    await tab.page.locator(".cm-line", { hasText: "-> y✓" }).waitFor();
    await tab.enter(":strategy ltr");
    await tab.summary("An error on line 3");
  }),
);

test(
  "a sheet that never ends holds up neither the prompt nor the typing",
  visit(async (tab) => {
    await tab.fillSheet("n = 4\n:set limit 0\nomega");
    await tab.summary("Checking");
    assert.equal(await tab.enter("n + 1"), "5");
    await tab.button("Stop checking").click();
    await tab.summary("Stopped");
    await tab.fillSheet(":assert 1 == 1");
    await tab.summary("Everything holds");
  }),
);

test(
  "files are opened and dropped beside the other sheets, and saved",
  visit(async (tab) => {
    const buffer = Buffer.from("\ufeffone = \\f x. f x\r\n:assert one == 2\r\n", "utf16le");
    await tab.page.locator("#file").setInputFiles({ name: "sheet.lam", mimeType: "text/plain", buffer });
    await tab.summary("An error on line 2");
    const { bytes } = await tab.downloadBy(() => tab.button("Save").click());
    assert.equal(bytes.toString(), "one = \\f x. f x\n:assert one == 2\n");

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
    assert.deepEqual(await tab.sheetNames(), ["sheet-2.lam", "sheet.lam", "uses.lam"]);
    await tab.button("Delete").click();
    await tab.page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
    assert.deepEqual(await tab.sheetNames(), ["sheet-2.lam", "sheet.lam"]);
  }),
);

test(
  "an error leaves the lines below it their verdicts, hover, definitions and completion",
  visit(async (tab) => {
    await tab.fillSheet("a = (\n-- Twice over.\ndouble n = n + n\n:assert double 2 == 4\nλzebra. (ze");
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

test(
  "typing at once after Enter, or in an emptied line, keeps the line break under a message",
  visit(async (tab) => {
    for (const line of [":assert 1 == 2", "sucC 2", ":cost I I"]) {
      for (const [keys, wanted] of [
        [["End", "Enter"], `${line}\nn = 1`],
        [["Shift+End", "Delete"], "n = 1"],
        [["Enter", "ArrowUp"], `n = 1\n${line}`],
      ] as const) {
        await tab.fillSheet("");
        await tab.page.locator(".below").waitFor({ state: "detached" });
        await tab.page.keyboard.insertText(`${line}\nb = 1`);
        await tab.page.locator(".below").waitFor();
        for (const key of ["Control+Home", ...keys]) await tab.page.keyboard.press(key);
        await tab.page.keyboard.type("n = 1");
        assert.equal(await tab.storedText(), `${wanted}\nb = 1`);
      }
    }
  }),
);

test(
  "each sheet keeps its undo while another is open",
  visit(async (tab) => {
    const first = await tab.storedText();
    await tab.fillSheet("oops");
    await tab.button("New").click();
    await tab.fillSheet("other = 1");
    await tab.chooseSheet("sheet.lam");
    await tab.sheet.press("Control+z");
    assert.deepEqual([await tab.storedText(), await tab.storedText("sheet-2.lam")], [first, "other = 1"]);
  }),
);
