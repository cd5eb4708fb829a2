// A field of text in which the cause of an error can be marked.

import { fill, h } from "../dom";
import type { Cause } from "../library/protocol";

/** A longer text scrolls in a box of this many lines, and is not laid out a second time for a mark. */
const LONGEST_MIRRORED = 20_000;

export class TextField {
  readonly input: HTMLTextAreaElement;
  readonly element: HTMLElement;
  /** The same text behind the field. It gives the field its height, and holds the mark. */
  private readonly mirror = h("div", { class: "mirror", "aria-hidden": "true" });
  private readonly complaint: HTMLElement;

  constructor(id: string, takesLines: boolean, placeholder?: string) {
    const plain = { spellcheck: "false", autocapitalize: "off", autocomplete: "off", autocorrect: "off" };
    this.input = h("textarea", { id, name: id, rows: 1, placeholder, ...plain });
    this.input.setAttribute("aria-describedby", `${id}-complaint`);
    this.complaint = h("p", { id: `${id}-complaint`, class: "complaint" });
    this.element = h("div", {}, h("div", { class: "text-field" }, this.mirror, this.input), this.complaint);
    this.input.addEventListener("input", () => {
      this.unmark();
    });
    this.input.addEventListener("scroll", () => (this.mirror.scrollTop = this.input.scrollTop));
    this.input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing || (takesLines && !event.ctrlKey && !event.metaKey)) return;
      event.preventDefault();
      this.input.form?.requestSubmit();
    });
    this.unmark();
  }

  set(text: string): void {
    if (this.input.value !== text) this.input.value = text;
    this.unmark();
  }

  unmark(): void {
    // A last empty line takes no room by itself.
    this.mirror.textContent = this.input.value.slice(0, LONGEST_MIRRORED) + " ";
    this.complaint.textContent = "";
    this.input.removeAttribute("aria-invalid");
  }

  mark(message: string, range?: [number, number]): void {
    for (const fold of document.querySelectorAll("details")) fold.open ||= fold.contains(this.element);
    this.input.setAttribute("aria-invalid", "true");
    this.complaint.textContent = message;
    const text = this.input.value + " ";
    if (!range || text.length > LONGEST_MIRRORED) return;
    const [start, end] = [range[0], Math.max(range[1], range[0] + 1)];
    const mark = h("mark", {}, text.slice(start, end));
    fill(this.mirror, text.slice(0, start), mark, text.slice(end));
    if (document.activeElement !== this.input) this.input.scrollTop = mark.offsetTop - this.input.clientHeight / 2;
    this.mirror.scrollTop = this.input.scrollTop;
  }

  /** Where this text has the cause, if it has the line that the library quotes. */
  find({ line, excerpt }: Cause): [number, number] | undefined {
    if (line === null || excerpt === null) return undefined;
    const lines = this.input.value.split("\n");
    const text = lines[line - 1] ?? "";
    const offset = lines.slice(0, line - 1).reduce((sum, earlier) => sum + earlier.length + 1, 0);
    if (text.trimEnd() === excerpt.join("").trimEnd()) {
      return [offset + excerpt[0].length, offset + excerpt[0].length + excerpt[1].length];
    }
    if (!excerpt.some((piece) => piece.includes("..."))) return undefined;
    // The line is quoted in part.
    const before = excerpt[0].replace(/^\.\.\./, "");
    const cause = excerpt[1].replace(/\.\.\.$/, "");
    const after = cause === excerpt[1] ? excerpt[2].replace(/\.\.\.$| $/, "") : "";
    const start = text.indexOf(before + cause + after);
    return start < 0 ? undefined : [offset + start + before.length, offset + start + before.length + cause.length];
  }
}
