// The playground's figures in docs/performance.md. DGOI names a release build of the command.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { launchChromium, launchFirefox } from "./tests/browsers.ts";
import { built, Tab } from "./tests/playground.ts";

const RUNS = 7;
const SORT = "../benches/workloads/sort.lam";

/** Enters `text` as soon as there is a prompt, and notes the times since the page was opened. */
const stopwatch = (text: string) => `(async () => {
  const until = (selector) => new Promise((resolve) => {
    const look = () => document.querySelector(selector) && resolve(document.querySelector(selector));
    new MutationObserver(look).observe(document, { subtree: true, childList: true, attributes: true });
  });
  await until("#prompt-label:not(:empty)");
  const entered = performance.now();
  Object.assign(document.querySelector("[data-enter]").dataset, { enter: ${JSON.stringify(text)} });
  document.querySelector("[data-enter]").click();
  await until('#log[aria-busy="false"]');
  window.times = [entered, performance.now()];
})()`;

function native(): number {
  const started = performance.now();
  execFileSync(process.env.DGOI ?? "dgoi", ["--limit", "0", SORT]);
  return performance.now() - started;
}

const median = (times: number[]) => (times.sort((one, other) => one - other)[times.length >> 1] ?? 0) / 1000;

for (const name of ["playground.html", "dgoi.js"])
  console.log(`${name}: ${(Buffer.byteLength(built(name)) / 1e6).toFixed(2)} MB`);
for (const [name, launch] of [
  ["Chromium", launchChromium],
  ["Firefox", launchFirefox],
] as const) {
  const browser = await launch();
  const visit = async (text: string, answer: RegExp) => {
    const context = await browser.newContext();
    await context.addInitScript(stopwatch(text));
    const tab = await Tab.open(context);
    if (!answer.test(await tab.reply())) throw new Error(`a wrong answer: ${await tab.reply()}`);
    const times = await tab.page.evaluate<[number, number]>("window.times");
    await context.close();
    return times;
  };
  const [first, inPage, outside]: [number[], number[], number[]] = [[], [], []];
  for (let run = 0; run < RUNS; run++) {
    first.push((await visit("fact 5", /^120/))[1]);
    const [entered, answered] = await visit(`:set limit 0\n${readFileSync(SORT, "utf8")}`, /true/);
    inPage.push(answered - entered);
    outside.push(native());
  }
  const [page, command] = [median(inPage), median(outside)];
  console.log(`${name}: first answer ${median(first).toFixed(2)} s`);
  console.log(
    `${name}: sort.lam ${page.toFixed(2)} s, native ${command.toFixed(2)} s, ${(page / command).toFixed(2)} times`,
  );
  await browser.close();
}
