// What belongs to one tab, and lasts through a reload. docs/playground.md gives the format.

import type { Entry } from "../shared/transcript.ts";
import { attempt, fieldsOf, isStrings, PREFIX, parse } from "./stored.ts";

/** The characters of JSON that the newest entries may take. A browser gives a tab a few million. */
const TRANSCRIPT_LENGTH = 1_500_000;

/** A change that this tab has made to the definitions, as their text before and after. */
export interface Change {
  before: string;
  after: string;
}

interface SinceReset {
  definitions: string;
  /** The sheet's statements that those definitions override. */
  setAside: string[];
}

export interface Visit {
  /** After `:reset`, what is in force in this tab, in place of what is stored. */
  sinceReset: SinceReset | null;
  /** The changes that the stored definitions do not have yet, oldest first. */
  unmerged: Change[];
  /** The entry that opens the tutorial where it was. */
  bookmark: string | null;
  /** What has been typed at the prompt and not run. */
  draft: string;
}

const read = (key: string) => attempt(() => sessionStorage.getItem(PREFIX + key));
const write = (key: string, json: string) => attempt(() => sessionStorage.setItem(PREFIX + key, json));
const stringOrNull = (value: unknown) => (typeof value === "string" ? value : null);
const isChange = (value: Partial<Change> | null): value is Change =>
  typeof value?.before === "string" && typeof value.after === "string";

export function recallVisit(): Visit {
  const { sinceReset, unmerged, bookmark, draft } = fieldsOf<Visit>(read("visit"));
  const { definitions, setAside } = Object(sinceReset);
  return {
    sinceReset: typeof definitions === "string" && isStrings(setAside) ? { definitions, setAside } : null,
    unmerged: Array.isArray(unmerged) ? unmerged.filter(isChange) : [],
    bookmark: stringOrNull(bookmark),
    draft: stringOrNull(draft) ?? "",
  };
}

/** The entries are not checked here: whoever shows them has to expect an error. */
export function recallTranscript(): Entry[] {
  const entries = parse(read("transcript"));
  return Array.isArray(entries) ? entries : [];
}

export function keepVisit(visit: Visit, entries: Entry[]): void {
  // The transcript matters least, so it makes room first and is written last.
  write("transcript", "[]");
  write("visit", JSON.stringify(visit));
  const kept: string[] = [];
  let room = TRANSCRIPT_LENGTH;
  for (const entry of entries.toReversed()) {
    const whole = JSON.stringify(entry);
    const json = whole.length <= room ? whole : JSON.stringify({ ...entry, blocks: [] });
    room -= json.length;
    if (room < 0) break;
    kept.unshift(json);
  }
  write("transcript", `[${kept.join(",")}]`);
}
