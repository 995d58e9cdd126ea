import { printable } from "../text/clean.ts";

type Level = "info" | "warn" | "error";
type Fields = Record<string, string | number | boolean | null>;
type Write = (message: string, fields?: Fields) => void;

export type Logger = Record<Level, Write>;

let format: "text" | "json" = "text";

export function setLogFormat(chosen: "text" | "json"): void {
  format = chosen;
}

/** Drivers quote addresses in their errors, passwords included. Outside Postgres, the user name may be a token. */
export function hideSecrets(text: string): string {
  return text.replace(/(:\/\/[^\s:/"]*):[^\s/]*@/g, "$1:***@")
    .replace(/(?<!postgres(?:ql)?):\/\/[^\s:/?#"]+(?::\*{3})?@/g, "://***@");
}

function emit(line: string): void {
  try {
    console.error("%s", hideSecrets(line));
  } catch {
    // The terminal has gone, which must not cut a shutdown short.
  }
}

/** Logs go to standard error, so that standard output holds results alone. */
export function createLogger(source: string): Logger {
  const writer = (level: Level): Write => (message, fields = {}) => {
    const time = new Date().toISOString();
    if (format === "json") {
      const entry = { time, level, source, message, ...fields };
      return emit(JSON.stringify(entry));
    }
    const pairs = Object.entries(fields).map(([key, v]) => ` ${key}=${v}`);
    const line = `${time.slice(0, 19)}Z ${level.padEnd(5)} ${source}: ` +
      message + pairs.join("");
    emit(printable(line));
  };
  return { info: writer("info"), warn: writer("warn"), error: writer("error") };
}
