// Sets running text and formulas.

import katex from "katex";

import { button, type Child, h } from "../dom";
import { addressOf } from "../request";
import { type Column, type Links, ORIGIN } from "./links";
import { type Formula, isFormula, plainOf, type Text } from "./tree";

/** KaTeX sets about so many characters in a tenth of a second. More than that at once stays in its plain spelling. */
export const MOST_TYPESET = 6_000;
/** Even as plain text, more than this would keep the browser busy. */
const MOST_SHOWN = 200_000;
/** The most rows, lines or sections that appear at once. */
const BATCH = 60;
/** A formula or a cell of so many characters fits on the narrowest screen, and stays on one line. */
export const LONGEST_UNBROKEN = 22;

export function clipped(text: string): Child[] {
  const rest = text.length - MOST_SHOWN;
  const note = `… and ${rest.toLocaleString("en")} more characters, which a download has.`;
  return rest > 0 ? [text.slice(0, MOST_SHOWN), h("em", {}, note)] : [text];
}

export function formula({ plain, tex }: Formula, mayTypeset = true): HTMLElement {
  if (mayTypeset && plain.length <= MOST_TYPESET) {
    const element = h("span", { class: plain.length <= LONGEST_UNBROKEN ? "formula short" : "formula" });
    try {
      katex.render(tex, element, { strict: "ignore" });
      return element;
    } catch {
      // The plain spelling says the same.
    }
  }
  return h("code", { class: "formula" }, ...clipped(plain));
}

/** A list of short equations breaks at its commas only. */
function tied({ plain, tex }: Formula): Formula {
  const items = tex.split(/,(?:\\allowbreak )?\\enspace /);
  const isList = items.length > 1 && plain.split(", ").every((item) => /^[^<>]+ = [^ ]{1,12}$/.test(item));
  return { plain, tex: isList ? items.map((item) => `{${item}}`).join(",\\; \\allowbreak ") : tex };
}

function link(line: string | undefined, label: string, content: Node | string): Child {
  return line === undefined
    ? content
    : h("a", { href: addressOf(line), class: "ask", title: label, "aria-label": label }, content);
}

function words(text: string, links: Links | undefined, column: Column): Child[] {
  const isPoint = column !== undefined && text === ORIGIN;
  // A short list of degrees stays on one line.
  const unbroken = text.replace(/(?<!\d, )\b\d+(, \d+){1,5}\b(?!, \d)/g, (list) => list.replaceAll(" ", "\u00a0"));
  const pieces = isPoint ? ["", ""] : unbroken.split(new RegExp(`(?<=\\b(?:holds|fails) at )${ORIGIN}`));
  const origin = () => link(links?.member(""), `Show the member at ${ORIGIN}`, ORIGIN);
  return pieces.flatMap((piece, at) => [at > 0 && origin(), ...clipped(piece)]);
}

export function inline(text: Text, links?: Links, column?: Column): Child[] {
  const mayTypeset = plainOf(text).length <= 2 * MOST_TYPESET;
  return text.flatMap((span, at) => {
    if (typeof span === "string") return words(span, links, column);
    if (!isFormula(span))
      return link(links?.ofCode(span.code), `Ask again with ${span.code}`, h("code", {}, span.code));
    const line = mayTypeset ? links?.ofFormula(text, at, column) : undefined;
    return link(line, `Show the member ${span.plain}`, formula(tied(span), mayTypeset));
  });
}

/** Puts the first items into `parent`, and gives a button for the next ones if there are any. */
export function inBatches<T>(parent: Element, items: T[], render: (item: T) => Node, size: (item: T) => number): Child {
  let shown = 0;
  const more = button({ class: "more" }, () => {
    next();
  });
  function next() {
    let room = 2 * MOST_TYPESET;
    for (const item of items.slice(shown, shown + BATCH)) {
      if (room < 0) break;
      parent.append(render(item));
      [room, shown] = [room - size(item), shown + 1];
    }
    more.textContent = `Show more (${(items.length - shown).toLocaleString("en")} left)`;
    more.hidden = shown === items.length;
  }
  next();
  return !more.hidden && more;
}
