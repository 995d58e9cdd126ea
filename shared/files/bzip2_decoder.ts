// For machines without a bzip2 program. Indexes are checked where they come
// from the file, so the inner loops assert that they are in range.
import { Buffer } from "node:buffer";

/** The message completes "the bzip2 data is …". */
export class Bzip2Fault extends Error {
  override name = "Bzip2Fault";

  constructor(fault: "cut short" | "corrupt") {
    super(fault);
  }
}

const MAX_BLOCK_BYTES = 900_000;
const MAX_CODE_BITS = 20;
/** More than a block of the longest codes takes, with its tables. */
const MAX_PACKED_BYTES = 2_400_000;
const QUICK_BITS = 10;
const SYMBOLS_PER_GROUP = 50;
const CHUNK_BYTES = 64 * 1024;

const CRC = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let i = 0; i < 8; i++) crc = crc << 1 ^ (crc < 0 ? 0x04c11db7 : 0);
  return crc;
});

function check(isSound: boolean): void {
  if (!isSound) throw new Bzip2Fault("corrupt");
}

class Bits {
  bytes: Uint8Array = new Uint8Array();
  position = 0;

  /** Up to 24 bits; zeros past the end. */
  peek(count: number): number {
    const { bytes, position } = this;
    const at = position >>> 3;
    const word = bytes[at]! << 24 | bytes[at + 1]! << 16 |
      bytes[at + 2]! << 8 | bytes[at + 3]!;
    return word << (position & 7) >>> 32 - count;
  }

  skip(count: number): void {
    this.position += count;
    if (this.position > this.bytes.length * 8) {
      throw new Bzip2Fault("cut short");
    }
  }

  read(count: number): number {
    const value = this.peek(count);
    this.skip(count);
    return value;
  }

  /** Reads ahead until a whole block is at hand, or the source ends. */
  async fill(source: AsyncIterator<Uint8Array>): Promise<void> {
    const pieces = [this.bytes.subarray(this.position >>> 3)];
    let { length } = pieces[0]!;
    if (length >= MAX_PACKED_BYTES) return;
    while (length < 2 * MAX_PACKED_BYTES) {
      const next = await source.next();
      if (next.done) break;
      pieces.push(next.value);
      length += next.value.length;
    }
    if (pieces.length === 1) return;
    this.bytes = Buffer.concat(pieces);
    this.position &= 7;
  }
}

/** A canonical Huffman code. Entries are `symbol << 5 | length`. */
class Code {
  readonly #quick = new Uint16Array(1 << QUICK_BITS);
  /** The longer codes, ascending, each with the end of its range of 20-bit values. */
  readonly #long: { end: number; entry: number }[] = [];

  constructor(bits: Bits, symbols: number) {
    const entries: number[] = [];
    for (let length = bits.read(5); entries.length < symbols;) {
      check(length >= 1 && length <= MAX_CODE_BITS);
      if (bits.read(1)) length += bits.read(1) ? -1 : 1;
      else entries.push(entries.length << 5 | length);
    }
    const shift = MAX_CODE_BITS - QUICK_BITS;
    let start = 0;
    for (const entry of entries.sort((a, b) => (a & 31) - (b & 31))) {
      const end = start + (1 << MAX_CODE_BITS - (entry & 31));
      if ((entry & 31) > QUICK_BITS) this.#long.push({ end, entry });
      else this.#quick.fill(entry, start >> shift, end >> shift);
      start = end;
    }
  }

  read(bits: Bits): number {
    const entry = this.#quick[bits.peek(QUICK_BITS)] ||
      this.#findLong(bits.peek(MAX_CODE_BITS));
    bits.skip(entry & 31);
    return entry >> 5;
  }

  #findLong(value: number): number {
    for (const { end, entry } of this.#long) if (value < end) return entry;
    throw new Bzip2Fault("corrupt");
  }
}

function readUsedBytes(bits: Bits): Uint8Array {
  const used: number[] = [];
  const rows = bits.read(16);
  for (let row = 0; row < 16; row++) {
    if (!(rows & 0x8000 >> row)) continue;
    for (let i = 0; i < 16; i++) if (bits.read(1)) used.push(row * 16 + i);
  }
  check(used.length > 0);
  return Uint8Array.from(used);
}

