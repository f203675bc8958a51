// It never freezes or forgets, in Chromium.

import assert from "node:assert/strict";
import { test } from "node:test";
import { launchChromium } from "./browsers.ts";
import { Tab, visiting } from "./playground.ts";

const visit = visiting(launchChromium);

test(
  "Stop ends a run, and even what its own entry defined is still there",
  visit(async (tab) => {
    await tab.enter("twice = 5; :strategy name; :set limit 0");
    await tab.startEndless("n = 4; omega");
    assert.match(await tab.click("Stop"), /Stopped/);
    assert.equal(await tab.enter("n * twice"), "20");
    assert.equal(await tab.page.locator("#prompt-label").textContent(), "name> ");
    await tab.submit("omega");
    await tab.button("Stop").waitFor();
    await tab.page.keyboard.press("Escape");
    assert.match(await tab.reply(), /Stopped/);
  }),
);

test(
  "an overflow and a lack of memory are told in words, and lose nothing",
  visit(async (tab) => {
    await tab.enter("n = 4");
    assert.match(await tab.enter(`${"(".repeat(50_000)}x${")".repeat(50_000)}`), /nested too deeply/);
    assert.match(await tab.enter("(λx. x x x) (λx. x x x)"), /outgrew 256M/);
    assert.match(
      await tab.enter(":set memory 8G; :set limit 0; (λx. x x x) (λx. x x x)"),
      /more memory than the browser/,
    );
    await tab.fillSheet(`deep = ${"(".repeat(50_000)}x${")".repeat(50_000)}`);
    await tab.summary("nested too deeply");
    assert.equal(await tab.enter("n + 1"), "5");
  }),
);

test(
  "large numerals and long lists work under each strategy of the machine, and can be kept",
  visit(async (tab) => {
    for (const strategy of ["need", "ltr", "rtl", "name", "normal"]) {
      await tab.enter(`:strategy ${strategy}`);
      assert.match(await tab.enter("fact 7"), /^5040/);
    }
    await tab.enter(":strategy need");
    assert.match(await tab.enter("range 1 2000"), /^\[1, 2, 3, /);
    await tab.enter("xs = it");
    await tab.reload();
    assert.equal(await tab.enter("length xs"), "2000");
  }),
);

test(
  "definitions, settings and the sheet survive a reload, and two tabs",
  visit(async (first, context) => {
    const second = await Tab.open(context);
    await first.enter("a = 1; :set eta on");
    await first.fillSheet("c = 100");
    await second.sheet.getByText("c = 100").waitFor();
    await second.enter("b = 10");
    await second.fillSheet("c = 200");
    await first.sheet.getByText("c = 200").waitFor();
    assert.equal(await first.enter("a + b + c"), "211");
    await first.reload();
    assert.equal(await first.enter("a + b + c"), "211");
    assert.match(await first.enter("λx. f x"), /^f/);
  }),
);

test(
  "version 1 of the stored form and of a link opens",
  visit(async (tab, context) => {
    await tab.page.evaluate(() => {
      localStorage["dgoi/1/definitions"] = "-- Written by dgoi.\n:set letters off\n\na = 1\n\nb = 20\n";
      localStorage["dgoi/1/history"] = '["a + b + c"]';
      localStorage["dgoi/1/open"] = "old.lam";
      localStorage["dgoi/1/sheet/old.lam"] =
        '{"text":"b = 2\\nc = 300","settings":{"strategy":"rtl"},"setAside":["b = 2"]}';
    });
    const later = await Tab.open(context);
    await later.prompt.press("ArrowUp");
    assert.equal(await later.click("Run"), "321");
    assert.equal(await later.page.locator("#prompt-label").textContent(), "rtl> ");
    await later.page.evaluate(() => {
      location.hash =
        "1.H4sIAAAAAAACA6tWykvMTVWyUkrUy0nMVdJRKs5ITS0B8vMUbBXMQPzUkpLMvPRiJatqpeKSosSS1PRKkDRIV62OUklqUS5YtZaCuVItANiZBhxOAAAA";
    });
    await later.lastEntry.getByText("42").waitFor();
  }),
);

test(
  "what is stored and cannot be read is shown, and not written over",
  visit(async (tab) => {
    await tab.page.evaluate(() => {
      localStorage["dgoi/1/definitions"] = "a = (";
      localStorage["dgoi/1/sheet/sheet.lam"] = '{"text":"b = 2';
    });
    await tab.reload();
    assert.match(await tab.page.getByRole("alert").innerText(), /in the file recovered\.lam/);
    assert.match(await tab.sheet.innerText(), /b = 2/);
    await tab.chooseSheet("recovered.lam");
    assert.match(await tab.sheet.innerText(), /^a = \(/);
  }),
);

test(
  "work that the browser refuses is named for as long as it is not kept, and the page works all the same",
  visit(async (tab) => {
    await tab.page.evaluate(() => {
      for (let size = 1 << 23, key = 0; size >= 1; key++) {
        try {
          localStorage.setItem(`filler ${key}`, "x".repeat(size));
        } catch {
          size >>= 1;
        }
      }
    });
    const warning = tab.page.getByRole("alert");
    await tab.startEndless(`n = 4 -- ${"wide ".repeat(20)}\nomega`);
    await tab.click("Stop");
    assert.equal(await tab.enter("n + 1"), "5");
    await tab.fillSheet(`m = 1 -- ${"wide ".repeat(200)}`);
    assert.match(await warning.innerText(), /not keeping .*your definitions/);
    assert.match(await warning.innerText(), /not keeping .*sheet\.lam/);
    assert.equal(await warning.getByRole("button").count(), 0);
    assert.ok(await tab.page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true }))));

    await tab.page.evaluate(() => localStorage.clear());
    await tab.fillSheet("m = 2");
    await warning.waitFor({ state: "hidden" });
    await tab.reload();
    assert.equal(await tab.enter("n + m"), "6");
  }),
);

