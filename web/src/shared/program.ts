// The interpreter's code, ready for any number of Workers.

import { gunzip } from "./bytes.ts";

export interface Program {
  module: WebAssembly.Module;
  /** The address of the Worker's script. */
  script: string;
}

const addressOf = (script: string) => URL.createObjectURL(new Blob([script], { type: "text/javascript" }));

/** Browsers differ in how they refuse a Worker: some throw, and some send an error later. */
async function mayStartWorkers(): Promise<boolean> {
  try {
    const worker = new Worker(addressOf("postMessage(0); close();"));
    return await new Promise((resolve) => {
      worker.onmessage = () => resolve(true);
      worker.onerror = () => resolve(false);
    });
  } catch {
    return false;
  }
}

async function compileModule(packed: string): Promise<WebAssembly.Module> {
  if (!("DecompressionStream" in globalThis)) throw new Error("dgoi needs a browser from 2024 or later.");
  const bytes = await gunzip(packed).catch(() => {
    throw new Error("This copy of dgoi is damaged. The site or the mail program may have cut or changed the file.");
  });
  try {
    return await WebAssembly.compile(bytes);
  } catch (cause) {
    const need = "The browser has to have it turned on, and a site's security policy has to allow";
    throw new Error(`dgoi cannot run WebAssembly here. ${need} script-src 'wasm-unsafe-eval'.`, { cause });
  }
}

/** Throws an error in words for the user if the interpreter cannot run here. */
export async function compile(packed: string, workerScript: string): Promise<Program> {
  const [module, hasWorkers] = await Promise.all([compileModule(packed), mayStartWorkers()]);
  if (!hasWorkers)
    throw new Error("dgoi cannot start a Worker here. The site's security policy has to allow worker-src blob:.");
  return { module, script: addressOf(workerScript) };
}

export const wordsOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
