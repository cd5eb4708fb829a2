// The controls of a request: its command, its options and its command line.

import { byId, choice, fill, refill } from "../dom";
import type { Failure } from "../library/protocol";
import { changed, flagOf, OF_TABLES, type Request, subjectOf, SUBJECTS, without } from "../request";
import type { Command } from "../schema";
import { type Control, controlOf } from "./controls";
import { TextField } from "./text-field";

/** The options in plain sight, in their order. The others are folded. */
const FIRST = [...SUBJECTS, "at"];
/** Those in plain sight too, unless they would push the answer off the screen. */
const FOREMOST = ["parameters", "field", "property", "invariant", "components"];
const isOther = (key: string) => ![...FIRST, ...FOREMOST].includes(key);

/** The options that a value for this one replaces: a request has one point or a table of them. */
function rivalsOf(key: string): string[] {
  if (key === "at") return OF_TABLES;
  return key === "points" || key === "sample" ? ["at", "limit"] : [];
}

export interface Listener {
  /** `typedIn` is the key of the field, if more keys are likely to follow. */
  edit(request: Request, typedIn?: string): void;
  choose(command: Command): void;
  open(file: File, key: string): void;
  /** The command line was changed, and waits to be run. */
  draft(line: string): void;
  /** Enter was pressed, in the command line if there is a `line`. */
  submit(line?: string): void;
}

export class Form {
  request: Request = { command: "", options: {} };
  private controls = new Map<string, Control>();
  private readonly line = new TextField("line", false);

  constructor(
    private readonly commands: Command[],
    private readonly listener: Listener,
  ) {
    byId("command-line").append(this.line.element);
    this.line.input.addEventListener("input", () => {
      listener.draft(this.line.input.value);
    });
    const narrow = matchMedia("(width < 56rem)");
    const fold = () => byId("options").toggleAttribute("open", !narrow.matches);
    narrow.addEventListener("change", fold);
    fold();
    byId("request").addEventListener("submit", (event) => {
      event.preventDefault();
      listener.submit(document.activeElement === this.line.input ? this.line.input.value : undefined);
    });
  }

  get command(): Command | undefined {
    return this.commands.find(({ name }) => name === this.request.command);
  }

  show(request: Request): void {
    const isNewCommand = request.command !== this.request.command;
    this.request = request;
    if (isNewCommand) this.build();
    for (const [key, control] of this.controls) control.set(request.options[key]);
    const given = Object.keys(request.options).filter((key) => request.options[key] && !FIRST.includes(key));
    fill(byId("given"), given.map(flagOf).join(" "));
    fill(byId("given-more"), given.filter(isOther).map(flagOf).join(" "));
  }

  showLine(line: string): void {
    this.line.set(line);
  }

  /** Marks the field that a failure speaks of, if any. */
  mark({ cause, message }: Failure): void {
    const fields = [...this.controls].flatMap(([key, { field }]) => (field?.input.value ? [{ key, field }] : []));
    const named = (key: string) => (cause ? cause.file === flagOf(key) : message.includes(`'${flagOf(key)} <`));
    const byName = fields.find(({ key }) => named(key));
    const field = (byName ?? fields.find(({ field }) => cause && field.find(cause)))?.field;
    if (!field) return;
    field.mark(cause?.message ?? message.split("\n")[0] ?? "", cause && field.find(cause));
  }

  markLine({ message }: Failure): void {
    this.line.mark(message.split("\n")[0] ?? "");
  }

  private build(): void {
    const { command, listener } = this;
    const questions = this.commands.filter(subjectOf).map((it): [string, string] => [it.name, it.name]);
    const choose = (name: string) => {
      for (const it of this.commands) if (it.name === name) listener.choose(it);
    };
    refill(byId("commands"), choice("Command", questions, this.request.command, choose));
    this.controls = new Map();
    for (const option of command?.options ?? []) {
      const { key } = option;
      const control = controlOf(option, {
        change: (value, isTyped) => {
          // Without its text, a request would get the advice for a command line.
          const word = key === "family" ? (value ?? "") : value;
          listener.edit(changed(this.request, { ...without(rivalsOf(key)), [key]: word }), isTyped ? key : undefined);
        },
        open: (file) => {
          listener.open(file, key);
        },
      });
      this.controls.set(key, control);
    }
    const places = { subject: FIRST, foremost: FOREMOST, others: [...this.controls.keys()].filter(isOther) };
    for (const [id, keys] of Object.entries(places))
      fill(byId(id), ...keys.map((key) => this.controls.get(key)?.element));
  }
}