/** The code of each group of symbols. */
function readCodes(bits: Bits, symbols: number): Code[] {
  const order = Array.from({ length: bits.read(3) }, (_, i) => i);
  const selectors = Array.from({ length: bits.read(15) }, () => {
    let rank = 0;
    while (bits.read(1)) rank++;
    check(rank < order.length);
    order.unshift(...order.splice(rank, 1));
    return order[0]!;
  });
  const codes = order.map(() => new Code(bits, symbols));
  return selectors.map((selector) => codes[selector]!);
}

/** Undoes the Huffman and move-to-front steps into `column`; returns its length. */
function readColumn(bits: Bits, column: Uint32Array): number {
  const recent = readUsedBytes(bits);
  const endOfBlock = recent.length + 1;
  let length = 0;
  let weight = 1;
  for (const code of readCodes(bits, endOfBlock + 1)) {
    for (let i = 0; i < SYMBOLS_PER_GROUP; i++) {
      const symbol = code.read(bits);
      if (symbol === endOfBlock) return length;
      if (symbol < 2) {
        const end = length + (weight << symbol);
        check(end <= MAX_BLOCK_BYTES);
        while (length < end) column[length++] = recent[0]!;
        weight <<= 1;
        continue;
      }
      check(length < MAX_BLOCK_BYTES);
      const byte = recent[symbol - 1]!;
      for (let j = symbol - 1; j > 0; j--) recent[j] = recent[j - 1]!;
      column[length++] = recent[0] = byte;
      weight = 1;
    }
  }
  throw new Bzip2Fault("corrupt");
}

/** Undoes the Burrows-Wheeler transform, and then the runs of four equal bytes. */
function restore(column: Uint32Array, origin: number): Uint8Array {
  const { length } = column;
  const starts = new Uint32Array(257);
  for (let i = 0; i < length; i++) starts[column[i]! + 1]!++;
  for (let i = 1; i < 256; i++) starts[i]! += starts[i - 1]!;
  for (let i = 0; i < length; i++) {
    column[starts[column[i]! & 255]!++]! |= i << 8;
  }

  let output = new Uint8Array(length + 4096);
  let size = 0;
  let entry = column[origin]!;
  for (let i = 0, last = -1, repeats = 0; i < length; i++) {
    entry = column[entry >>> 8]!;
    const byte = entry & 255;
    if (size + 256 > output.length) {
      output = new Uint8Array(output.buffer.transfer(2 * output.length));
    }
    if (repeats === 4) {
      output.fill(last, size, size += byte);
      repeats = 0;
    } else {
      repeats = byte === last ? repeats + 1 : 1;
      output[size++] = last = byte;
    }
  }
  return output.subarray(0, size);
}

function checksum(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) {
    crc = crc << 8 ^ CRC[crc >>> 24 ^ bytes[i]!]!;
  }
  return ~crc;
}

/** The content of bzip2 streams that follow one another. Each block is checked before it is given. */
export async function* decodeBzip2(
  source: AsyncGenerator<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const bits = new Bits();
  const column = new Uint32Array(MAX_BLOCK_BYTES);
  try {
    await bits.fill(source);
    while (bits.position < bits.bytes.length * 8) {
      check(bits.read(24) === 0x425a68 && bits.read(8) >> 4 === 3);
      for (let total = 0;;) {
        await bits.fill(source);
        const mark = bits.read(24) * 2 ** 24 + bits.read(24);
        const crc = bits.read(16) << 16 | bits.read(16);
        if (mark === 0x177245385090) {
          check(crc === total);
          break;
        }
        check(mark === 0x314159265359 && bits.read(1) === 0);
        const origin = bits.read(24);
        const length = readColumn(bits, column);
        check(origin < length);
        const block = restore(column.subarray(0, length), origin);
        check(checksum(block) === crc);
        total = (total << 1 | total >>> 31) ^ crc;
        for (let at = 0; at < block.length; at += CHUNK_BYTES) {
          yield block.subarray(at, at + CHUNK_BYTES);
        }
      }
      bits.skip(-bits.position & 7);
    }
  } finally {
    await source.return(undefined);
  }
}
