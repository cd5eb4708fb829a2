// Runs the module, one call at a time. A call cannot be interrupted, so the page ends the whole worker.

import type { Failure, FromWorker, Progress, ToWorker } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  serve(callLength: number, bytesLength: number): void;
}

type Message = { progress: Progress } | { panic: string } | { value: unknown } | { failure: Failure };

/** The milliseconds between two reports of progress: about as fast as one can read them. */
const PACE = 100;

let module: Promise<Exports>;
let memory: WebAssembly.Memory;
let pending: { call: Uint8Array; bytes: Uint8Array; panic?: string } = {
  call: new Uint8Array(),
  bytes: new Uint8Array(),
};
let reported = 0;

const tell = (message: FromWorker) => {
  postMessage(message);
};
// An address above 2 GB arrives as a negative number.
const view = (start: number, length: number) => new Uint8Array(memory.buffer, start >>> 0, length >>> 0);
const text = (start: number, length: number) => new TextDecoder().decode(view(start, length));

const host = {
  milliseconds: () => performance.now(),
  fill(call: number, bytes: number) {
    view(call, pending.call.length).set(pending.call);
    view(bytes, pending.bytes.length).set(pending.bytes);
  },
  send(start: number, length: number, textStart: number, textLength: number) {
    const message = JSON.parse(text(start, length)) as Message;
    if ("panic" in message) pending.panic = message.panic;
    else if ("failure" in message) tell(message);
    else if ("value" in message) {
      tell({ ...message, text: text(textStart, textLength), memory: memory.buffer.byteLength });
    } else if (performance.now() - reported > PACE) {
      reported = performance.now();
      tell(message);
    }
  },
};

function explained(error: unknown): Failure {
  // Rust gives up on a failed allocation with this instruction, and without a panic.
  const isAbort = error instanceof WebAssembly.RuntimeError && error.message.includes("unreachable");
  if (isAbort && pending.panic === undefined) {
    return { kind: "limit", message: "the browser has no more memory for this; the command line can use more" };
  }
  return { kind: "other", message: `the library has crashed; please report this\n${pending.panic ?? String(error)}` };
}

onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  if ("module" in data) {
    module = WebAssembly.instantiate(data.module, { host }).then(({ exports }) => exports as unknown as Exports);
    return;
  }
  const call = new TextEncoder().encode(JSON.stringify(data.call));
  const bytes = data.bytes ?? new Uint8Array();
  try {
    const exports = await module;
    [memory, pending] = [exports.memory, { call, bytes }];
    exports.serve(call.length, bytes.length);
  } catch (error) {
    tell({ failure: explained(error), isSpent: true });
  }
};
