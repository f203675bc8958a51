// A site that restricts the playground gets an explanation, and no silence. In Chromium.

import assert from "node:assert/strict";
import { test } from "node:test";
import { launchChromium } from "./browsers.ts";
import { built, serve, visiting } from "./playground.ts";

const visit = visiting(launchChromium);
const logs = /Content Security Policy|sandbox/;

test(
  "a policy that blocks the Worker, WebAssembly or all scripts is named",
  visit(
    async ({ page }, context) => {
      for (const [policy, words] of [
        ["worker-src 'none'", "has to allow worker-src blob:"],
        ["script-src 'unsafe-inline' blob:", "has to allow script-src 'wasm-unsafe-eval'"],
        ["script-src 'self'", "scripts are not allowed to run here"],
      ] as const) {
        await page.goto(
          await serve(context, "p.html", built("playground.html"), { "Content-Security-Policy": policy }),
        );
        await page.getByText(words).waitFor();
        assert.equal(await page.locator("#summary").innerText(), "");
      }
    },
    { logs },
  ),
);

test(
  "in a sandboxed frame a file's text can be copied, nothing claims to be kept, and every dialog closes",
  visit(
    async ({ page }, context) => {
      const source = await serve(context, "playground.html", built("playground.html"));
      const frame = `<iframe sandbox="allow-scripts" src="${source}" width="1200" height="680"></iframe>`;
      await page.goto(await serve(context, "course.html", frame));
      const inside = page.frameLocator("iframe");
      const button = (name: string) => inside.getByRole("button", { name, exact: true });
      const enter = async (text: string) => {
        await inside.getByRole("textbox", { name: "prompt" }).fill(text);
        await button("Run").click();
      };
      await enter("mine = 3; :save mine.lam");
      assert.match(await inside.getByRole("textbox", { name: "The file's text" }).inputValue(), /mine = 3/);
      await button("Close").click();
      assert.match(await inside.getByRole("log").innerText(), /may have blocked the download of mine\.lam\.$/);
      assert.match(await inside.getByRole("alert").innerText(), /not keeping sheet\.lam and your definitions/);

      await enter(":visualize I I");
      await button("Close").click();
      await button("Delete").click();
      await inside.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
      await inside.getByText("Definitions, terms and derivations go here.").waitFor();
    },
    { logs },
  ),
);
