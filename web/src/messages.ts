// What the page and its workers send each other.

/** One run of the permdex program. */
export interface Request {
  words: string[];
  files?: Record<string, Uint8Array>;
  input?: string;
}

/** A way on from an error. One with no name is only advice, in its words. */
export interface Remedy {
  name: string;
  value: string;
  words: string;
}

/** An error or a note of the program's, as --json-messages gives it. */
export interface Note {
  kind: string;
  cause: string;
  /** The number of each rule at fault, from 1. */
  rules: number[];
  remedies: Remedy[];
  /** As the command line would print it. */
  text: string;
}

export function ownNote(cause: string, kind = "note"): Note {
  return { kind, cause, rules: [], remedies: [], text: cause };
}

export interface Outcome {
  /** The program's exit status. */
  status: number;
  output: Uint8Array<ArrayBuffer>;
  /** Last is its error, if it failed. */
  notes: Note[];
  /** The files that it wrote. */
  files: Record<string, Uint8Array<ArrayBuffer>>;
}

export function failure(cause: string): Outcome {
  return { status: 1, output: new Uint8Array(), notes: [ownNote(cause, "failure")], files: {} };
}

export const cannotStart =
  "this browser could not start the program: close other tabs and try again, or open the page " +
  "in a current Chrome, Edge or Firefox";

export type ToWorker = Request & { code: WebAssembly.Module };
export type FromWorker = { progress: string } | { soFar: string } | { outcome: Outcome };
