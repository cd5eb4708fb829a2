// The requests that a report points to: its witnesses, its examples and the options that it suggests.
//
// A link is a request like any other, and its report says which ideal it is about. So none of this can make a verdict
// wrong.

import type { Shape } from "../library/protocol";
import { carried, changed, lineOf, OF_TABLES, type Request, without } from "../request";
import { type Command, optionOf } from "../schema";
import { isFormula, type Text } from "./tree";

export const ORIGIN = "the origin";

/** `c41 = 1, c[10,3] = -1/2`, in the form that `specialise --at` takes. */
const VALUES = /^(?:(?:^|, )[\p{L}\d_']+(?:\[[\d,]+\])? = [^=,]+)+$/u;
/** What a shortened formula has in place of the rest. */
const GAP = /\.\.\.|"/;

/** Whether a text is the cell of a column of points, of examples, or neither. */
export type Column = "points" | "examples" | undefined;

export class Links {
  constructor(
    private readonly commands: Command[],
    private readonly request: Request,
    private readonly shape: Shape | null,
  ) {}

  private command(name: string): Command | undefined {
    return this.commands.find((it) => it.name === name);
  }

  /** The command line that the formula at this place of a text stands for. */
  ofFormula(text: Text, at: number, column: Column): string | undefined {
    const [before, span] = [text[at - 1], text[at]];
    if (!isFormula(span) || GAP.test(span.plain)) return undefined;
    const isPoint = (typeof before === "string" && /\bat $/.test(before)) || (column !== undefined && at === 0);
    if (isPoint && VALUES.test(span.plain)) return this.member(span.plain, fieldAfter(text, at));
    if (column !== "examples" || at !== 0 || !/^<.*>$/.test(span.plain)) return undefined;
    // The values that follow an example are the better link, since they keep the family.
    if (this.ofFormula(text, 2, undefined) !== undefined) return undefined;
    const field = fieldAfter(text, 0) ?? fieldAfter(text, 2) ?? this.shape?.field;
    if (field === undefined || GAP.test(field)) return undefined;
    const { property, invariant } = this.request.options;
    const vars = this.shape?.variables.join(",") ?? this.request.options.vars;
    // Unless it is declared, a variable such as `xy` would be read as a product.
    const longNames = span.plain.match(/\p{L}{2,}/gu) ?? [];
    if (vars === undefined && longNames.some((name) => !field.includes(`[${name}]`))) return undefined;
    const options = { generators: span.plain.slice(1, -1), vars, field, property, invariant };
    const check = this.command("check");
    return check && lineOf(carried({ command: check.name, options }, check));
  }

  /** The member of the family at these values, in this field if that is an extension. */
  member(values: string, extension?: string): string | undefined {
    const specialise = this.command("specialise");
    if (!specialise || this.request.options.family === undefined) return undefined;
    // Coefficients of the user's own could mean something else in the larger field.
    if (extension !== undefined && (!this.shape?.is_universal || GAP.test(extension))) return undefined;
    const options = { ...without([...OF_TABLES, "limit"]), at: values };
    const request = changed(carried(this.request, specialise), options);
    return lineOf(extension === undefined ? request : changed(request, { field: extension }));
  }

  /** The request with an option that the report suggests, such as `--components` or `--format json`. */
  ofCode(code: string): string | undefined {
    const [, flag = "", word] = /^--([a-z-]+)(?: ([a-z,-]+))?$/.exec(code) ?? [];
    const option = optionOf(this.command(this.request.command), flag.replaceAll("-", "_"));
    if (!option || (option.kind === "flag") !== (word === undefined)) return undefined;
    const value = word ?? true;
    return this.request.options[option.key] === value
      ? undefined
      : lineOf(changed(this.request, { [option.key]: value }));
  }
}

function fieldAfter(text: Text, at: number): string | undefined {
  const [words, field] = [text[at + 1], text[at + 2]];
  return words === " over " && isFormula(field) ? field.plain : undefined;
}
