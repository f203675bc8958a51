// The playground that web/build has written, as a user meets it.

import assert from "node:assert/strict";
import { after, before } from "node:test";
import type { Browser, BrowserContext, BrowserContextOptions, Locator, Page } from "playwright-core";

export const ADDRESS = new URL("../../target/playground.html", import.meta.url).href;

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
    return this.page.getByRole("textbox", { name: "sheet" });
  }

  get lastEntry(): Locator {
    return this.page.getByRole("log").locator(".entry").last();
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
    return (await this.lastEntry.locator("> :not(.echo)").allInnerTexts()).join("\n");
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

/** Gives a way to run a test on a first visit. It fails if a page logs, throws or makes a request. */
export function visiting(launch: () => Promise<Browser>) {
  let browser: Browser;
  before(async () => {
    browser = await launch();
  });
  after(() => browser.close());
  return (use: (tab: Tab, context: BrowserContext) => Promise<void>, options: BrowserContextOptions = {}) =>
    async () => {
      const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
      const trouble: string[] = [];
      context.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
      context.on("weberror", (error) => trouble.push(error.error().message));
      context.on("request", (request) => {
        if (!request.url().startsWith(ADDRESS) && !/^(blob|data):/.test(request.url())) trouble.push(request.url());
      });
      try {
        await use(await Tab.open(context), context);
        assert.deepEqual(trouble, []);
      } finally {
        await context.close();
      }
    };
}
