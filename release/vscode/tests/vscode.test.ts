// Tries the packed extension in a real VS Code, served by code-server. VSIX names the extension, and DGOI the program.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { chromium, type Page } from "playwright-core";

const HOMEWORK = "-- Week 1\nadd 20 22\nconf capture : (λx y. x) y\n  ->b λy. y\n";
const PATIENCE = 120_000;

const which = (program: string) => execFileSync("which", [program], { encoding: "utf8" }).trim();

/** Opens the homework in a new VS Code that has the extension, and is told to find dgoi at `program`. */
async function withVsCode(program: string | undefined, use: (page: Page) => Promise<void>) {
  const home = mkdtempSync(join(tmpdir(), "dgoi-vscode-"));
  const [file, user] = [join(home, "week1.lam"), join(home, "data", "Machine")];
  mkdirSync(user, { recursive: true });
  writeFileSync(file, HOMEWORK);
  writeFileSync(join(user, "settings.json"), JSON.stringify({ "dgoi.path": program }));
  const folders = ["--user-data-dir", join(home, "data"), "--extensions-dir", join(home, "extensions")];
  const flags = [...folders, "--disable-telemetry", "--disable-update-check"];
  // code-server needs the Node.js that is installed beside it.
  const PATH = dirname(which("code-server")) + delimiter + process.env.PATH;
  // An empty gallery keeps VS Code from asking the network about extensions.
  const env = { PATH, HOME: home, EXTENSIONS_GALLERY: "{}" };
  execFileSync("code-server", [...flags, "--install-extension", process.env.VSIX ?? ""], { env });
  const serving = ["--auth", "none", "--bind-addr", "127.0.0.1:0", "--disable-workspace-trust"];
  const server = spawn("code-server", [...flags, ...serving], { env, detached: true });
  const browser = await chromium.launch({
    executablePath: which(process.env.CHROMIUM ?? "chromium"),
    args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
  });
  try {
    const host = await hostOf(server.stdout);
    const page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE);
    await page.route(
      (url) => url.host !== host,
      (route) => route.abort(),
    );
    const payload = JSON.stringify([["openFile", `vscode-remote://${host}${file}`]]);
    await page.goto(`http://${host}/?payload=${encodeURIComponent(payload)}`);
    await use(page);
  } finally {
    await browser.close();
    if (server.pid) process.kill(-server.pid);
    await once(server, "exit");
    rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  }
}

async function hostOf(log: NodeJS.ReadableStream): Promise<string> {
  for await (const line of createInterface(log)) {
    const host = line.match(/listening on http:\/\/([\d.:]+)/)?.[1];
    if (host) return host;
  }
  throw new Error("code-server did not start");
}

test("it shows an answer and a wrong step, and types λ and →", () =>
  withVsCode(process.env.DGOI, async (page) => {
    const lines = page.locator(".view-lines").first();
    await lines.getByText("42").waitFor();
    await page.locator(".squiggly-error").first().waitFor();
    await lines.click();
    await page.keyboard.press("F8");
    assert.match(await page.locator(".marker-widget .message").innerText(), /captur/);

    await page.keyboard.press("Escape");
    for (const key of ["Control+End", "Alt+l", "Alt+a"]) await page.keyboard.press(key);
    await lines.locator(".view-line", { hasText: "λ→" }).waitFor();
  }));

test("without dgoi it still colours, and says how to get it", () =>
  withVsCode(join(tmpdir(), "no-such-dgoi"), async (page) => {
    await page.locator(".notification-list-item-message", { hasText: "pip install" }).waitFor();
    const comment = page.locator(".view-line span span", { hasText: "Week" });
    // Text with no colour of its own has the class mtk1.
    await comment.and(page.locator(":not(.mtk1)")).waitFor();
  }));
