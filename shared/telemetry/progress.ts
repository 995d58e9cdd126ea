import { SECOND } from "../time/time.ts";
import { printable } from "../text/clean.ts";

const encoder = new TextEncoder();

/**
 * Shows `describe()` on standard error until disposed: on one line in a terminal,
 * and as a line every few seconds in a log.
 */
export function showProgress(describe: () => string): Disposable {
  const terminal = Deno.stderr.isTerminal();
  const write = (text: string) => Deno.stderr.writeSync(encoder.encode(text));
  const timer = setInterval(() => {
    const line = printable(describe());
    // The cursor goes back to the margin, so that a log line simply overwrites this one.
    write(
      terminal
        ? `\x1b[K${line.slice(0, Deno.consoleSize().columns - 1)}\r`
        : `${line}\n`,
    );
  }, terminal ? SECOND / 5 : 2 * SECOND);
  return {
    [Symbol.dispose]() {
      clearInterval(timer);
      if (terminal) write("\x1b[K");
    },
  };
}

/** "42% of 120 MB", or "50 MB" when the size is unknown. */
export function describeBytes(read: number, total: number | null): string {
  const size = (bytes: number) =>
    `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;
  return total
    ? `${Math.floor(100 * read / total)}% of ${size(total)}`
    : size(read);
}
