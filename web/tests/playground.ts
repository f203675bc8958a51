// The playground that web/build has written, as a user meets it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before } from "node:test";
import { gzipSync } from "node:zlib";
import type { Browser, BrowserContext, BrowserContextOptions, Locator, Page } from "playwright-core";

export const ADDRESS = new URL("../../target/playground.html", import.meta.url).href;

/** A course's web site. It exists only as routes of the browser's context, so nothing is sent anywhere. */
export const SITE = "https://course.test/";

export async function serve(context: BrowserContext, name: string, body: string, headers = {}): Promise<string> {
  const contentType = { js: "text/javascript", css: "text/css" }[name.split(".").at(-1) ?? ""] ?? "text/html";
  await context.route(SITE + name, (route) => route.fulfill({ body, contentType, headers }));
  return SITE + name;
}

export const built = (name: string) => readFileSync(new URL(name, ADDRESS), "utf8");

export const linkTo = (exercise: object) => `${ADDRESS}#1.${gzipSync(JSON.stringify(exercise)).toString("base64url")}`;

export class Tab {
  constructor(readonly page: Page) {}

  static async open(context: BrowserContext, address = ADDRESS): Promise<Tab> {
    const tab = new Tab(await context.newPage());
    await tab.page.goto(address);
    await tab.ready();
    return tab;
  }

  get prompt(): Locator {
    return this.page.getByRole("textbox", { name: "prompt" });
  }

  get sheet(): Locator {
    return this.page.getByRole("textbox", { name: "file", exact: true });
  }

  get lastEntry(): Locator {
    return this.page.getByRole("log").locator(".entry").last();
  }

  get inForce(): Locator {
    return this.page.getByRole("note", { name: "In force" });
  }

  /** `fill` alone selects the old text behind the editor's back, and a redraw for the verdicts can undo that. */
  async fillSheet(text: string): Promise<void> {
    await this.sheet.press("ControlOrMeta+a");
    await this.sheet.fill(text);
  }

  sheetNames(): Promise<string[]> {
    return this.page.locator("#sheets option").allInnerTexts();
  }

  async chooseSheet(name: string): Promise<void> {
    await this.page.getByRole("combobox", { name: "Open file" }).selectOption(name);
  }

  storedText(name = "sheet.lam"): Promise<string> {
    return this.page.evaluate((key) => JSON.parse(localStorage[key]).text, `dgoi/1/sheet/${name}`);
  }

  /** The file that `act` downloads. */
  async downloadBy(act: () => Promise<unknown>): Promise<{ name: string; bytes: Buffer }> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), act()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  /** Starts an entry that never ends, and waits until it is under way. */
  async startEndless(text = "omega"): Promise<void> {
    await this.submit(`:set limit 0; ${text}`);
    await this.page.locator(".progress", { hasText: "transitions" }).waitFor();
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async ready(): Promise<void> {
    await this.page.locator("#prompt-label:not(:empty)").waitFor({ state: "attached" });
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.ready();
  }

  /** What the last entry has printed, once it is over. */
  async reply(): Promise<string> {
    await this.page.locator('#log[aria-busy="false"]').waitFor({ state: "attached", timeout: 120_000 });
    return (await this.lastEntry.locator("> :not(.echo, .saving)").allInnerTexts()).join("\n");
  }

  async submit(text: string): Promise<void> {
    await this.prompt.fill(text);
    await this.prompt.press("Enter");
  }

  async enter(text: string): Promise<string> {
    await this.submit(text);
    return this.reply();
  }

  async click(name: string): Promise<string> {
    await this.button(name).click();
    return this.reply();
  }

  async summary(words: string): Promise<void> {
    await this.page.locator("#summary", { hasText: words }).waitFor();
  }
}

interface Options extends BrowserContextOptions {
  /** The errors that the browser itself is expected to log. */
  logs?: RegExp;
}

/** Gives a way to run a test on a first visit. It fails if a page logs, throws or makes a request. */
export function visiting(launch: () => Promise<Browser>) {
  let browser: Browser;
  before(async () => {
    browser = await launch();
  });
  after(() => browser.close());
  return (use: (tab: Tab, context: BrowserContext) => Promise<void>, { logs, ...options }: Options = {}) =>
    async () => {
      const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
      const trouble: string[] = [];
      context.on("console", (message) => {
        if (message.type() === "error" && !logs?.test(message.text())) trouble.push(message.text());
      });
      context.on("weberror", (error) => trouble.push(error.error().message));
      context.on("request", (request) => {
        if (![ADDRESS, SITE, "blob:", "data:"].some((start) => request.url().startsWith(start)))
          trouble.push(request.url());
      });
      try {
        await use(await Tab.open(context), context);
        assert.deepEqual(trouble, []);
      } finally {
        await context.close();
      }
    };
}
