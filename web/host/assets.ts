import { extname, join } from "node:path";
import {
  type FixedContent,
  fixedContent,
} from "../server/http/fixed_content.ts";
import { filesBelow } from "./files.ts";

const TYPES: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
};

/** Static files by address. They are read once, so no request ever names a path on disk. */
export function loadStaticFiles(folder: string): Map<string, FixedContent> {
  return new Map(
    filesBelow(folder).map((file) => [
      encodeURI(`/${file}`),
      fixedContent(
        Deno.readFileSync(join(folder, file)),
        TYPES[extname(file)] ?? "application/octet-stream",
      ),
    ]),
  );
}
