// An exercise in the fragment of a URL. docs/playground.md gives the format.

import { gunzip, gzip } from "../shared/bytes.ts";
import type { Settings } from "../shared/protocol.ts";
import { isSettings } from "./stored.ts";

const VERSION = "1";
export const MOST_BYTES = 1 << 20;

export interface Exercise {
  name: string;
  sheet: string;
  settings: Settings;
  term: string;
}

export async function fragmentOf(exercise: Exercise): Promise<string> {
  return `#${VERSION}.${await gzip(JSON.stringify(exercise))}`;
}

/** What `fragment` carries, or else why it cannot be read. */
export async function exerciseIn(fragment: string): Promise<Exercise | string> {
  const [, version, data = ""] = fragment.match(/^#(\d+)\.(.*)$/) ?? [];
  if (version && version !== VERSION)
    return "This link was made by a later playground than this one, which cannot open it.";
  try {
    const { name, sheet, settings, term } = JSON.parse(new TextDecoder().decode(await gunzip(data, 2 * MOST_BYTES)));
    if ([name, sheet, term].every((each) => typeof each === "string") && name && isSettings(settings)) {
      return { name, sheet, settings, term };
    }
  } catch {
    // The message below covers this.
  }
  return "This link is damaged, and has not been opened. Mail programs often cut off the end of a long one.";
}
