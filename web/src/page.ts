// Ties the address, the form, the drawing and the answer to one request at a time.

import * as address from "./address";
import { AnswerView } from "./answer";
import { button, byId, fill, h } from "./dom";
import { Editor } from "./drawing/editor";
import { EXAMPLES } from "./examples";
import { Form } from "./form/form";
import { Dropped, failureOf, type Library } from "./library/library";
import type { Failure, Outcome, Reading, Shape } from "./library/protocol";
import { Links } from "./report/links";
import { partsOf } from "./report/report";
import type { Tree } from "./report/tree";
import { addressOf, carried, changed, lineOf, type Request, requestOf, subjectOf, without } from "./request";
import { type Command, optionOf } from "./schema";
import { TakeAway } from "./take-away";

/** The milliseconds without a key after which typing counts as paused. */
const PAUSE = 250;
/** The most characters of a report that is set. Reading a longer one would stall the page. */
const LONGEST_TREE = 32 << 20;
/** The bytes of a file that are read: one more than the library takes, so that it can tell. */
const MOST_FILE_BYTES = (16 << 20) + 1;

export class Page {
  private readonly form: Form;
  private readonly editor: Editor;
  private readonly takeAway: TakeAway;
  private readonly answer = new AnswerView();
  /** The last good request on a family, and that on an ideal. */
  private readonly lastOn = new Map<string | undefined, Request>();
  private isInputBad = false;
  /** The field whose text is being typed. All of that is one step of the history. */
  private typedIn: string | undefined;
  private pause: number | undefined;

  constructor(
    private readonly library: Library,
    private readonly commands: Command[],
  ) {
    this.form = new Form(commands, {
      edit: this.edit.bind(this),
      choose: this.choose.bind(this),
      open: (file, key) => void this.open(file, key),
      draft: (line) => {
        this.begin();
        this.answer.showDraft(this.go.bind(this, line));
      },
      submit: (line) => {
        if (line === undefined) this.edit(this.form.request);
        else this.go(line);
      },
    });
    this.editor = new Editor(byId("drawing"), (options, field) => {
      const { request } = this.form;
      this.edit(changed(request, { ...options, field: request.options.field ?? field }));
    });
    this.takeAway = new TakeAway(library, optionOf(commands[0], "format")?.choices ?? []);
    library.onProgress = this.answer.follow.bind(this.answer);
    fill(byId("examples"), ...EXAMPLES.map(({ name, line }) => h("li", {}, h("a", { href: addressOf(line) }, name))));
    addEventListener("popstate", this.visit.bind(this));
    addEventListener("keydown", ({ key }) => {
      if (key === "Escape" && this.answer.isWorking) this.stop();
    });
  }

  /** Answers the request in the address. */
  visit(): void {
    this.typedIn = undefined;
    this.begin();
    // A link may have stood far down in the last report.
    if (byId("reading").getBoundingClientRect().top < 0) byId("reading").scrollIntoView();
    try {
      void this.ask(address.current() ?? EXAMPLES[0].line, false);
    } catch (error) {
      this.refuseLine(location.hash.slice(1), failureOf(error));
    }
  }

  private go(line: string): void {
    address.record(line.replace(/^\s*borderlocus\s+/, ""), false);
    this.visit();
  }

  private edit(request: Request, typedIn?: string): void {
    this.form.show(request);
    this.begin();
    const proceed = () => {
      const line = lineOf(request);
      address.record(line, typedIn !== undefined && typedIn === this.typedIn);
      this.typedIn = typedIn;
      void this.ask(line, true);
    };
    if (typedIn === undefined) proceed();
    else this.pause = window.setTimeout(proceed, PAUSE);
  }

  private choose(command: Command): void {
    const { request } = this.form;
    const [from = "", to = ""] = [subjectOf(this.form.command), subjectOf(command)];
    const last = this.lastOn.get(to);
    // A text that could not be read may have been meant for the new command. Any other is of the wrong kind.
    if (from === to || this.isInputBad)
      this.edit(carried(changed(request, { [to]: request.options[from] ?? "" }), command));
    else if (last) this.edit(carried(last, command));
    else {
      const line = EXAMPLES.find((it) => it.line.startsWith(command.name))?.line;
      this.go(line ?? EXAMPLES[0].line.replace(/^\w+/, command.name));
    }
  }

