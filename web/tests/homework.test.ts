// A worksheet's whole round in the page, and the quiz, in Chromium.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { launchChromium } from "./browsers.ts";
import { ADDRESS, built, SITE, serve, Tab, visiting } from "./playground.ts";

const visit = visiting(launchChromium);
const ORIGINAL = readFileSync(new URL("../../tests/cases/worksheet.lam", import.meta.url), "utf8");

const ZIP = `
import json, sys, zipfile
with zipfile.ZipFile(sys.stdout.buffer, "w", zipfile.ZIP_DEFLATED) as archive:
    for name, text in json.load(sys.stdin).items(): archive.writestr(name, text)`;

const zipped = (files: Record<string, string>) =>
  execFileSync("python3", ["-c", ZIP], { input: JSON.stringify(files) });

const open = (tab: Tab, name: string, contents: string | Buffer) =>
  tab.page
    .locator("#file")
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(contents) });

const standings = (tab: Tab) => tab.page.getByRole("group", { name: "Questions" }).getByRole("button").allInnerTexts();

test(
  "a link carries the class's copy, which is scored, copied afresh and handed in",
  visit(async (_, context) => {
    const lecturer = await Tab.open(context, await serve(context, "playground.html", built("playground.html")));
    await open(lecturer, "week3.lam", ORIGINAL);
    await lecturer.summary("Score: 14 of 14.");
    await lecturer.enter(":reduce (λx. x + x) (3 * 4)");
    await lecturer.button("Share").click();
    await lecturer.button("Copy").click();
    const link = await lecturer.page.locator("#link").inputValue();
    const { sheet, term } = JSON.parse(gunzipSync(Buffer.from(link.split("#1.")[1] ?? "", "base64url")).toString());
    assert.equal(term, "");
    assert.match(sheet, /^double = \?$/m);
    assert.doesNotMatch(sheet, /succ \(succ|hidden|12 \+ 12/);

    const address = link.replace(`${SITE}playground.html`, ADDRESS);
    const student = await Tab.open(context, address);
    await student.summary("Score: 0 of 14.");
    const work = sheet.replace("double = ?", "double n = n (λm. succ (succ m)) 0").replace(":answer ?", ":answer x");
    await student.fillSheet(work);
    await student.summary("Score: 2 of 14. An error on line");
    assert.deepEqual(await standings(student), ["1 ✓", "2 ✗", "3", "4", "5", "6", "7", "8"]);
    await student.button("Question 8: not answered yet, 0 of 2").click();
    assert.equal(await student.page.evaluate(() => getSelection()?.toString()), "?");

    await student.button("Fresh copy").click();
    await student.summary("Score: 0 of 14.");
    assert.deepEqual(await student.sheetNames(), ["sheet.lam", "week3-2.lam", "week3.lam"]);
    const again = await Tab.open(context, address);
    await again.summary("Score: 2 of 14.");
    const { name, bytes } = await again.downloadBy(() => again.button("Hand in").click());
    assert.deepEqual([name, bytes.toString()], ["week3.lam", work]);
  }),
);

test(
  "an original with a wrong model answer is not shared",
  visit(async (tab) => {
    await open(tab, "week3.lam", ORIGINAL.replace(":answer x y z", ":answer x y"));
    await tab.summary("Score: 13 of 14.");
    await tab.button("Share").click();
    assert.match(await tab.page.getByRole("dialog").innerText(), /cannot be shared yet.*:answer x y/s);
  }),
);

test(
  "an archive is marked against the open original, even if a hand-in ends the interpreter",
  visit(async (tab) => {
    await open(tab, "week3.lam", ORIGINAL);
    await tab.summary("Score: 14 of 14.");
    const archive = zipped({
      "cheat.lam": ORIGINAL.replace("n (λm. succ (succ m)) 0", "6"),
      "deep.lam": `double = ${"(".repeat(100_000)}I${")".repeat(100_000)}`,
      "honest.lam": ORIGINAL,
    });
    const { name, bytes } = await tab.downloadBy(() => open(tab, "class.zip", archive));
    const rows = bytes.toString().trim().split("\n").slice(1);
    assert.equal(name, "week3-marks.csv");
    assert.deepEqual(
      rows.map((row) => row.split(",").slice(0, 2).join()),
      ['"cheat",13', '"deep",0', '"honest",14'],
    );
    assert.match(await tab.reply(), /cheat\s+13 of 14.*deep\s+0 of 14\s+unreadable.*nested too\s+deeply/s);
  }),
);

test(
  "the Quiz button offers a topic, and leaving shows the score",
  visit(async (tab) => {
    await tab.button("Quiz").click();
    await tab.page.getByRole("button", { name: "Free variables" }).click();
    assert.match(await tab.reply(), /free/);
    await tab.click("Skip");
    await tab.prompt.press("Escape");
    await tab.page.getByText("The quiz is over: 0 of 1 right at the first try.").waitFor();
  }),
);
