import { excerpt, type Problem } from "../../shared/files/errors.ts";
import { extend, type Line, TOO_LONG } from "../../shared/files/lines.ts";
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
  let data: { line: number; text: string | null } | null = null;

  function dispatch(): void {
    if (!data) return;
    const { line, text } = data;
    if (text === null) found.push({ line, problem: TOO_LONG });
    // An error event is the server's remark on the connection, not a change.
    else if (type !== "error" && text.trim()) {
      found.push(parseRecord(line, text));
    }
    data = null;
    type = "message";
  }

  function addData(line: number, value: string): void {
    const startsAnother = value[0] === "{" && data?.text &&
      !/[[,:]\s*$/.test(data.text.slice(-20));
    if (startsAnother) dispatch();
    if (data) data.text = extend(data.text, `\n${value}`);
    else data = { line, text: value };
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
