import { printable } from "../text/clean.ts";

/** A line that could not be read, and why. The lines around it are unaffected. */
export interface Problem {
  line: number;
  problem: string;
}

/** A file that cannot be read. The message names the file and the reason. */
export class FileError extends Error {
  override name = "FileError";

  constructor(path: string, readonly reason: string, options?: ErrorOptions) {
    const file = path === "-" ? "standard input" : path;
    super(printable(`Cannot read ${file}: ${reason}`), options);
  }
}

/** A file that breaks off: all that came before this error was sound. */
export class DamagedFileError extends FileError {
  override name = "DamagedFileError";
}

/** A short, quoted piece of a file, for a message. */
export function excerpt(text: string): string {
  return `"${printable(text.slice(0, 60))}${text.length > 60 ? "…" : ""}"`;
}
