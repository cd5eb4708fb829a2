// The messages between the page, its worker and the module. `binding/src/lib.rs` is their other side.

/** The exponents of a term. */
export type Term = readonly number[];

/** An order ideal with its border. */
export interface Staircase {
  variables: readonly string[];
  terms: readonly Term[];
  border: readonly Term[];
}

/** What the library reads in a family of border bases. */
export interface Shape extends Staircase {
  field: string;
  is_universal: boolean;
  hilbert_function: number[];
}

export interface Reading {
  options: Record<string, string | string[] | boolean | null>;
  /** The same request, as a shell takes it. */
  line: string;
}

/** How to write the answer, where that differs from its request. */
export interface View {
  format?: string;
  only?: string[];
  standalone?: boolean;
  /** The command line that asks for this. */
  line?: string;
  as_tree?: boolean;
}

export interface Cause {
  message: string;
  help: string | null;
  file: string | null;
  line: number | null;
  excerpt: [before: string, cause: string, after: string] | null;
}

export interface Failure {
  kind: "input" | "limit" | "other";
  message: string;
  notes?: string[];
  cause?: Cause;
}

export interface Outcome {
  notes: string[];
  shortfall: Failure | null;
}

export interface Progress {
  stage: string;
  steps: number;
}

export type Call =
  { call: "read" | "shape" | "run"; line: string } | ({ call: "write" } & View) | { call: "decode"; name: string };

export type ToWorker = { module: WebAssembly.Module } | { call: Call; bytes?: Uint8Array };

/** After `isSpent`, the worker must not be asked again. */
export type FromWorker =
  { progress: Progress } | { value: unknown; text: string; memory: number } | { failure: Failure; isSpent?: boolean };
