import { button, byId, make } from "./dom";
import { cannotStart, failure } from "./messages";
import type { FromWorker, Outcome, Request } from "./messages";

async function compile(): Promise<WebAssembly.Module> {
  const text = atob(byId("program").textContent);
  const packed = new Uint8Array(text.length);
  for (let at = 0; at < text.length; ++at) packed[at] = text.charCodeAt(at);
  const bytes = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}

export const code = compile();
// A page on a disk may start a worker only from a Blob.
const workerAddress = URL.createObjectURL(new Blob([byId("worker").textContent]));

export function textOf(outcome: Outcome): string {
  return new TextDecoder().decode(outcome.output);
}

function replaying(request: Request, row: string): Request {
  const [command = "", ...rest] = request.words;
  const files = { ...request.files, ".so-far": new TextEncoder().encode(row) };
  return { ...request, words: [command, "--replay", ".so-far", ...rest], files };
}

/** Runs the program in a worker, one request at a time, and shows progress and a way to stop. */
export class Runner {
  private worker: Worker | undefined;
  private latest: object | undefined;
  private timer = 0;

  constructor(
    private readonly status: HTMLElement,
    private readonly doing: string,
  ) {}

  /** Stops any earlier request. One that is stopped never resolves, so its caller goes no further. */
  async run(request: Request): Promise<Outcome> {
    this.stop();
    const mine = (this.latest = {});
    const compiled = await code.catch(() => undefined);
    return new Promise((resolve) => {
      if (this.latest !== mine) return;
      const fail = () => {
        this.stop();
        resolve(failure(cannotStart));
      };
      const progress = make("span", { "aria-hidden": "true" });
      // A search that is stopped still gives the best row that it had found.
      let soFar = "";
      const stop = button("Stop", () => {
        if (soFar) resolve(this.run(replaying(request, soFar)));
        else this.stop("Stopped.");
      });
      this.timer = setTimeout(() => {
        this.status.replaceChildren(make("progress"), this.doing, progress, stop);
      }, 300);
      try {
        this.worker ??= new Worker(workerAddress);
        this.worker.postMessage({ ...request, code: compiled });
      } catch {
        fail();
        return;
      }
      this.worker.onerror = this.worker.onmessageerror = fail;
      this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if ("progress" in data) {
          progress.textContent = data.progress;
        } else if ("soFar" in data) {
          soFar = data.soFar;
        } else {
          this.latest = undefined;
          this.stop();
          resolve(data.outcome);
        }
      };
    });
  }

  stop(words = ""): void {
    if (this.latest && this.worker) {
      this.worker.onmessage = this.worker.onerror = null;
      this.worker.terminate();
      this.worker = undefined;
    }
    this.latest = undefined;
    clearTimeout(this.timer);
    this.status.replaceChildren(words);
  }
}
