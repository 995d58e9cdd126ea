import { Buffer } from "node:buffer";
import { createGunzip } from "node:zlib";
import { describeError } from "../errors.ts";
import { bunzip2 } from "./bzip2.ts";
import { DamagedFileError, FileError } from "./errors.ts";
import { peek } from "./peek.ts";

export interface ByteOptions {
  /** Counts bytes as stored, before unpacking. A pipe has no total. */
  onProgress?(bytesRead: number, totalBytes: number | null): void;
  /** Whether to read the only file in a zip archive, rather than refuse it. */
  zip?: boolean;
}

const CHUNK_BYTES = 64 * 1024;
// Files are read in large pieces, since each read goes through another thread. A pipe gives less.
const FILE_READ_BYTES = 8 * CHUNK_BYTES;

/** What a file is, by its first bytes in hexadecimal, and what to do about it. */
const UNREADABLE: [signature: RegExp, reason: string][] = [
  [
    /^504b0[357]0[468]/,
    "a zip archive or an .xlsx workbook; unpack it, or save the sheet as CSV",
  ],
  [
    /^d0cf11e0/,
    "an Excel workbook of the old .xls kind, or one with a password; save the sheet as CSV",
  ],
  [/^fd377a585a00/, "compressed with xz; unpack it with xzcat"],
  [/^28b52ffd/, "compressed with zstd; unpack it with zstdcat"],
  [/^377abcaf271c/, "a 7z archive; unpack it first"],
  [
    /^5041523115/,
    "a Parquet file, which cannot be read packed, from a pipe or by this command; name the file itself, or export it as CSV",
  ],
  [/^255044462d/, "a PDF document"],
  [/^.{514}7573746172(00|2020)/, "a tar archive; unpack it first"],
];

/**
 * The content of a file, or of standard input for `-`, unpacked if it is gzip or bzip2.
 * Broken packing ends in a `DamagedFileError`, after the bytes that were readable.
 */
export async function* readBytes(
  path: string,
  options: ByteOptions = {},
): AsyncGenerator<Uint8Array> {
  let [signature, bytes] = await withSignature(readStored(path, options));
  // A gzipped file that was gzipped again on download has two layers.
  for (let layer = 0; layer < 2 && signature.startsWith("1f8b"); layer++) {
    [signature, bytes] = await withSignature(gunzip(path, bytes));
  }
  if (/^425a683[1-9]/.test(signature)) {
    [signature, bytes] = await withSignature(bunzip2(path, bytes));
  }
  if (options.zip && /^504b0[35]/.test(signature)) {
    const { unzip } = await import("./zip.ts");
    [signature, bytes] = await withSignature(unzip(path, bytes));
  }
  if (!signature) throw new FileError(path, "it is empty");
  const kind = UNREADABLE.find(([known]) => known.test(signature))?.[1];
  for await (const chunk of bytes) {
    if (kind) throw new FileError(path, `it is ${kind}`);
    yield chunk;
  }
}

async function withSignature(
  source: AsyncGenerator<Uint8Array>,
): Promise<[string, AsyncGenerator<Uint8Array>]> {
  const [head, whole] = await peek(source, 512);
  return [Buffer.concat(head).toString("hex", 0, 512), whole];
}

async function open(path: string): Promise<[Deno.FsFile, number | null]> {
  try {
    const info = await Deno.stat(path);
    if (!info.isDirectory) {
      return [await Deno.open(path), info.isFile ? info.size : null];
    }
  } catch (cause) {
    const missing = cause instanceof Deno.errors.NotFound;
    throw new FileError(
      path,
      missing ? "there is no such file" : describeError(cause),
    );
  }
  throw new FileError(path, "it is a folder; name the files in it");
}

async function* readStored(
  path: string,
  { onProgress }: ByteOptions,
): AsyncGenerator<Uint8Array> {
  const [file, total] = path === "-" ? [null, null] : await open(path);
  try {
    for (let bytesRead = 0;;) {
      const buffer = new Uint8Array(total ? FILE_READ_BYTES : CHUNK_BYTES);
      const length = await (file ?? Deno.stdin).read(buffer);
      if (length === null) return;
      for (let start = 0; start < length; start += CHUNK_BYTES) {
        const chunk = buffer.subarray(
          start,
          Math.min(start + CHUNK_BYTES, length),
        );
        bytesRead += chunk.length;
        onProgress?.(bytesRead, total);
        yield chunk;
      }
    }
  } finally {
    file?.close();
  }
}

async function* gunzip(
  path: string,
  source: AsyncGenerator<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  // Iterating over the stream itself would discard its buffer on an error.
  const inflater = createGunzip({ chunkSize: CHUNK_BYTES });
  const output: Uint8Array[] = [];
  let failure: Error | undefined;
  let ended = false;
  let wake = (): void => {};
  inflater.on("data", (chunk: Uint8Array) => output.push(chunk));
  inflater.on("error", (error: Error) => {
    failure = error;
    wake();
  });
  inflater.on("end", () => {
    ended = true;
    wake();
  });
  const step = (start: () => void): Promise<void> =>
    new Promise((resolve) => {
      wake = resolve;
      if (failure || ended) resolve();
      else start();
    });

  try {
    for await (const chunk of source) {
      await step(() => inflater.write(chunk, (error) => error || wake()));
      yield* output.splice(0);
      if (failure) break;
    }
    await step(() => inflater.end());
    yield* output.splice(0);
  } finally {
    inflater.destroy();
  }
  if (failure) {
    const fault = /unexpected end/i.test(failure.message)
      ? "is cut short"
      : `is corrupt (${failure.message})`;
    throw new DamagedFileError(path, `the gzip data ${fault}`);
  }
}
