// A staircase, or one layer of a pile, as a grid of cells.

import { button, h } from "../dom";
import type { Staircase, Term } from "../library/protocol";
import { extent, keyOf, spelt, typeset, upTo } from "./terms";

/** In a wider grid, a cell has no room for its name. */
const MOST_NAMED = 9;
const STEPS: Record<string, Term> = { ArrowRight: [1, 0], ArrowLeft: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

function grid(width: number, height: number, cell: (x: number, y: number) => HTMLElement): HTMLElement {
  const cells = upTo(height).flatMap((row) => upTo(width).map((x) => cell(x, height - 1 - row)));
  const element = h("div", { class: width > MOST_NAMED ? "grid unnamed" : "grid" }, ...cells);
  element.style.setProperty("--columns", String(width));
  return element;
}

const places = (terms: readonly Term[]) => new Map(terms.map((term, at) => [keyOf(term), at + 1]));

/** The picture of a report, whose cells have the numbers of their terms. */
export function numberedGrid({ terms, border, variables }: Staircase): HTMLElement {
  const [inside, around] = [places(terms), places(border)];
  const element = grid(extent(border, 0), extent(border, 1), (x, y) => {
    const [t, b] = [inside.get(keyOf([x, y])), around.get(keyOf([x, y]))];
    if (t === undefined && b === undefined) return h("span");
    const name = h("span", { class: "term" }, h("var", {}, t ? "t" : "b"), h("sub", {}, String(t ?? b)));
    return h("span", { class: `cell ${t ? "inside" : "border"}`, title: spelt([x, y], variables) }, name);
  });
  element.setAttribute("role", "img");
  element.setAttribute("aria-label", `A staircase of ${terms.length} terms, with ${border.length} on its border`);
  return element;
}

/** Cells to click, at these exponents of any further variables. It takes one Tab, and then the arrow keys. */
export function editableGrid(staircase: Staircase, further: Term, toggle: (term: Term) => void): HTMLElement {
  const { terms, border, variables } = staircase;
  const [inside, around] = [places(terms), places(border)];
  // There is room for the border and one step more. The shape is fixed, so the page does not move as it grows.
  const [least, slope] = further.length === 0 ? [6, 2 / 3] : [4, 1];
  const width = Math.max(least, extent(terms, 0) + 2, Math.ceil((extent(terms, 1) + 2) / slope));
  const element = grid(width, Math.floor(width * slope), (x, y) => {
    const term = [x, y, ...further];
    const kind = inside.has(keyOf(term)) ? "inside" : around.has(keyOf(term)) ? "border" : "outside";
    const attributes = {
      class: `cell ${kind}`,
      name: "cell",
      value: keyOf([x, y]),
      tabindex: x + y === 0 ? 0 : -1,
      "aria-pressed": String(kind === "inside"),
      "aria-label": spelt(term, variables) + (kind === "border" ? ", on the border" : ""),
    };
    const act = () => {
      toggle(term);
    };
    return button(attributes, act, typeset(term, variables));
  });
  element.setAttribute("role", "toolbar");
  element.setAttribute("aria-label", "The terms of the order ideal. The arrow keys move, and Space adds or removes.");
  element.addEventListener("focusin", ({ target }) => {
    for (const cell of element.querySelectorAll("button")) cell.tabIndex = cell === target ? 0 : -1;
  });
  element.addEventListener("keydown", (event) => {
    const step = STEPS[event.key];
    if (!step || event.altKey || !(event.target instanceof HTMLButtonElement)) return;
    event.preventDefault();
    const next = event.target.value.split(",").map((exponent, k) => Number(exponent) + (step[k] ?? 0));
    element.querySelector<HTMLElement>(`[value="${keyOf(next)}"]`)?.focus();
  });
  return element;
}
