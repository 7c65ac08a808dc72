// Runs the program, afresh for each request, on files that exist only in memory.

import { cannotStart, failure } from "./messages";
import type { FromWorker, Note, Outcome, ToWorker } from "./messages";

interface Stream {
  stream_ops: object;
}

interface Program {
  callMain(words: string[]): number;
  FS: {
    mkdir(path: string): void;
    chdir(path: string): void;
    readdir(path: string): string[];
    readFile(path: string): Uint8Array<ArrayBuffer>;
    writeFile(path: string, contents: Uint8Array | string): void;
    open(path: string, mode: string): Stream;
    close(stream: Stream): void;
    getStream(descriptor: number): Stream;
  };
}

/** Emscripten's code, which comes before this in the worker. */
declare function makeProgram(settings: object): Promise<Program>;

const mostOutputBytes = 100_000_000;
/** What the program is linked to start with. */
const startMegabytes = 24;
const eraseLine = "\r\x1B[K";

function send(message: FromWorker): void {
  postMessage(message);
}

function divert(stream: Stream, take: (bytes: Uint8Array) => void): void {
  const write = (_: Stream, memory: Int8Array, offset: number, length: number): number => {
    take(new Uint8Array(memory.slice(offset, offset + length).buffer));
    return length;
  };
  stream.stream_ops = { ...stream.stream_ops, write };
}

/** A phone may not have the addresses for 2 GB, though few jobs need a hundredth of that. */
function largestMemory(): WebAssembly.Memory {
  const pagesInMegabyte = 16;
  for (let megabytes = 2_048; ; megabytes /= 2) {
    try {
      return new WebAssembly.Memory({
        initial: startMegabytes * pagesInMegabyte,
        maximum: megabytes * pagesInMegabyte,
      });
    } catch (error) {
      if (megabytes <= 2 * startMegabytes) throw error;
    }
  }
}

function start(code: WebAssembly.Module): Promise<Program> {
  return new Promise<Program>((resolve, reject) => {
    makeProgram({
      wasmMemory: largestMemory(),
      instantiateWasm: (imports: WebAssembly.Imports, use: (made: WebAssembly.Instance) => void) =>
        void WebAssembly.instantiate(code, imports).then(use).catch(reject),
    }).then(resolve, reject);
  }).catch((cause: unknown) => {
    throw new Error(cannotStart, { cause });
  });
}

async function run({ code, words, files = {}, input = "" }: ToWorker): Promise<Outcome> {
  const { FS, callMain } = await start(code);
  FS.writeFile("/input", input);
  FS.close(FS.getStream(0));
  FS.open("/input", "r");
  FS.mkdir("/files");
  FS.chdir("/files");
  for (const [name, bytes] of Object.entries(files)) FS.writeFile(name, bytes);

  const pieces: Uint8Array[] = [];
  let size = 0;
  FS.close(FS.getStream(1));
  divert(FS.open("/output", "w"), (bytes) => {
    size += bytes.length;
    if (size > mostOutputBytes) throw new Error("the result is over 100 MB: ask for fewer rows");
    pieces.push(bytes);
  });
  // Standard error is a terminal, so the program reports its progress there.
  const notes: Note[] = [];
  const take = (note: Note) =>
    note.kind === "so_far" ? send({ soFar: note.cause }) : notes.push(note);
  divert(FS.getStream(2), (bytes) => {
    const text = new TextDecoder().decode(bytes);
    if (text.startsWith(eraseLine)) send({ progress: text.slice(eraseLine.length) });
    else take(JSON.parse(text) as Note);
  });

  const status = callMain(["--json-messages", ...words]);
  const output = new Uint8Array(await new Blob(pieces as BlobPart[]).arrayBuffer());
  const made = FS.readdir(".").filter((name) => ![".", "..", ...Object.keys(files)].includes(name));
  return { status, output, notes, files: Object.fromEntries(made.map((n) => [n, FS.readFile(n)])) };
}

addEventListener("messageerror", () => send({ outcome: failure(cannotStart) }));
addEventListener("message", (event: MessageEvent<ToWorker>) => {
  run(event.data).then(
    (outcome) => send({ outcome }),
    (error: unknown) => {
      const cause = error instanceof Error ? error.message : "the browser ran out of memory";
      send({ outcome: failure(cause) });
    },
  );
});
