// The commands and their options, from the library's schema of requests.

interface Node {
  $ref?: string;
  type?: string | string[];
  description?: string;
  const?: string;
  enum?: string[];
  items?: Node;
  anyOf?: Node[];
  oneOf?: Node[];
  properties?: Record<string, Node>;
  $defs?: Record<string, Node>;
}

export interface Option {
  key: string;
  help: string;
  /** What the library says it takes if the option is not given. */
  usual: string | undefined;
  /** An `input` is a text that could be a file. */
  kind: "flag" | "input" | "word";
  isList: boolean;
  choices: string[];
}

export interface Command {
  name: string;
  about: string;
  /** Its own, then the common ones. */
  options: Option[];
}

export const optionOf = (command: Command | undefined, key: string) => command?.options.find((it) => it.key === key);

export function commandsOf(text: string): Command[] {
  const root = JSON.parse(text) as Node;
  /** The node with all that it refers to, or offers as an alternative or an item. */
  const reach = (node: Node): Node[] => {
    const target = node.$ref === undefined ? undefined : root.$defs?.[node.$ref.replace("#/$defs/", "")];
    const next = [target, node.items, ...(node.anyOf ?? []), ...(node.oneOf ?? [])];
    return [node, ...next.flatMap((it) => (it ? reach(it) : []))];
  };
  const option = ([key, node]: [string, Node]): Option => {
    const nodes = reach(node);
    const [, help = "", usual] = /^(.*?)(?: \[default: (.*)\])?$/s.exec(node.description ?? "") ?? [];
    const isInput = nodes.some((it) => it.$ref === "#/$defs/Input");
    return {
      key,
      help,
      usual,
      kind: node.type === "boolean" ? "flag" : isInput ? "input" : "word",
      isList: node.type === "array",
      choices: nodes.flatMap((it) => it.enum ?? it.const ?? []),
    };
  };
  return (root.oneOf ?? []).map(({ description = "", properties: { command, ...own } = {} }) => ({
    name: command?.const ?? "",
    about: description.split("\n")[0] ?? "",
    options: Object.entries({ ...own, ...root.properties }).map(option),
  }));
}
