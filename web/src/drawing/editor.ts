// The order ideal of the request, drawn so that it can be changed.

import { button, type Child, choice, h, refill } from "../dom";
import type { Shape, Staircase, Term } from "../library/protocol";
import { type Options, without } from "../request";
import { cubes } from "./cubes";
import { editableGrid } from "./grid";
import { extent, resized, speltAll, toggled, typeset, upTo } from "./terms";

/** With longer sides, a cell would be too small to hit. */
const LONGEST_SIDE = { plane: 18, space: 10 };
const NAMES = ["x", "y", "z"];
/** The options that belong to the text which a drawing replaces. */
const OF_THE_TEXT = ["parameters", "constraints", "ideal", "columns", "inverse_system", "contraction", "at", "limit"];
const BLANK: Staircase = { variables: ["x", "y"], terms: [], border: [] };

export class Editor {
  private staircase = BLANK;
  private hilbertFunction: number[] | undefined;
  /** A field other than QQ. The text that a drawing replaces may be all that names it. */
  private field: string | undefined;
  private layer = 0;
  private isFolded = false;
  /** A cell that is replaced between a press and its release gets no click, so the drawing waits for that. */
  private isPressed = false;
  private isDue = false;

  constructor(
    private readonly element: HTMLElement,
    private readonly edit: (options: Options, field: string | undefined) => void,
  ) {
    element.addEventListener("pointerdown", () => (this.isPressed = true));
    element.addEventListener("keydown", ({ key }) => (this.isPressed ||= key === " "));
    for (const release of ["pointerup", "pointercancel", "keyup", "blur"]) {
      addEventListener(release, () => {
        this.isPressed = false;
        // The click comes after the release.
        setTimeout(() => {
          if (this.isDue) this.draw();
        });
      });
    }
  }

  /** Without a shape the text is no order ideal. The grid then goes, unless that would move a field that is in use. */
  show(shape: Shape | null): void {
    const isInUse = this.element.closest("form")?.contains(document.activeElement) && !this.isFolded;
    this.isFolded = !shape && !isInUse;
    this.staircase = shape ?? BLANK;
    this.hilbertFunction = shape?.hilbert_function;
    this.field = shape?.field === "QQ" ? undefined : shape?.field;
    this.draw();
  }

  private change(terms: Term[], count: number): void {
    const known = this.staircase.variables;
    const variables = [...known, ...NAMES.filter((name) => !known.includes(name))].slice(0, count);
    // The next click may come before the library has given the border.
    this.staircase = { variables, terms, border: [] };
    const areEvident = variables.every((name, k) => name === NAMES[k] && extent(terms, k) > 1);
    const vars = areEvident ? undefined : variables.join(",");
    this.edit({ family: speltAll(terms, variables), vars, ...without(OF_THE_TEXT) }, this.field);
  }

  private draw(): void {
    this.isDue = this.isPressed;
    if (this.isDue) return;
    const { variables, terms } = this.staircase;
    const resize = (count: number) => {
      this.change(resized(terms.length > 0 ? terms : [[0]], count), count);
    };
    if (this.isFolded) {
      refill(
        this.element,
        button({ class: "quiet", name: "cell", value: "0,0" }, () => resize(2), "Draw an order ideal instead"),
      );
      return;
    }
    const counts = choice(
      "Number of variables",
      [2, 3].map((n): [number, string] => [n, `${n} variables`]),
      variables.length,
      resize,
    );
    const key = (kind: string, name: string) => h("span", {}, h("span", { class: `swatch ${kind}` }), name);
    const values = this.hilbertFunction && `Hilbert function (${this.hilbertFunction.join(", ")})`;
    refill(
      this.element,
      h("div", { class: "head" }, h("span", {}, "Click a cell"), counts),
      this.picture(),
      h(
        "p",
        { class: "legend" },
        key("inside", "order ideal"),
        key("border", "border"),
        h("span", { id: "hilbert" }, values),
      ),
    );
  }

  private picture(): Child {
    const { variables, terms, border } = this.staircase;
    const count = Math.max(variables.length, 2);
    const longest = Math.max(...upTo(count).map((k) => extent(terms, k)));
    if (count > 3 || longest > (count === 2 ? LONGEST_SIDE.plane : LONGEST_SIDE.space)) {
      return h(
        "p",
        { class: "undrawn" },
        `No picture fits these ${terms.length} terms in ${variables.length} variables.`,
      );
    }
    const toggle = (term: Term) => {
      this.change(toggled(resized(this.staircase.terms, count), term), count);
    };
    if (count === 2) {
      const names = [...new Set([...variables, ...NAMES])].slice(0, 2);
      return editableGrid({ variables: names, terms: resized(terms, 2), border: resized(border, 2) }, [], toggle);
    }
    this.layer = Math.min(this.layer, extent(terms, 2));
    const layers = upTo(extent(terms, 2) + 1).map((z): [number, Child] => [z, typeset([0, 0, z], variables)]);
    const choose = (layer: number) => {
      this.layer = layer;
      this.draw();
    };
    return h(
      "div",
      { class: "space" },
      cubes(this.staircase, this.layer, toggle),
      h("div", { class: "layers" }, h("span", {}, "Layer"), choice("Layer", layers, this.layer, choose)),
      editableGrid(this.staircase, [this.layer], toggle),
    );
  }
}
