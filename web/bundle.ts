// The last step of web/build: scripts, styles and the compiled interpreter go into one file.

import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const OUTPUT = "../target/playground.html";
const read = (path: string) => readFileSync(path, "utf8");
const packages = new Set<string>();

function bundle(entry: string): string {
  const { outputFiles, metafile } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: "es2022",
    loader: { ".lam": "text" },
  });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = input.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0];
    if (folder) packages.add(folder);
  }
  return outputFiles.map((file) => file.text).join("");
}

function licences(): string {
  const scripts = [...packages]
    .sort()
    .map((folder) => `${folder.replace("node_modules/", "")}\n${read(`${folder}/LICENSE`)}`);
  const crates = `The interpreter is built with these crates:\n${read("../target/web/crates.txt")}`;
  return [`dgoi\n${read("../LICENSE")}`, ...scripts, crates].join("\n").replaceAll("--", "- -");
}

const parts: Record<string, () => string> = {
  style: () => bundle("src/styles/page.css"),
  worker: () => bundle("src/shared/worker.ts"),
  script: () => bundle("src/page/main.ts"),
  interpreter: () => gzipSync(readFileSync("../target/web/bound/dgoi_bg.wasm"), { level: 9 }).toString("base64"),
  licences,
};
const page = read("src/page/page.html").replace(/%%(\w+)%%/g, (_, name: string) => {
  const part = parts[name];
  if (!part) throw new Error(`page.html asks for %%${name}%%`);
  return part();
});
writeFileSync(OUTPUT, page);
console.log(`Wrote target/playground.html: ${(Buffer.byteLength(page) / 1e6).toFixed(2)} MB.`);
