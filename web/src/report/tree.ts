// A report as `src/report/render/tree.rs` writes it.

import type { Staircase } from "../library/protocol";

export interface Formula {
  plain: string;
  tex: string;
}

export type Span = string | Formula | { code: string };
export type Text = Span[];

export interface Table {
  kind: "table";
  caption: Text | null;
  header: Text[];
  numeric: boolean[];
  ends_in_examples: boolean;
  rows: Text[][];
  notes: Text[];
}

export interface Diagram {
  kind: "diagram";
  nodes: { dimension: number; label: Text[] }[];
  edges: [number, number][];
  space: Text;
}

export type Block =
  | { kind: "heading" | "paragraph" | "aside"; text: Text }
  | { kind: "proposition"; blocks: Block[] }
  | { kind: "formulas"; lines: { formula: Formula; remark: Text | null }[] }
  | { kind: "list"; items: Text[] }
  | { kind: "matrix"; name: Formula; rows: Formula[][] }
  | ({ kind: "staircase" } & Staircase)
  | Table
  | Diagram;

export interface Section {
  part: string;
  is_caveat: boolean;
  is_remark: boolean;
  blocks: Block[];
}

export interface Tree {
  title: Text;
  asked: string[];
  sections: Section[];
}

export const isFormula = (span: Span | undefined): span is Formula => typeof span === "object" && "tex" in span;

export const plainOf = (text: Text) =>
  text.map((span) => (typeof span === "string" ? span : isFormula(span) ? span.plain : span.code)).join("");
