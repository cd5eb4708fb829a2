// A request as the form holds it, as a command line, and as an address.

import type { Reading } from "./library/protocol";
import { type Command, optionOf } from "./schema";

/** The word of each option that is given, or `true` for a flag. */
export type Options = Readonly<Record<string, string | true | undefined>>;

export interface Request {
  readonly command: string;
  readonly options: Options;
}

/** The keys of the text that a command is about. */
export const SUBJECTS = ["family", "generators"];
/** The options that ask `specialise` for a table of points in place of one. */
export const OF_TABLES = ["points", "sample", "on_locus", "component", "stratum"];
const POSITIONAL = [...SUBJECTS, "document"];

export const flagOf = (key: string) => (key.length === 1 ? `-${key}` : `--${key.replaceAll("_", "-")}`);

export const subjectOf = (command: Command | undefined) => SUBJECTS.find((key) => optionOf(command, key));

/** What takes these options away, in `changed`. */
export const without = (keys: string[]): Options => Object.fromEntries(keys.map((key) => [key, undefined]));

export const changed = (request: Request, options: Options): Request => ({
  command: request.command,
  options: { ...request.options, ...options },
});

export function requestOf({ options: { command, ...all } }: Reading): Request {
  const options: Record<string, string | true> = {};
  for (const [key, value] of Object.entries(all)) {
    if (value === true || typeof value === "string") options[key] = value;
    else if (Array.isArray(value) && value.length > 0) options[key] = value.join(",");
  }
  return { command: String(command), options };
}

/** No shell reads an address, so only what would split a word needs quotes. */
const quoted = (word: string) => (/^[^\s'"\\#]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

export function lineOf({ command, options }: Request): string {
  const words = [command, ...POSITIONAL.flatMap((key) => (typeof options[key] === "string" ? options[key] : []))];
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || POSITIONAL.includes(key)) continue;
    if (value === true) words.push(flagOf(key));
    else if (value.startsWith("-")) words.push(`${flagOf(key)}=${value}`);
    else words.push(flagOf(key), value);
  }
  // An empty field of values is a point too: the library chooses them all.
  const hasNoPoint = [options.at, options.points, options.sample].every((value) => value === undefined);
  if (command === "specialise" && hasNoPoint) words.push("--at", "");
  return words.map(quoted).join(" ");
}

export const addressOf = (line: string) =>
  "#" + encodeURIComponent(line.toWellFormed()).replace(/%(2C|2F|3A|3D)/g, (code) => decodeURIComponent(code));

/** The same subject under another command, with the options that this one takes too. */
export function carried({ options }: Request, to: Command): Request {
  const fits = ([key, value]: [string, Options[string]]) => {
    const option = optionOf(to, key);
    // One ideal gets the verdicts on all other properties unasked, and the option would only earn a note.
    const isIdle =
      key === "property" && ["specialise", "check"].includes(to.name) && !String(value).includes("lefschetz");
    // Commands differ in the parts of their reports, and in what they give the components of.
    if (!option || ["only", "components"].includes(key) || isIdle) return false;
    const words = typeof value === "string" && option.choices.length > 0 ? value.split(",") : [];
    return words.every((word) => option.choices.includes(word)) && (option.isList || words.length < 2);
  };
  return { command: to.name, options: Object.fromEntries(Object.entries(options).filter(fits)) };
}
