import { Buffer } from "node:buffer";
import { FileError } from "./errors.ts";

/** All of a file whose format cannot be streamed. It is refused as soon as it passes `maxBytes`. */
export async function readWhole(
  path: string,
  source: AsyncIterable<Uint8Array>,
  maxBytes: number,
  remedy: string,
): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of source) {
    if ((length += chunk.length) > maxBytes) {
      throw new FileError(
        path,
        `it is over the limit of ${maxBytes / 1e6} MB; ${remedy}`,
      );
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
