// Runs the interpreter. The first message is its compiled module, and each later one is a request.

import { initSync, respond } from "../../../target/web/bound/dgoi.js";
import type { Cause, Message, Request } from "./protocol.ts";

const post = (message: Message) => postMessage(message);
let panic: string | undefined;

// What src/playground/bindings.rs imports.
Object.assign(globalThis, {
  emit: (event: string) => post({ event: JSON.parse(event) }),
  fault: (description: string) => {
    panic = description;
  },
});

function causeOf(error: unknown): Cause {
  const description = panic ?? String(error);
  // Each browser has its own words for an overflow. Rust aborts with no panic when it gets no memory.
  if (!panic && /call stack|recursion|out of bounds/i.test(description)) return { kind: "overflow" };
  if (/unreachable$|unreachable (code|executed)|capacity overflow|out of memory/i.test(description))
    return { kind: "memory" };
  return { kind: "fault", description };
}

self.onmessage = ({ data }: MessageEvent<WebAssembly.Module | Request>) => {
  try {
    if (data instanceof WebAssembly.Module) initSync({ module: data });
    else post({ result: JSON.parse(respond(JSON.stringify(data, wellFormed))) });
  } catch (error) {
    post({ crash: causeOf(error) });
    close();
  }
};

/** Replaces each lone surrogate, which a Rust string cannot hold. */
function wellFormed(_: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
}
