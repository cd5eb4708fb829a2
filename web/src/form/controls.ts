// A control for each kind of option.

import { button, type Child, fill, h } from "../dom";
import type { Options } from "../request";
import type { Option } from "../schema";
import { TextField } from "./text-field";

type Value = Options[string];

export interface Control {
  element: HTMLElement;
  set(value: Value): void;
  field?: TextField;
}

export interface Listener {
  /** `isTyped` says that more keys are likely to follow. */
  change(value: Value, isTyped: boolean): void;
  open(file: File): void;
}

/** Names for the options whose keys say too little. */
const LABELS: Record<string, string> = {
  family: "Order ideal or family",
  generators: "Ideal",
  at: "Values of the parameters",
  vars: "Variables",
};

const labelOf = ({ key }: Option) => LABELS[key] ?? key.replace(/^./, (c) => c.toUpperCase()).replaceAll("_", " ");
const idOf = ({ key }: Option) => `option-${key}`;
const wordOf = (value: Value) => (typeof value === "string" ? value : "");

function row(option: Option, control: HTMLElement, beside?: Child): HTMLElement {
  const label = h("label", { for: idOf(option), id: `${idOf(option)}-label` }, labelOf(option));
  const attributes = { class: `option ${option.kind}`, "data-key": option.key, title: option.help };
  return h("div", attributes, h("div", { class: "head" }, label, beside), control, help(option));
}

const help = (option: Option) => h("p", { class: "help", id: `${idOf(option)}-help` }, option.help);
const described = (option: Option) => ({ id: idOf(option), "aria-describedby": `${idOf(option)}-help` });

function flag(option: Option, listener: Listener): Control {
  const input = h("input", { type: "checkbox", name: idOf(option), ...described(option) });
  input.addEventListener("change", () => {
    listener.change(input.checked || undefined, false);
  });
  const attributes = { class: "option flag", "data-key": option.key, title: option.help };
  const element = h("div", attributes, h("label", {}, input, labelOf(option)), help(option));
  return { element, set: (value) => (input.checked = value === true) };
}

function oneOf(option: Option, listener: Listener): Control {
  // The default stands for an option that is not given, so that the page never spells it out.
  const others = option.choices.filter((word) => word !== option.usual).map((word) => h("option", {}, word));
  const usual = h("option", { value: "" }, option.usual ?? "");
  const select = h("select", { name: idOf(option), ...described(option) }, usual, ...others);
  select.addEventListener("change", () => {
    listener.change(select.value || undefined, false);
  });
  return { element: row(option, select), set: (value) => (select.value = value === option.usual ? "" : wordOf(value)) };
}

function someOf(option: Option, listener: Listener): Control {
  const boxes = option.choices.map((value) => h("input", { type: "checkbox", name: idOf(option), value }));
  const summary = h("summary", { ...described(option), "aria-labelledby": `${idOf(option)}-label ${idOf(option)}` });
  const list = h("details", { class: "some-of" }, summary, ...boxes.map((box) => h("label", {}, box, box.value)));
  list.addEventListener("change", () => {
    listener.change(boxes.flatMap((box) => (box.checked ? box.value : [])).join(",") || undefined, false);
  });
  const set = (value: Value) => {
    const words = (wordOf(value) || (option.usual ?? "")).split(",");
    for (const box of boxes) box.checked = words.includes(box.value);
    fill(summary, words.join(", ") || "none chosen");
  };
  return { element: row(option, list), set };
}

function fileButton(field: TextField, listener: Listener): HTMLElement {
  const picker = h("input", { type: "file", hidden: true });
  picker.addEventListener("change", () => {
    if (picker.files?.[0]) listener.open(picker.files[0]);
    picker.value = "";
  });
  field.input.addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    listener.open(file);
  });
  const pick = () => {
    picker.click();
  };
  return h("span", {}, button({ class: "quiet" }, pick, "Open a file"), picker);
}

function text(option: Option, listener: Listener): Control {
  const isInput = option.kind === "input";
  const field = new TextField(idOf(option), isInput, option.usual);
  field.input.setAttribute("aria-describedby", `${idOf(option)}-complaint ${idOf(option)}-help`);
  field.input.addEventListener("input", () => {
    listener.change(field.input.value || undefined, true);
  });
  const set = (value: Value) => {
    field.set(wordOf(value));
  };
  return { element: row(option, field.element, isInput && fileButton(field, listener)), field, set };
}

export function controlOf(option: Option, listener: Listener): Control {
  if (option.kind === "flag") return flag(option, listener);
  if (option.choices.length === 0) return text(option, listener);
  return option.isList ? someOf(option, listener) : oneOf(option, listener);
}
