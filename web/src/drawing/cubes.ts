// An order ideal in three variables as a pile of cubes in a corner, seen from outside.

import { svg } from "../dom";
import type { Staircase, Term } from "../library/protocol";
import { extent, keyOf, upTo } from "./terms";

/** How far an axis stands out of the pile, and its name out of the axis, in edges of a cube. */
const [AXIS, NAME] = [0.7, 0.4];

const moved = (term: Term, k: number, by = 1) => term.map((exponent, at) => (at === k ? exponent + by : exponent));

/** x runs to the left, y to the right, and z upwards. */
const projected = ([x = 0, y = 0, z = 0]: Term) => [((y - x) * Math.sqrt(3)) / 2, (x + y) / 2 - z] as const;

/** A click on a face tells `grow` the term that lies against it. The cubes of `layer` stand out. */
export function cubes({ terms, variables }: Staircase, layer?: number, grow?: (term: Term) => void): SVGElement {
  const present = new Set(terms.map(keyOf));
  // In a pile that fills a corner, no face hides another.
  const faces = terms.flatMap((term) =>
    upTo(3)
      .filter((k) => !present.has(keyOf(moved(term, k))))
      .map((k) => {
        const [corner, i, j] = [moved(term, k), (k + 1) % 3, (k + 2) % 3];
        const points = [corner, moved(corner, i), moved(moved(corner, i), j), moved(corner, j)].map(projected);
        const face = svg("polygon", { points: points.join(" "), class: `face face-${k}` });
        face.classList.toggle("apart", layer !== undefined && term[2] !== layer);
        face.addEventListener("click", () => grow?.(corner));
        return face;
      }),
  );
  const along = (k: number, beyond: number) => projected(moved([0, 0, 0], k, extent(terms, k) + beyond));
  const reach = Math.max(...upTo(3).map((k) => extent(terms, k))) + AXIS + 2 * NAME;
  const axes = variables.flatMap((name, k) => {
    const [[x1, y1], [x2, y2], [x, y]] = [along(k, 0), along(k, AXIS), along(k, AXIS + NAME)];
    return [svg("line", { x1, y1, x2, y2 }), svg("text", { x, y, "font-size": reach / 6 }, name)];
  });
  const viewBox = [-0.9 * reach, -reach, 1.8 * reach, 2 * reach - AXIS - 2 * NAME].join(" ");
  const attributes = { viewBox, class: "cubes", role: "img", "aria-label": `A pile of ${terms.length} cubes` };
  return svg("svg", attributes, ...axes, ...faces);
}
