import { Buffer, isAscii, isUtf8 } from "node:buffer";
import { UsageError } from "../errors.ts";
import { type ByteOptions, readBytes } from "./bytes.ts";
import {
  declaredEncoding,
  encodingByWords,
  encodingNamed,
  guessEncoding,
  markedEncoding,
} from "./encoding.ts";
import { excerpt, FileError } from "./errors.ts";
import { peek } from "./peek.ts";

export interface TextOptions extends ByteOptions {
  /** Such as `windows-1251`. A byte-order mark overrules it. */
  encoding?: string;
  /** Told when a code page is guessed, and of the first bytes that are no UTF-8. */
  onWarning?(message: string): void;
  /** Recognises the expected headings, which help to guess the code page of a file with little other text. */
  isKnownWord?(word: string): boolean;
  /** For formats that are always UTF-8 unless they say otherwise: damaged bytes must not pass for a code page. */
  assumesUtf8?: boolean;
}

const SAMPLE_BYTES = 256 * 1024;

/** The text of a file in pieces, whatever its encoding. Broken bytes become U+FFFD. */
export async function* readText(
  path: string,
  options: TextOptions = {},
): AsyncGenerator<string> {
  const given = options.encoding && checkedEncoding(options.encoding);
  const [pieces, bytes] = await peek(readBytes(path, options), 1024);
  const head = Buffer.concat(pieces).subarray(0, 1024);
  const encoding = markedEncoding(head) ?? given;
  const binary = looksBinary(new TextDecoder(encoding).decode(head));
  const text = encoding ? decode(bytes, encoding, options) : decodeUnmarked(
    bytes,
    encodingNamed(declaredEncoding(head) ?? ""),
    options,
  );
  let isFirst = true;
  for await (const piece of text) {
    if (binary) {
      throw new FileError(
        path,
        "it is binary data, or text in an unsupported encoding",
      );
    }
    const kept = isFirst ? piece.replace(/^\ufeff/, "") : piece;
    isFirst &&= !piece;
    if (kept) yield kept;
  }
}

function checkedEncoding(name: string): string {
  const encoding = encodingNamed(name);
  if (encoding) return encoding;
  throw new UsageError(
    `Unknown encoding ${
      excerpt(name)
    }: use a name such as utf-8, windows-1252 or shift_jis`,
  );
}

function looksBinary(text: string): boolean {
  const controls = text.match(/[^\P{Cc}\t\n\r\x80-\x9f]/gu)?.length ?? 0;
  return controls > text.length / 20;
}

/** ASCII reads the same in every candidate encoding, so one is chosen only at the first byte outside it. */
async function* decodeUnmarked(
  source: AsyncGenerator<Uint8Array>,
  declared: string | null,
  options: TextOptions,
): AsyncGenerator<string> {
  const ascii = new TextDecoder();
  for await (const chunk of source) {
    if (isAscii(chunk)) {
      yield ascii.decode(chunk);
      continue;
    }
    const [sample, rest] = await peek(source, SAMPLE_BYTES, [chunk]);
    const bytes = Buffer.concat(sample);
    yield* decode(rest, encodingOf(bytes, declared, options), options);
  }
}

function encodingOf(
  sample: Uint8Array,
  declared: string | null,
  { assumesUtf8, isKnownWord, onWarning }: TextOptions,
): string {
  if (declared) {
    // An editor that saves a file as UTF-8 leaves its declaration as it was.
    const whole = sample.length < SAMPLE_BYTES
      ? sample
      : sample.subarray(0, endOfWholeCharacters(sample));
    return isUtf8(whole) ? "utf-8" : declared;
  }
  if (assumesUtf8) return "utf-8";
  const guess = encodingByWords(sample, isKnownWord) ?? guessEncoding(sample);
  if (guess !== "utf-8") {
    const [words = ""] = /[\p{L} ]{0,20}[^\p{ASCII}][^\t\r\n",;<]*/u
      .exec(new TextDecoder(guess).decode(sample)) ?? [];
    onWarning?.(
      `it is not UTF-8 and is read as ${guess}, which gives ${
        excerpt(words.trim())
      }; pass --encoding if that is wrong`,
    );
  }
  return guess;
}

async function* decode(
  source: AsyncGenerator<Uint8Array>,
  encoding: string,
  { onWarning }: TextOptions,
): AsyncGenerator<string> {
  if (encoding !== "utf-8") {
    const decoder = new TextDecoder(encoding);
    for await (const chunk of source) {
      yield decoder.decode(chunk, { stream: true });
    }
    yield decoder.decode();
    return;
  }
  // Decoding whole characters is about twice as fast as a streaming decoder.
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let tail: Uint8Array = new Uint8Array();
  let warned = false;
  for await (const chunk of source) {
    const bytes = tail.length ? Buffer.concat([tail, chunk]) : chunk;
    const whole = bytes.subarray(0, endOfWholeCharacters(bytes));
    tail = bytes.subarray(whole.length);
    if (!warned && !isUtf8(whole)) {
      warned = true;
      onWarning?.(
        `some bytes are not UTF-8 and are read as \ufffd; pass --encoding if it has another encoding`,
      );
    }
    yield decoder.decode(whole);
  }
  yield decoder.decode(tail);
}

function endOfWholeCharacters(bytes: Uint8Array): number {
  for (let i = bytes.length - 1; i >= Math.max(bytes.length - 3, 0); i--) {
    if ((bytes[i] ?? 0) >= 0xc0) return i;
  }
  return bytes.length;
}
