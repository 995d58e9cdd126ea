import { printable } from "./text.ts";

type Level = "info" | "warn" | "error";
type Fields = Record<string, string | number | boolean | null>;
type Write = (message: string, fields?: Fields) => void;

export type Logger = Record<Level, Write>;

let format: "text" | "json" = "text";

export function setLogFormat(chosen: "text" | "json"): void {
  format = chosen;
}

/** Drivers quote addresses in their errors, passwords included. */
export function hideSecrets(text: string): string {
  return text.replace(/(:\/\/[^\s:/@]*):[^\s/]*@/g, "$1:***@");
}

/** Logs go to standard error, so that standard output holds results alone. */
export function createLogger(source: string): Logger {
  const writer = (level: Level): Write => (message, fields = {}) => {
    const time = new Date().toISOString();
    if (format === "json") {
      const entry = { time, level, source, message, ...fields };
      return console.error("%s", hideSecrets(JSON.stringify(entry)));
    }
    const pairs = Object.entries(fields).map(([key, v]) => ` ${key}=${v}`);
    const line = `${time.slice(0, 19)}Z ${level.padEnd(5)} ${source}: ` +
      message + pairs.join("");
    console.error("%s", hideSecrets(printable(line)));
  };
  return { info: writer("info"), warn: writer("warn"), error: writer("error") };
}