test(
  "an entry that is typed during a run goes back to the prompt at Stop",
  visit(async (tab) => {
    await tab.startEndless();
    await tab.submit("mine = 7");
    await tab.page.locator("#queue", { hasText: "mine = 7" }).waitFor();
    await tab.prompt.fill("mine + 1");
    await tab.click("Stop");
    assert.equal(await tab.prompt.innerText(), "mine = 7\nmine + 1");
    assert.match(await tab.click("Run"), /8$/);
  }),
);

test(
  "a reload keeps the transcript, the prompt's text and the tutorial's page, and shows what is in force",
  visit(async (tab, context) => {
    await tab.enter("3 = add 3 3");
    await tab.enter(":paths I I");
    await tab.enter(":tutorial 1.7");
    await tab.prompt.fill("dup a");
    const before = await tab.page.getByRole("log").innerText();
    await tab.reload();
    assert.equal(await tab.page.getByRole("log").innerText(), before);
    assert.equal(await tab.page.locator(".picture svg").count(), 1);
    assert.match(await tab.click("Run"), /^a a/);
    assert.match(await tab.enter("swap f x y = f y x"), /Right\./);
    await tab.startEndless();
    await tab.page.keyboard.press("Escape");
    await tab.reply();
    assert.match(await tab.click("Next"), /Page 1\.8\./);

    const fresh = await Tab.open(context);
    assert.match(await fresh.inForce.innerText(), /defined: 3, swap\s+sheet\.lam: twice/);
  }),
);

test(
  "a transcript that cannot be read back does not keep the page from starting",
  visit(async (tab) => {
    await tab.page.addInitScript(`sessionStorage["dgoi/1/transcript"] = '[{"echo":7}, null]'`);
    await tab.reload();
    assert.equal(await tab.enter("3 + 4"), "7");
  }),
);
