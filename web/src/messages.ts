// The library's errors and notes, as the page shows them.

import { type Child, h } from "./dom";
import type { Failure } from "./library/protocol";

const HEADS = { input: "This input cannot be used", limit: "A limit was reached", other: "Something went wrong" };

/** The library puts what is typed between backticks. */
const withCode = (text: string): Child[] => text.split("`").map((piece, at) => (at % 2 ? h("code", {}, piece) : piece));

export const notes = (all: string[] = []) => all.map((note) => h("p", { class: "aside" }, "Note: ", ...withCode(note)));

export function failure({ kind, message, cause, notes: remarks }: Failure, head: string = HEADS[kind]): HTMLElement {
  const [first = "", ...rest] = (cause?.message ?? message).split("\n");
  const [before, culprit, after] = cause?.excerpt ?? [];
  const place = [cause?.file, cause?.line && cause.line > 1 && `line ${cause.line}`].filter(Boolean).join(", ");
  return h(
    "div",
    { class: `failure ${kind}`, role: "alert" },
    h("p", {}, h("strong", {}, `${head}: `), ...withCode(first), place && ` (${place})`),
    rest.length > 0 && h("pre", {}, rest.join("\n").trim()),
    culprit !== undefined && h("pre", {}, before, h("mark", {}, culprit || " "), after),
    cause?.help && h("p", {}, "Help: ", ...withCode(cause.help)),
    ...notes(remarks),
  );
}
