// Reading from a browser's storage, which may refuse, and may hold anything.

import type { Settings } from "../shared/protocol.ts";

/** A later format gets keys of its own, so that an older page never writes over what it cannot read. */
export const PREFIX = "dgoi/1/";

export const isSettings = (value: unknown): value is Settings =>
  typeof value === "object" && value !== null && Object.values(value).every((each) => typeof each === "string");

export const isStrings = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((each) => typeof each === "string");

/** The result of `use`, unless it throws. */
export function attempt<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

export const parse = (json: string | null | undefined): unknown => attempt(() => JSON.parse(json ?? ""));

/** The fields of the object in `json`, each of which has yet to be checked. */
export const fieldsOf = <T>(json: string | null | undefined): Partial<Record<keyof T, unknown>> => Object(parse(json));
