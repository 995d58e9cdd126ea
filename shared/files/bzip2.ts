import { Buffer } from "node:buffer";
import { Bzip2Fault, decodeBzip2 } from "./bzip2_decoder.ts";
import { DamagedFileError, FileError } from "./errors.ts";

/** The programs to try, fastest first. */
const PROGRAMS = ["lbzip2", "bzip2"];
const CHUNK_BYTES = 64 * 1024;

/**
 * Unpacks one or many bzip2 streams: with the first of `programs` that is
 * installed, and otherwise in this process.
 */
export async function* bunzip2(
  path: string,
  source: AsyncGenerator<Uint8Array>,
  programs: string[] = PROGRAMS,
): AsyncGenerator<Uint8Array> {
  const child = startFirst(programs);
  try {
    yield* child ? through(child, path, source) : decodeBzip2(source);
  } catch (error) {
    if (!(error instanceof Bzip2Fault)) throw error;
    throw new DamagedFileError(path, `the bzip2 data is ${error.message}`);
  }
}

function startFirst(programs: string[]): Deno.ChildProcess | null {
  for (const program of programs) {
    try {
      return new Deno.Command(program, {
        args: ["-dc"],
        // These hold extra flags, which could silence the report of damage.
        env: { BZIP: "", BZIP2: "", LBZIP2: "", LC_ALL: "C" },
        stdin: "piped",
        stdout: "piped",
        stderr: "piped",
      }).spawn();
    } catch {
      // Not installed, or not allowed: the next one may be.
    }
  }
  return null;
}

/** Resolves to the error of the source, if it had one. */
async function feed(
  child: Deno.ChildProcess,
  source: AsyncGenerator<Uint8Array>,
): Promise<unknown> {
  const writer = child.stdin.getWriter();
  try {
    for await (const chunk of source) {
      // A program that stops reading says why as it exits.
      if (await writer.write(chunk).then(() => false, () => true)) break;
    }
  } catch (error) {
    return error;
  } finally {
    await writer.close().catch(() => {});
  }
}

async function* through(
  child: Deno.ChildProcess,
  path: string,
  source: AsyncGenerator<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const fed = feed(child, source);
  const complaint = new Response(child.stderr).text();
  let hasEnded = false;
  try {
    yield* inLargeChunks(child.stdout);
    hasEnded = true;
  } finally {
    if (!hasEnded) stop(child);
    await Promise.all([child.status, complaint]);
  }
  const failure = await fed;
  if (failure) throw failure;
  const { success, signal } = await child.status;
  const said = await complaint;
  if (signal) throw new FileError(path, `bzip2 was stopped by ${signal}`);
  if (/unexpected/i.test(said)) throw new Bzip2Fault("cut short");
  // bzip2 only warns of "trailing garbage", but that is a damaged stream whose content would be lost.
  if (!success || /garbage/.test(said)) throw new Bzip2Fault("corrupt");
}

function stop(child: Deno.ChildProcess): void {
  try {
    child.kill("SIGKILL");
  } catch {
    // It has exited already.
  }
}

/** Joins the 4 KB pieces that bzip2 writes, because later steps are faster on large ones. */
async function* inLargeChunks(
  pieces: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  let held: Uint8Array[] = [];
  let length = 0;
  for await (const piece of pieces) {
    held.push(piece);
    length += piece.length;
    if (length < CHUNK_BYTES) continue;
    yield held.length > 1 ? Buffer.concat(held) : piece;
    held = [];
    length = 0;
  }
  if (length > 0) yield Buffer.concat(held);
}
