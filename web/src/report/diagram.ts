// Sets at the heights of their dimensions, with lines down to those in their closures.

import { h, svg } from "../dom";
import { inline } from "./text";
import type { Diagram } from "./tree";

export function diagram({ nodes, edges, space }: Diagram): HTMLElement {
  const dimensions = [...new Set(nodes.map(({ dimension }) => dimension))];
  const boxes = nodes.map(({ label }) =>
    h("div", { class: "node" }, ...label.map((line) => h("div", {}, ...inline(line)))),
  );
  const levels = dimensions.map((dimension) =>
    h(
      "div",
      { class: "level" },
      h("span", { class: "dimension" }, `dim. ${dimension}`),
      ...boxes.filter((_, at) => nodes[at]?.dimension === dimension),
    ),
  );
  const lines = svg("svg", { "aria-hidden": "true" });
  const picture = h("div", { class: "diagram" }, lines, ...levels);
  // The browser places the boxes, and the lines follow them.
  new ResizeObserver(() => {
    const middle = (box: HTMLElement) => box.offsetLeft + box.offsetWidth / 2;
    const drawn = edges.flatMap(([from, to]) => {
      const [a, b] = [boxes[from], boxes[to]];
      return a && b
        ? svg("line", { x1: middle(a), y1: a.offsetTop + a.offsetHeight, x2: middle(b), y2: b.offsetTop })
        : [];
    });
    lines.replaceChildren(...drawn);
  }).observe(picture);
  const caption = h("figcaption", {}, "Dimensions and closures in ", ...inline(space), ".");
  return h("figure", {}, h("div", { class: "wide", tabindex: 0 }, picture), caption);
}
