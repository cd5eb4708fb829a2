// The library as the page sees it: calls that give promises, and a way to drop all that are under way.

import address from "./borderlocus.bin?url";
import type { Call, Failure, FromWorker, Outcome, Progress, Reading, Shape, ToWorker, View } from "./protocol";

/** A module never gives memory back, so one that has grown past this is replaced before the next request. */
const MOST_IDLE_MEMORY = 256 << 20;

/** A call has failed. */
export class Refusal extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

/** A call was dropped, and nobody waits for it. */
export class Dropped extends Error {}

export const failureOf = (error: unknown): Failure =>
  error instanceof Refusal ? error.failure : { kind: "other", message: String(error) };

interface Reply {
  value: unknown;
  text: string;
}

/** The module is stored compressed, so its size and its type do not depend on the settings of a server. */
async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(address);
  if (!response.ok || !response.body) throw new Error(`${response.url} gives the status ${response.status}`);
  const bytes = response.body.pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(bytes, { headers: { "content-type": "application/wasm" } }));
}

export class Library {
  onProgress: (progress: Progress) => void = () => undefined;
  private worker: Worker | undefined;
  private waiting: { resolve(reply: Reply): void; reject(error: Error): void }[] = [];
  /** The command line whose answer the worker holds. */
  private held: string | undefined;
  private memory = 0;

  private constructor(private readonly module: WebAssembly.Module) {}

  static async load(): Promise<Library> {
    return new Library(await compile());
  }

  async read(line: string): Promise<Reading> {
    return (await this.ask({ call: "read", line })).value as Reading;
  }

  async shape(line: string): Promise<Shape | null> {
    return (await this.ask({ call: "shape", line })).value as Shape | null;
  }

  async run({ line }: Reading): Promise<Outcome> {
    this.held = undefined;
    const { value } = await this.ask({ call: "run", line });
    this.held = line;
    return value as Outcome;
  }

  /** The report on a request, which is run first unless its answer is still there. */
  async write(request: Reading, view: View = {}): Promise<string> {
    if (this.held !== request.line) await this.run(request);
    return (await this.ask({ call: "write", ...view })).text;
  }

  /** The text of a file, however it was saved. */
  async decode(name: string, bytes: Uint8Array): Promise<string> {
    return (await this.ask({ call: "decode", name }, bytes)).text;
  }

  /** Ends the calls under way, so that none of them ever gives a result. */
  drop(): void {
    if (this.waiting.length > 0) this.end(new Dropped());
  }

  /** The same, where the answer so far is not needed either. */
  forget(): void {
    if (this.waiting.length > 0 || this.memory > MOST_IDLE_MEMORY) this.end(new Dropped());
  }

  private end(error: Error): void {
    this.worker?.terminate();
    [this.worker, this.held, this.memory] = [undefined, undefined, 0];
    for (const call of this.waiting.splice(0)) call.reject(error);
  }

  private ask(call: Call, bytes?: Uint8Array): Promise<Reply> {
    this.worker ??= this.start();
    this.worker.postMessage({ call, bytes } satisfies ToWorker);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  private start(): Worker {
    const worker = new Worker(new URL("worker.ts", import.meta.url), { type: "module" });
    worker.postMessage({ module: this.module } satisfies ToWorker);
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (worker === this.worker) this.receive(data);
    };
    worker.onerror = () => {
      if (worker === this.worker) this.end(new Refusal({ kind: "other", message: "the worker could not run" }));
    };
    return worker;
  }

  private receive(message: FromWorker): void {
    if ("progress" in message) {
      this.onProgress(message.progress);
    } else if ("value" in message) {
      this.memory = message.memory;
      this.waiting.shift()?.resolve(message);
    } else if (message.isSpent) {
      this.end(new Refusal(message.failure));
    } else {
      this.waiting.shift()?.reject(new Refusal(message.failure));
    }
  }
}
