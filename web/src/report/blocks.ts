// Sets each kind of block.

import { type Child, h } from "../dom";
import { cubes } from "../drawing/cubes";
import { numberedGrid } from "../drawing/grid";
import { diagram } from "./diagram";
import type { Column, Links } from "./links";
import { formula, inBatches, inline, LONGEST_UNBROKEN } from "./text";
import { type Block, type Formula, plainOf, type Table, type Text } from "./tree";

/** In a table with more columns, each example stands below its row. */
const MOST_COLUMNS = 6;

/** A box that scrolls sideways, also by the keyboard, if its content is wider than the page. */
const wide = (...content: Child[]) => h("div", { class: "wide", tabindex: 0 }, ...content);

function matrix(name: Formula, rows: Formula[][]): HTMLElement {
  const joined = (key: keyof Formula, cells: string, lines: string) =>
    rows.map((row) => row.map((entry) => entry[key]).join(cells)).join(lines);
  const plain = `${name.plain} =\n${joined("plain", ", ", "\n")}`;
  const tex = `${name.tex} = \\begin{pmatrix} ${joined("tex", " & ", " \\cr ")} \\end{pmatrix}`;
  return wide(h("div", { class: "matrix" }, formula({ plain, tex })));
}

function table({ caption, header, numeric, ends_in_examples, rows, notes }: Table, links: Links): Child[] {
  const columns = header.map((head, k): Column => {
    if (ends_in_examples && k === header.length - 1) return "examples";
    return /^(point|checked at)$/.test(plainOf(head)) ? "points" : undefined;
  });
  const width = header.length - Number(ends_in_examples && header.length > MOST_COLUMNS);
  const style = (k: number) => (numeric[k] ? "numeric" : "");
  const cell = (text: Text, k: number) => {
    const length = plainOf(text).length <= LONGEST_UNBROKEN ? "short" : "long";
    return h("td", { class: `${length} ${style(k)}` }, ...inline(text, links, columns[k]));
  };
  const row = (cells: Text[]) => {
    const lines = new DocumentFragment();
    lines.append(h("tr", {}, ...cells.slice(0, width).map(cell)));
    for (const example of cells.slice(width)) {
      const name = h("span", { class: "note" }, ...inline(header[width] ?? []), ": ");
      const below = h("td", { colspan: width - 1 }, name, ...inline(example, links, "examples"));
      lines.append(h("tr", { class: "example" }, h("td"), below));
    }
    return lines;
  };
  const heads = header.slice(0, width).map((head, k) => h("th", { scope: "col", class: style(k) }, ...inline(head)));
  const body = h("tbody");
  const more = inBatches(body, rows, row, (cells) => plainOf(cells.flat()).length);
  const element = h("table", {}, h("thead", {}, h("tr", {}, ...heads)), body);
  return [
    h("figure", {}, caption && h("figcaption", {}, ...inline(caption)), wide(element)),
    more,
    ...notes.map((note) => h("p", { class: "note" }, ...inline(note, links))),
  ];
}

export function block(it: Block, links: Links): Child[] {
  switch (it.kind) {
    case "heading":
      return [h("h4", {}, ...inline(it.text))];
    case "paragraph":
    case "aside":
      return [h("p", { class: it.kind }, ...inline(it.text, links))];
    case "proposition":
      return [h("div", { class: "proposition" }, ...it.blocks.flatMap((inner) => block(inner, links)))];
    case "formulas": {
      const list = h("ul", { class: it.lines.length === 1 ? "formulas single" : "formulas" });
      const line = ({ formula: math, remark }: (typeof it.lines)[number]) =>
        h("li", {}, formula(math), remark && h("span", { class: "remark" }, ...inline(remark, links)));
      return [list, inBatches(list, it.lines, line, (item) => item.formula.plain.length)];
    }
    case "list": {
      const list = h("ul");
      const item = (text: Text) => h("li", {}, ...inline(text, links));
      return [list, inBatches(list, it.items, item, (text) => plainOf(text).length)];
    }
    case "matrix":
      return [matrix(it.name, it.rows)];
    case "table":
      return table(it, links);
    case "staircase":
      return [h("div", { class: "picture" }, it.variables.length === 2 ? numberedGrid(it) : cubes(it))];
    case "diagram":
      return [diagram(it)];
  }
}
