// What the page and the interpreter say to each other.
// src/playground/protocol.rs has the same types, and explains them.

export type Settings = Record<string, string>;
export type Author = "user" | "link" | "example";

export interface Open {
  kind: "open";
  name: string;
  files: Record<string, string>;
  settings: Settings;
  setAside: string[];
}

export interface Cursor {
  text: string;
  offset: number;
  isInSheet: boolean;
}

export interface Archive {
  name: string;
  bytes: number[];
  givenUp: number[];
}

export type Handout = { kind: "text"; text: string } | { kind: "faults"; blocks: Block[] };

export type Request =
  | { kind: "restore"; definitions: string }
  | { kind: "merge"; before: string; after: string; stored: string }
  | { kind: "beginExample"; seed: number }
  | Open
  | { kind: "enter"; text: string; author: Author; columns: number }
  | { kind: "pause" }
  | { kind: "check"; columns: number }
  | { kind: "blankCopy" }
  | { kind: "handout"; columns: number }
  | { kind: "mark"; archive: Archive; columns: number }
  | { kind: "highlight"; text: string; cursor: number | null }
  | ({ kind: "complete" } & Cursor)
  | ({ kind: "hover" } & Cursor)
  | ({ kind: "definition" } & Cursor)
  | { kind: "isIncomplete"; text: string }
  | { kind: "decode"; bytes: number[] };

/** How a text is highlighted, piece by piece. */
export type Marks = [className: string, length: number][];

interface Results {
  restore: boolean;
  merge: string | null;
  blankCopy: string;
  handout: Handout;
  highlight: Marks;
  complete: { from: number; candidates: string[] };
  hover: { from: number; to: number; block: Block } | null;
  definition: number | null;
  isIncomplete: boolean;
  decode: string | null;
}

export type Result<R extends Request> = R["kind"] extends keyof Results ? Results[R["kind"]] : null;

/** Whatever can put a request to an interpreter. */
export type Ask = <R extends Request>(request: R) => Promise<Result<R>>;

export type Event =
  | { kind: "blocks"; blocks: Block[] }
  | { kind: "progress"; text: string }
  | { kind: "marking"; number: number; of: number }
  | { kind: "download"; name: string; contents: string }
  | { kind: "machine"; page: string }
  | { kind: "definitions"; definitions: string; setAside: string[] }
  | { kind: "reset" }
  | { kind: "settings"; settings: Settings }
  | Status
  | Annotation
  | Score;

export interface Status {
  kind: "status";
  prompt: string;
  waiting: "nothing" | "run" | "pick" | "quiz" | "tutorial";
  strategy: string;
  strategies: [name: string, title: string][];
  topics: [name: string, description: string][];
  shareable: string | null;
  bookmark: string | null;
  inForce: [source: string, what: string][];
  buttons: Button[];
}

export interface Button {
  label: string;
  entry: string | null;
}

export interface Annotation {
  kind: "annotation";
  verdict: "holds" | "answer" | "output" | "note" | "error";
  from: Position;
  to: Position;
  blocks: Block[];
}

export interface Score {
  kind: "score";
  score: string;
  questions: Standing[];
}

export interface Standing {
  line: number;
  verdict: "holds" | "failed" | "missing" | "undecided";
  description: string;
}

export interface Position {
  line: number;
  column: number;
}

export type Block =
  | { kind: "lines"; lines: Piece[][] }
  | { kind: "paragraph"; text: Piece[] }
  | { kind: "term"; sign: Piece[]; term: Piece[]; aside: string | null }
  | { kind: "choices"; choices: { redex: Piece[]; notes: string }[] }
  | { kind: "picture"; title: string; svg: string };

export interface Piece {
  text: string;
  class: string;
  binder?: number;
  variable?: number;
  redexes?: number[];
}

/** Why an interpreter came to an end in the middle of a request. */
export type Cause = { kind: "stopped" | "overflow" | "memory" } | { kind: "fault"; description: string };

/** What a Worker posts. Each request ends with a result or a crash. */
export type Message = { event: Event } | { result: unknown } | { crash: Cause };
