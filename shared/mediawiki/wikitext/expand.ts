import { OPAQUE_START, OpaqueEnds } from "./scan.ts";

/** A use of a template, with what is inside it already expanded. */
export interface Template {
  /** In lower case, with spaces for underscores. */
  name: string;
  unnamed: string[];
  /** By name in lower case. */
  named: Map<string, string>;
  isMultiline: boolean;
}

/** Each gives the text that stands for its piece of markup. */
export interface Expansion {
  template(template: Template): string;
  link(target: string, label: string | undefined): string;
  tag(name: string, opening: string, content: string): string;
}

interface Frame {
  opener: string;
  start: number;
  parts: string[];
  /** Each part's name, where it has an `=` of its own. */
  names: (string | undefined)[];
}

const TOKEN = new RegExp(
  `${OPAQUE_START}|\\{\\{|\\}\\}|\\[\\[|\\]\\](?!\\](?!\\]))|[|=]`,
  "gi",
);
const CLOSERS: Record<string, string> = { "}}": "{{", "]]": "[[" };
/** Real pages stay under ten. Without a limit, nesting would take quadratic time. */
const MAX_DEPTH = 20;

function templateOf({ parts, names }: Frame, isMultiline: boolean): Template {
  const [head = "", ...values] = parts.map((part) => part.trim());
  // A parser function, such as `formatnum:1200`, has its first value after the colon.
  const [, name = head, first] = /^([^:]{1,20}):(.*)$/s.exec(head) ?? [];
  const unnamed = first === undefined ? [] : [first];
  const named = new Map<string, string>();
  values.forEach((value, index) => {
    const key = names[index + 1]?.trim().toLowerCase();
    if (key === undefined) unnamed.push(value);
    else if (/^[1-9]$/.test(key)) unnamed.splice(Number(key) - 1, 1, value);
    else named.set(key, value);
  });
  return {
    name: name.toLowerCase().replaceAll("_", " "),
    unnamed,
    named,
    isMultiline,
  };
}

/**
 * Replaces templates, links and opaque tags, the innermost first, and removes comments. The text
 * ends at the opener of anything that is never closed, and that opener is left as a sign of it.
 */
export function expand(text: string, expansion: Expansion): string {
  const opaque = new OpaqueEnds(text);
  const root: Frame = { opener: "", start: 0, parts: [""], names: [] };
  const stack = [root];
  let frame = root;
  let nextBreak = text.indexOf("\n");
  let lastBreak = -1;
  const write = (more: string): void => {
    frame.parts[frame.parts.length - 1] += more;
  };
  let at = 0;
  while (stack.length <= MAX_DEPTH) {
    // An expansion may call this function, which moves `lastIndex`.
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(text);
    write(text.slice(at, match?.index));
    if (!match) break;
    const [token, tag] = match;
    const last = frame.parts.length - 1;
    at = match.index + token.length;
    while (nextBreak >= 0 && nextBreak < at) {
      [lastBreak, nextBreak] = [nextBreak, text.indexOf("\n", nextBreak + 1)];
    }
    if (token[0] === "<") {
      const { content, end } = opaque.find(match);
      const inside = text.slice(at, content);
      if (tag) write(expansion.tag(tag.toLowerCase(), token, inside));
      at = end;
    } else if (token === "{{" || token === "[[") {
      frame = { opener: token, start: at, parts: [""], names: [] };
      stack.push(frame);
    } else if (CLOSERS[token] === frame.opener) {
      const closed = frame;
      stack.pop();
      frame = stack.at(-1) ?? root;
      const [target = "", ...labels] = closed.parts;
      write(
        token === "}}"
          ? expansion.template(templateOf(closed, lastBreak >= closed.start))
          : expansion.link(target.trim(), labels.at(-1)),
      );
    } else if (token === "|" && frame !== root) frame.parts.push("");
    else if (
      token === "=" && frame.opener === "{{" && last > 0 &&
      frame.names[last] === undefined
    ) {
      frame.names[last] = frame.parts[last];
      frame.parts[last] = "";
    } else write(token);
  }
  return root.parts[0] + (stack[1]?.opener ?? "");
}
