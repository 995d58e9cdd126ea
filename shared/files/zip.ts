import { Buffer } from "node:buffer";
import { crc32 } from "node:zlib";
import { Inflate } from "fflate";
import { describeError } from "../errors.ts";
import { DamagedFileError, FileError } from "./errors.ts";
import { readWhole } from "./whole.ts";

// A zip's directory is at its end, so the packed archive is held in memory. Its content is streamed.
const MAX_PACKED_BYTES = 100e6;
const MAX_UNPACKED_BYTES = 1e9;
// Input is unpacked in small pieces, because deflate can expand one a thousandfold.
const STEP_BYTES = 16 * 1024;
const DIRECTORY_END = Buffer.from("PK\x05\x06", "latin1");
const CLUTTER = /\/$|^__MACOSX\/|(^|\/)\.DS_Store$/;

interface Member {
  name: string;
  encrypted: boolean;
  method: number;
  crc: number;
  size: number;
  packed: Uint8Array;
}

/** The files in an archive. Throws a `RangeError` when its directory points outside it. */
export function listMembers(path: string, zip: Buffer): Member[] {
  const end = zip.lastIndexOf(DIRECTORY_END);
  if (end < 0 || end + 22 > zip.length) {
    throw new DamagedFileError(path, "the zip data is cut short");
  }
  const members: Member[] = [];
  let at = zip.readUInt32LE(end + 16);
  for (let left = zip.readUInt16LE(end + 10); left > 0; left--) {
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const header = zip.readUInt32LE(at + 42);
    const start = header + 30 + zip.readUInt16LE(header + 26) +
      zip.readUInt16LE(header + 28);
    const name = zip.toString("utf8", at + 46, nameEnd);
    if (!CLUTTER.test(name)) {
      members.push({
        name,
        encrypted: (zip.readUInt16LE(at + 8) & 1) === 1,
        method: zip.readUInt16LE(at + 10),
        crc: zip.readUInt32LE(at + 16),
        size: zip.readUInt32LE(at + 24),
        packed: zip.subarray(start, start + zip.readUInt32LE(at + 20)),
      });
    }
    at = nameEnd + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
  return members;
}

/** A file's content. It stops, and throws, soon after passing the size that the directory gave. */
export function* unpack(
  { method, packed, size, crc }: Member,
): Generator<Uint8Array> {
  const output: Uint8Array[] = [];
  const inflater = new Inflate((chunk) => output.push(chunk));
  let [length, sum] = [0, 0];
  for (let at = 0; at < packed.length && length <= size; at += STEP_BYTES) {
    const piece = packed.subarray(at, at + STEP_BYTES);
    if (method === 0) output.push(piece);
    else inflater.push(piece, at + STEP_BYTES >= packed.length);
    for (const chunk of output.splice(0).filter(({ length }) => length)) {
      length += chunk.length;
      sum = crc32(chunk, sum);
      yield chunk;
    }
  }
  if (length !== size || sum !== crc) throw new Error("wrong checksum");
}

/** The content of a zip archive's only file: at most 100 MB packed and 1 GB unpacked. */
export async function* unzip(
  path: string,
  source: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const refuse = (reason: string) =>
    new FileError(path, `the zip archive ${reason}; unpack it first`);
  const zip = await readWhole(
    path,
    source,
    MAX_PACKED_BYTES,
    "unpack the zip archive first",
  );
  try {
    const members = listMembers(path, zip);
    const [member] = members;
    if (!member) return;
    if (members.length > 1) throw refuse(`holds ${members.length} files`);
    if (member.size > MAX_UNPACKED_BYTES) {
      throw refuse("unpacks to more than the limit of 1 GB");
    }
    if (member.encrypted || ![0, 8].includes(member.method)) {
      throw refuse("is encrypted or not packed with deflate");
    }
    yield* unpack(member);
  } catch (error) {
    if (error instanceof FileError) throw error;
    throw new DamagedFileError(
      path,
      `the zip data is corrupt (${describeError(error)})`,
    );
  }
}