  private async open(file: File, key: string): Promise<void> {
    try {
      const bytes = new Uint8Array(await file.slice(0, MOST_FILE_BYTES).arrayBuffer());
      this.begin();
      const text = await this.library.decode(file.name, bytes);
      // What belonged to the last text would overrule what the file says, and a table of points is a subject too.
      const replaced = key === "points" ? ["generators", "at", "sample"] : ["parameters", "vars", "field", "at"];
      this.edit(changed(this.form.request, { ...without(replaced), [key]: text }));
    } catch (error) {
      if (error instanceof Dropped) return;
      this.begin();
      this.answer.showFailure(failureOf(error));
    }
  }

  /** Ends all that belongs to the last request. None of its calls gives a result after this. */
  private begin(): void {
    clearTimeout(this.pause);
    this.takeAway.close();
    this.library.forget();
    this.answer.begin(this.stop.bind(this));
  }

  private stop(): void {
    clearTimeout(this.pause);
    this.library.drop();
    this.answer.showStopped(() => {
      this.edit(this.form.request);
    });
  }

  private refuseLine(line: string, failure: Failure): void {
    this.form.show({ command: "locus", options: {} });
    this.editor.show(null);
    this.form.showLine(line);
    this.form.markLine(failure);
    fill(byId("about"));
    this.answer.showFailure(failure);
  }

  /** `isOfForm` says that the form has the request already, in the user's own spelling. */
  private async ask(line: string, isOfForm: boolean): Promise<void> {
    let [reading, shape]: [Reading?, (Shape | null)?] = [];
    try {
      this.form.showLine(`borderlocus ${line}`);
      reading = await this.library.read(line);
      if (!isOfForm) this.form.show(requestOf(reading));
      this.introduce(line, reading);
      shape = await this.library.shape(line);
      this.editor.show(shape);
      this.isInputBad = false;
      this.lastOn.set(subjectOf(this.form.command), this.form.request);
      const outcome = await this.library.run(reading);
      if (!address.fits(line)) outcome.notes.push("this request is too long for a link");
      await this.show(reading, outcome, shape);
    } catch (error) {
      if (error instanceof Dropped) return;
      const failure = failureOf(error);
      this.isInputBad = failure.kind === "input";
      if (!reading && !isOfForm) {
        this.refuseLine(line, failure);
        return;
      }
      if (shape === undefined) this.editor.show(null);
      this.form.mark(failure);
      this.answer.showFailure(failure);
    }
  }

  private introduce(line: string, reading: Reading): void {
    const example = EXAMPLES.find((it) => it.line === line);
    fill(byId("about"), example?.about ?? `${this.form.command?.about ?? ""}.`);
    for (const link of byId("examples").querySelectorAll("a")) link.ariaCurrent = String(link.text === example?.name);
    byId("drawing").hidden = subjectOf(this.form.command) !== "family";
    this.form.showLine(reading.line);
    document.title = `${line.slice(0, 80)} · borderlocus`;
  }

  private async show(reading: Reading, outcome: Outcome, shape: Shape | null): Promise<void> {
    const request = requestOf(reading);
    const { format, only } = request.options;
    if (format !== undefined || subjectOf(this.form.command) === undefined) {
      this.answer.showText(await this.library.write(reading), outcome, request.command, String(format ?? "text"));
      return;
    }
    const text = await this.library.write(reading, { format: "markdown", as_tree: true });
    const tree = text.length <= LONGEST_TREE ? (JSON.parse(text) as Tree) : undefined;
    const takeAway = (part?: string) => {
      this.takeAway.open(reading, tree ? partsOf(tree) : [], part);
    };
    if (tree) {
      const links = new Links(this.commands, request, shape);
      this.answer.showReport(tree, outcome, { links, only: String(only ?? "").split(","), takeAway });
    } else {
      const failure: Failure = { kind: "limit", message: "the report is too long to show here" };
      this.answer.showFailure(failure, button({}, takeAway.bind(null, ""), "Export"));
    }
  }
}
