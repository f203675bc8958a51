// The last step of web/build: scripts, styles and the compiled interpreter go into one page, and into one script.

import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const read = (path: string) => readFileSync(path, "utf8");
const packages = new Set<string>();

function bundle(entry: string, constants: Record<string, string> = {}): string {
  const { outputFiles, metafile } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: "es2022",
    loader: { ".lam": "text" },
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
  });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = input.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0];
    if (folder) packages.add(folder);
  }
  return outputFiles.map((file) => file.text).join("");
}

/** The licences of all that has been bundled so far. */
function licences(): string {
  const scripts = [...packages]
    .sort()
    .map((folder) => `${folder.replace("node_modules/", "")}\n${read(`${folder}/LICENSE`)}`);
  const crates = `The interpreter is built with these crates:\n${read("../target/web/crates.txt")}`;
  return [`dgoi\n${read("../LICENSE")}`, ...scripts, crates].join("\n");
}

function write(name: string, contents: string): void {
  writeFileSync(`../target/${name}`, contents);
  console.log(`Wrote target/${name}: ${(Buffer.byteLength(contents) / 1e6).toFixed(2)} MB.`);
}

const interpreter = gzipSync(readFileSync("../target/web/bound/dgoi_bg.wasm"), { level: 9 }).toString("base64");
const worker = bundle("src/shared/worker.ts");

const parts: Record<string, string> = {
  style: bundle("src/styles/page.css"),
  script: bundle("src/page/main.ts"),
  worker,
  interpreter,
  licences: licences().replaceAll("--", "- -"),
};
const page = read("src/page/page.html").replace(/%%(\w+)%%/g, (_, name: string) => {
  const part = parts[name];
  if (!part) throw new Error(`page.html asks for %%${name}%%`);
  return part;
});
write("playground.html", page);

const styles = bundle("src/styles/example.css").replace(":root", ".example");
const script = bundle("src/example/main.ts", { INTERPRETER: interpreter, WORKER: worker, STYLES: styles });
write("dgoi.js", `${script}/*\n${licences().replaceAll("*/", "* /")}*/\n`);
