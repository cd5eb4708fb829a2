// The command line of the request, in the address and the history of the browser.

import { Refusal } from "./library/library";
import { addressOf } from "./request";

/** Browsers refuse much longer addresses. The history still holds such a request, so Back and Reload work. */
const LONGEST = 60_000;
const TOO_LONG = "#too-long-for-a-link";

const refusal = (message: string) => new Refusal({ kind: "input", message });

/** The command line in the address, if it has one. */
export function current(): string | undefined {
  if (location.hash === TOO_LONG) {
    const line: unknown = history.state;
    if (typeof line === "string") return line;
    throw refusal("the request was too long for a link; open its file here");
  }
  try {
    return decodeURIComponent(location.hash.slice(1)) || undefined;
  } catch {
    throw refusal("the address is damaged: a % in it begins no character");
  }
}

export const fits = (line: string) => addressOf(line).length <= LONGEST;

/** Makes a new entry of the history, or replaces the last one. */
export function record(line: string, replaces: boolean): void {
  const [state, address] = fits(line) ? [null, addressOf(line)] : [line, TOO_LONG];
  if (replaces || (address === location.hash && state === history.state)) history.replaceState(state, "", address);
  else history.pushState(state, "", address);
}
