// Unpacks bzip2 on machines without a bzip2 program. It calls the block decoder of unbzip2-stream
// directly, because that package's stream unpacks up to 900 KB of input without waiting for its
// reader, which for repetitive text is gigabytes.
import bitIterator from "unbzip2-stream/lib/bit_iterator.js";
import bzip2 from "unbzip2-stream/lib/bzip2.js";

/** The message completes "the bzip2 data is …". */
export class Bzip2Fault extends Error {
  override name = "Bzip2Fault";

  constructor(fault: "cut short" | "corrupt") {
    super(fault);
  }
}

/** The part of the package that is used here. It comes without types. */
interface BlockDecoder {
  /** Reads the header of a stream, and returns its block size in units of 100,000 bytes. */
  header(bits: BitReader): number;
  /** Unpacks one block and returns the stream's checksum so far, or null at the stream's end. */
  decompress(
    bits: BitReader,
    write: (byte: number) => void,
    workspace: Int32Array,
    blockBytes: number,
    checksum: number,
  ): number | null;
}

interface BitReader {
  bytesRead: number;
}

const decoder = bzip2 as unknown as BlockDecoder;
const MAX_BLOCK_BYTES = 900_000;
/** No packed block is larger, even with the longest codes. */
const MAX_PACKED_BYTES = 2_400_000;
const CHUNK_BYTES = 64 * 1024;

/** Runs a step of the decoder, which throws its own kind of error for damaged data. */
function decoding<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof Bzip2Fault ? error : new Bzip2Fault("corrupt");
  }
}

/** The content of bzip2 streams that follow one another. Each block is checked before it is given. */
export async function* decodeBzip2(
  source: AsyncGenerator<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let received = 0;
  // The decoder cannot wait for input, so a whole block is read before each step.
  async function readAhead(used: number): Promise<void> {
    while (received - used < MAX_PACKED_BYTES) {
      const { done, value } = await source.next();
      if (done) return;
      if (value.length > 0) pieces.push(value);
      received += value.length;
    }
  }
  function nextPiece(): Uint8Array {
    const piece = pieces.shift();
    if (!piece) throw new Bzip2Fault("cut short");
    return piece;
  }

  try {
    await readAhead(0);
    if (received === 0) return;
    const bits = bitIterator(nextPiece) as BitReader;
    const workspace = new Int32Array(MAX_BLOCK_BYTES);
    let block = new Uint8Array(MAX_BLOCK_BYTES);
    let size = 0;
    const write = (byte: number) => {
      if (size === block.length) {
        block = new Uint8Array(block.buffer.transfer(2 * size));
      }
      block[size++] = byte;
    };
    while (bits.bytesRead < received) {
      const blockBytes = 100_000 * decoding(() => decoder.header(bits));
      for (let checksum: number | null = 0; checksum !== null;) {
        const before: number = checksum;
        size = 0;
        checksum = decoding(() =>
          decoder.decompress(bits, write, workspace, blockBytes, before)
        );
        for (let at = 0; at < size; at += CHUNK_BYTES) {
          yield block.slice(at, Math.min(size, at + CHUNK_BYTES));
        }
        await readAhead(bits.bytesRead);
      }
    }
  } finally {
    await source.return(undefined);
  }
}
