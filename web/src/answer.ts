// The place of the answer: the work under way, and then a report or a message.

import { button, byId, type Child, copyButton, fill, h } from "./dom";
import type { Failure, Outcome, Progress } from "./library/protocol";
import * as messages from "./messages";
import { type Context, gistOf, report } from "./report/report";
import { clipped, inline } from "./report/text";
import type { Tree } from "./report/tree";
import { downloadButton } from "./take-away";

/** Work that ends within so many milliseconds shows no progress, which would only flicker. */
const PATIENCE = 300;
/** The milliseconds between two looks at the clock. */
const TICK = 250;

export class AnswerView {
  private readonly element = byId("answer");
  private progress: Progress | undefined;
  private timer: number | undefined;

  /** Takes the answer away, since it is not that of the request any more. */
  begin(stop: () => void): void {
    this.put("working", "");
    this.progress = undefined;
    const [start, words] = [performance.now(), h("span", { id: "progress" })];
    const tick = () => {
      const { stage = "", steps = 0 } = this.progress ?? {};
      const seconds = Math.floor((performance.now() - start) / 1000);
      const millions = Math.floor(steps / 1e6).toLocaleString("en");
      words.textContent = `Working${stage && ` on ${stage}`}: ${seconds} s, ${millions} million steps`;
      if (!words.isConnected) {
        fill(this.element, h("div", { class: "working" }, button({}, stop, "Stop"), words));
        fill(byId("announcement"), "Working. Escape stops it.");
      }
      this.timer = window.setTimeout(tick, TICK);
    };
    this.timer = window.setTimeout(tick, PATIENCE);
  }

  get isWorking(): boolean {
    return this.element.dataset.state === "working";
  }

  follow(progress: Progress): void {
    this.progress = progress;
  }

  showStopped(again: () => void): void {
    const words = h("span", {}, "Stopped, with no answer.");
    this.put("stopped", "Stopped.", h("div", { class: "working" }, button({}, again, "Run again"), words));
  }

  showDraft(run: () => void): void {
    const words = h("span", {}, "The command line has changed. Enter runs it.");
    this.put("draft", "", h("div", { class: "working" }, button({}, run, "Run"), words));
  }

  showFailure(failure: Failure, ...more: Child[]): void {
    this.put("failed", "", messages.failure(failure), ...more);
  }

  showReport(tree: Tree, outcome: Outcome, context: Context): void {
    const exportAll = () => {
      context.takeAway("");
    };
    const head = headOf(inline(tree.title), button({}, exportAll, "Export"));
    this.put("answered", gistOf(tree), head, ...remarks(outcome), ...report(tree, context));
  }

  /** For a request that names its format, or whose answer is no report. */
  showText(text: string, outcome: Outcome, command: string, format: string): void {
    const save = downloadButton(
      () => text,
      () => [command, format],
    );
    const head = headOf(
      [`The output of ${command}`],
      copyButton("Copy", () => text),
      save,
    );
    const output = h("pre", { id: "output", tabindex: 0, role: "group", "aria-label": "Output" }, ...clipped(text));
    this.put("answered", "The output is ready.", head, ...remarks(outcome), output);
  }

  private put(state: string, announcement: string, ...content: Child[]): void {
    clearTimeout(this.timer);
    const hadFocus = this.element.contains(document.activeElement);
    // While it is empty it keeps its height, so that the page does not scroll.
    this.element.style.minHeight = ["working", "draft"].includes(state) ? `${this.element.offsetHeight}px` : "";
    this.element.dataset.state = state;
    fill(this.element, ...content);
    fill(byId("announcement"), announcement);
    if (hadFocus) this.element.focus({ preventScroll: true });
  }
}

function headOf(title: Child[], ...actions: Child[]): HTMLElement {
  const tools = h(
    "div",
    { class: "actions" },
    copyButton("Copy link", () => location.href),
    ...actions,
  );
  return h("header", {}, h("h2", {}, ...title), tools);
}

function remarks({ notes, shortfall }: Outcome): Child[] {
  return [shortfall && messages.failure(shortfall, "This answer is partial"), ...messages.notes(notes)];
}
