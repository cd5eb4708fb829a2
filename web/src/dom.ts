// Builds elements. A string is always text here, and never markup.

export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => typeof child === "string" || child instanceof Node));
}

function made<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, ...children);
  return element;
}

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
) {
  return made(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return made(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(attributes: Attributes, act: () => void, ...children: Child[]): HTMLButtonElement {
  const element = h("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", act);
  return element;
}

export function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

/** A row of radio buttons, of which `choose` hears. */
export function choice<T>(name: string, items: [T, Child][], chosen: T, choose: (value: T) => void): HTMLElement {
  const labels = items.map(([value, label]) => {
    const input = h("input", { type: "radio", name, value: String(value), checked: value === chosen });
    input.addEventListener("change", () => {
      choose(value);
    });
    return h("label", {}, input, h("span", {}, label));
  });
  return h("div", { class: "choice", role: "radiogroup", "aria-label": name }, ...labels);
}

/** Rebuilds what is in `parent`, and gives the focus back to the control that stands for the one that had it. */
export function refill(parent: Element, ...children: Child[]): void {
  const active = document.activeElement;
  const named = ["name", "value"].filter((key) => active?.hasAttribute(key));
  const selector = named.map((key) => `[${key}="${CSS.escape(active?.getAttribute(key) ?? "")}"]`).join("");
  const hadFocus = parent.contains(active);
  fill(parent, ...children);
  if (hadFocus && selector) parent.querySelector<HTMLElement>(selector)?.focus();
}

/** A button that copies a text, and says whether it did. */
export function copyButton(label: string, text: () => string): HTMLButtonElement {
  /** Long enough to read one word. */
  const SHOWN = 1500;
  const element = button({ "aria-live": "polite" }, () => void copy(), label);
  async function copy() {
    try {
      await navigator.clipboard.writeText(text());
      element.textContent = "Copied";
    } catch {
      // Only a page under https or on this machine has a clipboard.
      element.textContent = "No clipboard here";
    }
    setTimeout(() => (element.textContent = label), SHOWN);
  }
  return element;
}
