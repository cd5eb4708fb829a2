// Sets a report: its answer in plain sight, and the longer parts folded under their headings.

import { button, type Child, fill, h } from "../dom";
import { block } from "./blocks";
import type { Links } from "./links";
import { inBatches, inline } from "./text";
import { type Block, plainOf, type Section, type Text, type Tree } from "./tree";

/** The parts that begin unfolded, beside those that were asked for. */
const UNFOLDED = ["result", "components", "strata", "table", "point", "witnesses"];

/** What the reader has folded or unfolded, by heading. It stays so from one answer to the next. */
const chosen = new Map<string, boolean>();

interface Group {
  parts: string[];
  heading: Text | undefined;
  isCaveat: boolean;
  blocks: Block[];
}

/** Each heading with all that belongs under it. No answer and no caveat is folded under the heading of another part. */
function groupsOf(sections: Section[]): Group[] {
  const groups: Group[] = [];
  for (const { part, blocks, is_caveat: isCaveat } of sections) {
    const [first, last] = [blocks[0], groups.at(-1)];
    const heading = first?.kind === "heading" ? first.text : undefined;
    const continues = last && !heading && !isCaveat && !last.isCaveat;
    if (continues && (last.parts.includes(part) || !UNFOLDED.includes(part))) {
      last.parts = [...new Set([...last.parts, part])];
      last.blocks.push(...blocks);
    } else groups.push({ parts: [part], heading, isCaveat, blocks: blocks.slice(heading ? 1 : 0) });
  }
  return groups;
}

export interface Context {
  links: Links;
  /** The parts that the request names. */
  only: string[];
  takeAway(parts: string): void;
}

function group({ parts, heading, isCaveat, blocks }: Group, asked: string[], context: Context): HTMLElement {
  const [body, [part = ""]] = [h("div"), parts];
  const set = () => {
    if (!body.hasChildNodes()) fill(body, ...blocks.flatMap((it) => block(it, context.links)));
  };
  if (!heading) {
    set();
    return h("div", { class: "part", "data-part": part }, body);
  }
  const name = plainOf(heading);
  const open = isCaveat || parts.some((it) => asked.includes(it)) || (chosen.get(name) ?? UNFOLDED.includes(part));
  const summary = h("summary", {}, h("h3", {}, ...inline(heading)));
  const details = h("details", { open }, summary, body);
  if (open) set();
  summary.addEventListener("click", () => chosen.set(name, !details.open));
  details.addEventListener("toggle", set);
  const take = () => {
    context.takeAway(parts.join(","));
  };
  const copy = !isCaveat && button({ class: "quiet", "aria-label": `Export: ${name}` }, take, "Export");
  return h("div", { class: "part folding", "data-part": part }, details, copy);
}

export function report({ sections, asked }: Tree, context: Context): Child[] {
  const parts = h("div", { class: "report" });
  const render = (it: Group) => group(it, [...asked, ...context.only], context);
  return [parts, inBatches(parts, groupsOf(sections), render, () => 0)];
}

export const partsOf = ({ sections }: Tree) => [
  ...new Set(sections.filter((it) => !it.is_remark).map((it) => it.part)),
];

/** The first sentences of the answer, for a screen reader. */
export function gistOf({ title, sections }: Tree): string {
  const statement = sections.flatMap(({ blocks }) => blocks).find((it) => it.kind === "proposition")?.blocks[0];
  return plainOf(statement?.kind === "paragraph" ? statement.text : title);
}
