// kafkajs reads gzip only. Another producer, or a topic's own `compression.type`, may use the rest.
import { Buffer } from "node:buffer";
import { zstdDecompressSync } from "node:zlib";
import kafkajs from "kafkajs";

/** Java's Snappy library cuts its data into blocks, behind a header of 16 bytes that starts so. */
const JAVA_SNAPPY = Buffer.from("\x82SNAPPY\0", "latin1");
const JAVA_SNAPPY_HEADER = 16;

function* snappyBlocks(data: Buffer): Generator<Buffer> {
  if (!data.subarray(0, JAVA_SNAPPY.length).equals(JAVA_SNAPPY)) {
    return yield data;
  }
  for (let at = JAVA_SNAPPY_HEADER; at < data.length;) {
    const end = at + 4 + data.readUInt32BE(at);
    yield data.subarray(at + 4, end);
    at = end;
  }
}

/** A block starts with its unpacked length, seven bits to the byte. */
function unpackedLength(block: Buffer): number {
  let length = 0;
  for (const [place, byte] of block.subarray(0, 5).entries()) {
    length += (byte & 0x7f) * 128 ** place;
    if (byte < 0x80) break;
  }
  return length;
}

async function unpackSnappy(data: Buffer): Promise<Buffer> {
  const { snappyUncompress } = await import("hyparquet");
  return Buffer.concat([...snappyBlocks(data)].map((block) => {
    const unpacked = new Uint8Array(unpackedLength(block));
    snappyUncompress(block, unpacked);
    return unpacked;
  }));
}

async function unpackLz4(data: Buffer): Promise<Buffer> {
  const { default: lz4 } = await import("lz4js");
  return Buffer.from(lz4.decompress(data));
}

/** Teaches kafkajs to read Snappy, LZ4 and zstd. Editwire writes uncompressed records. */
export function addCodecs(): void {
  const { CompressionCodecs: codecs, CompressionTypes: types } = kafkajs;
  codecs[types.Snappy] = () => ({ decompress: unpackSnappy });
  codecs[types.LZ4] = () => ({ decompress: unpackLz4 });
  codecs[types.ZSTD] = () => ({
    decompress: (data: Buffer) => zstdDecompressSync(data),
  });
}
