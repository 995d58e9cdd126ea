import { type Page, pageKey } from "../../shared/domain/wikis.ts";
import { describeError } from "../../shared/errors.ts";
import { applyDelta, type Delta, deltaOf } from "./delta.ts";

export interface SpooledRevision {
  id: number;
  /** Zero for a new page. */
  parent: number;
  /** Still escaped as XML. */
  text: string;
  /** Then `text` is read back as that of the last visible revision. */
  isTextHidden?: boolean;
}

const BUFFERED = 256_000;
/** Of a new page with no second revision, only the opening is quoted. */
const OPENING_LENGTH = 20_000;

async function* linesOf(file: Deno.FsFile): AsyncGenerator<string> {
  const [bytes, decoder] = [new Uint8Array(BUFFERED), new TextDecoder()];
  await file.seek(0, Deno.SeekMode.Start);
  let rest = "";
  for (let count; (count = await file.read(bytes)) !== null;) {
    const lines = decoder.decode(bytes.subarray(0, count), { stream: true })
      .split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    yield* lines;
  }
}

/**
 * Keeps the texts of XML histories until `replay` knows which of them it wants, which is only once
 * it has found the alerts. A pipe cannot be read twice, so they go to a temporary file, each as its
 * difference from the one before.
 */
export class TextSpool implements Disposable {
  /** Why texts were lost, such as a full disk. The edits do not depend on them, so nothing is thrown. */
  failure: string | null = null;
  #file: Deno.FsFile | undefined;
  #buffer = "";
  #page = "";
  #last = "";
  /** A page's first revision is of no use alone, and a dump of current pages has nothing else. */
  #first: SpooledRevision | null = null;

  add(page: Page, revision: SpooledRevision): void {
    if (this.failure) return;
    if (pageKey(page) !== this.#page) {
      if (revision.isTextHidden) return;
      this.#endPage();
      [this.#page, this.#first] = [pageKey(page), revision];
      return;
    }
    if (this.#first) this.#beginPage(this.#first);
    this.#write(revision);
  }

  #beginPage(first: SpooledRevision): void {
    this.#buffer += `${JSON.stringify(this.#page)}\n`;
    [this.#first, this.#last] = [null, ""];
    this.#write(first);
  }

  #endPage(): void {
    if (this.#first?.parent !== 0) return;
    const text = this.#first.text.slice(0, OPENING_LENGTH);
    this.#beginPage({ ...this.#first, text });
  }

  #write({ id, parent, text, isTextHidden }: SpooledRevision): void {
    const delta = isTextHidden ? null : deltaOf(this.#last, text);
    this.#buffer += `${JSON.stringify([id, parent, delta])}\n`;
    if (delta) this.#last = text;
    if (this.#buffer.length > BUFFERED) this.#flush();
  }

  #flush(): void {
    const lines = this.#buffer;
    this.#buffer = "";
    if (!lines || this.failure) return;
    try {
      if (this.#file === undefined) {
        const path = Deno.makeTempFileSync({ prefix: "editwire-texts-" });
        this.#file = Deno.openSync(path, { read: true, append: true });
        // Without a name, the file goes with the process, however that ends.
        Deno.removeSync(path);
      }
      let bytes = new TextEncoder().encode(lines);
      while (bytes.length > 0) {
        bytes = bytes.subarray(this.#file.writeSync(bytes));
      }
    } catch (error) {
      this.failure = describeError(error);
    }
  }

  /** The revisions of the pages whose `pageKey` is wanted, in the order in which they came. */
  async *read(
    isWanted: (page: string) => boolean,
  ): AsyncGenerator<SpooledRevision & { page: string }> {
    this.#endPage();
    this.#flush();
    if (this.#file === undefined || this.failure) return;
    let [page, text] = ["", ""];
    for await (const line of linesOf(this.#file)) {
      if (line.startsWith('"')) [page, text] = [JSON.parse(line), ""];
      else if (isWanted(page)) {
        const [id, parent, delta]: [number, number, Delta | null] = JSON.parse(
          line,
        );
        if (delta) text = applyDelta(text, delta);
        yield { page, id, parent, text, isTextHidden: !delta };
      }
    }
  }

  [Symbol.dispose](): void {
    this.#file?.close();
  }
}
