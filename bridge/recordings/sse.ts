import { excerpt, type Problem } from "../../shared/files/errors.ts";
import {
  type Line,
  MAX_LINE_LENGTH,
  TOO_LONG,
} from "../../shared/files/lines.ts";
import { type Found, parseRecord } from "./json.ts";

/**
 * The events in saved Server-Sent Events text, each under the number of its
 * first `data:` line. Unlike a live client, it needs no blank line after an
 * event: files are cut, joined and passed through grep.
 */
export async function* readSse(
  lines: AsyncIterable<(Line | Problem)[]>,
): AsyncGenerator<Found[]> {
  let found: Found[] = [];
  let type = "message";
  let data: Line[] = [];
  let length = 0;

  function dispatch(): void {
    const [first] = data;
    if (!first) return;
    if (length > MAX_LINE_LENGTH) {
      found.push({ line: first.line, problem: TOO_LONG });
    } // An error event is the server's remark on the connection, not a change.
    else if (type !== "error") {
      for (const item of recordsIn(data)) found.push(item);
    }
    data = [];
    length = 0;
    type = "message";
  }

  function addData(line: number, text: string): void {
    if (!text.trim()) return;
    const isAfterObject = length > MAX_LINE_LENGTH ||
      data.at(-1)?.text.trimEnd().endsWith("}");
    if (text[0] === "{" && isAfterObject) dispatch();
    if (length <= MAX_LINE_LENGTH) data.push({ line, text });
    length += text.length;
  }

  function take({ line, text }: Line): void {
    const [prefix = "", field] =
      /^\s*(data|event|id|retry|)(?:: ?|$)/.exec(text) ?? [];
    if (field === "data") addData(line, text.slice(prefix.length));
    else if (field === "event") {
      const name = text.slice(prefix.length).trim();
      if (name !== "error") dispatch();
      type = name;
    } else if (!text.trim()) {
      dispatch();
      type = "message";
    } else if (field === undefined) {
      dispatch();
      found.push({
        line,
        problem: `it is no part of an event stream: ${excerpt(text)}`,
      });
    }
  }

  for await (const batch of lines) {
    for (const item of batch) {
      if ("text" in item) take(item);
      else {
        dispatch();
        found.push(item);
      }
    }
    yield found;
    found = [];
  }
  dispatch();
  yield found;
}

/** A frame's one record or, if its lines make none together, the whole events among them. */
function recordsIn(data: Line[]): Found[] {
  const whole = parseRecord(
    data[0]?.line ?? 0,
    data.map(({ text }) => text).join("\n"),
  );
  if ("record" in whole) return [whole];
  const others = data.slice(1).filter(({ text }) => text.startsWith('{"'));
  return [whole, ...others.map(({ line, text }) => parseRecord(line, text))];
}
