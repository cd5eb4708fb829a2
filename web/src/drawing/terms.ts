// Edits a set of terms so that it stays an order ideal, and spells it. Its border comes from the library.

import { h } from "../dom";
import type { Term } from "../library/protocol";

/** A longer order ideal is spelt by its maximal terms. */
const MOST_LISTED = 12;

export const keyOf = (term: Term) => term.join(",");
const divides = (s: Term, t: Term) => s.every((exponent, k) => exponent <= (t[k] ?? 0));
const degree = (term: Term) => term.reduce((sum, exponent) => sum + exponent, 0);

/** How far the terms reach along a variable. */
export const extent = (terms: readonly Term[], k: number) => Math.max(0, ...terms.map((term) => (term[k] ?? 0) + 1));

export const upTo = (count: number) => Array.from({ length: count }, (_, at) => at);

function divisors([first, ...rest]: Term): Term[] {
  if (first === undefined) return [[]];
  return divisors(rest).flatMap((tail) => upTo(first + 1).map((exponent) => [exponent, ...tail]));
}

/** As one writes them down: 1, x, y, x^2, xy, y^2. */
function inOrder(s: Term, t: Term): number {
  return degree(s) - degree(t) || (t.map((exponent, k) => exponent - (s[k] ?? 0)).find((gap) => gap !== 0) ?? 0);
}

/** Without the term and its multiples if it is there, and else with it and its divisors. The term 1 always stays. */
export function toggled(terms: readonly Term[], term: Term): Term[] {
  const present = new Set(terms.map(keyOf));
  if (present.has(keyOf(term))) return terms.filter((it) => degree(it) === 0 || !divides(term, it));
  return [...terms, ...divisors(term).filter((it) => !present.has(keyOf(it)))].sort(inOrder);
}

/** The terms in so many variables: those in the first ones, or all with exponents 0 added. */
export function resized(terms: readonly Term[], count: number): Term[] {
  return terms.filter((term) => degree(term.slice(count)) === 0).map((term) => upTo(count).map((k) => term[k] ?? 0));
}

const powers = (term: Term, variables: readonly string[]) =>
  variables.map((name, k) => ({ name, exponent: term[k] ?? 0 })).filter(({ exponent }) => exponent > 0);

export function spelt(term: Term, variables: readonly string[]): string {
  const factors = powers(term, variables).map(({ name, exponent }) => (exponent > 1 ? `${name}^${exponent}` : name));
  return factors.join("*") || "1";
}

export function speltAll(terms: readonly Term[], variables: readonly string[]): string {
  const list = (some: readonly Term[]) => some.map((term) => spelt(term, variables)).join(", ");
  if (terms.length <= MOST_LISTED) return list(terms);
  return `divisors(${list(terms.filter((s) => !terms.some((t) => t !== s && divides(s, t))))})`;
}

export function typeset(term: Term, variables: readonly string[]): HTMLElement {
  const factors = powers(term, variables).flatMap(({ name, exponent }) => [
    h("var", {}, name),
    exponent > 1 && h("sup", {}, String(exponent)),
  ]);
  return h("span", { class: "term" }, ...(factors.length > 0 ? factors : ["1"]));
}
