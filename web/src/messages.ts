// What the page and its workers send each other.

/** One run of the permdex program. */
export interface Request {
  words: string[];
  files?: Record<string, Uint8Array>;
  input?: string;
}

export interface Outcome {
  /** The program's exit status. */
  status: number;
  output: Uint8Array<ArrayBuffer>;
  /** Its warnings, and last its error if it failed. */
  notes: string[];
  /** The files that it wrote. */
  files: Record<string, Uint8Array<ArrayBuffer>>;
}

export type ToWorker = Request & { code: WebAssembly.Module };
export type FromWorker = { progress: string } | { outcome: Outcome };
