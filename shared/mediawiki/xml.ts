import { DamagedFileError, excerpt } from "../files/errors.ts";

/** Names come without their prefix. Text comes in pieces, and still escaped. */
export interface XmlHandler {
  open(name: string, tag: string, parent: string | undefined): void;
  text(escaped: string): void;
  close(name: string, parent: string | undefined): void;
}

const MAX_TAG_LENGTH = 4_000_000;
const MAX_DEPTH = 32;
const TAG =
  /<(\/?)(?:[\w.-]+:)?([\w.-]+)(?:\s(?:[^<>"']|"[^<"]*"|'[^<']*')*|\/)?>/y;
const ENTITIES: Record<string, string> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
  nbsp: "\u00a0",
  ndash: "–",
  mdash: "—",
};

export function unescapeXml(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(
    /&(?:([a-z]{2,5})|#(\d{1,7}|x[\da-fA-F]{1,6}));/g,
    (whole, name?: string, digits?: string) => {
      if (name) return ENTITIES[name] ?? whole;
      const code = Number(`0${digits}`);
      return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : whole;
    },
  );
}

export function attributeOf(tag: string, name: string): string | undefined {
  if (!tag.includes(name)) return undefined;
  for (
    const [, key, double, single] of tag.matchAll(
      /\s([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g,
    )
  ) {
    if (key === name) return unescapeXml(double ?? single ?? "");
  }
}

/**
 * Enough of XML for dumps, which are nearly all text: it leaps from one `<` to
 * the next, where a general parser would look at each character.
 */
export class XmlScanner {
  #open: string[] = [];
  #piece = "";
  #at = 0;
  #line = 1;
  #nextBreak = -1;

  constructor(private path: string, private handler: XmlHandler) {}

  /** The line number of the tag being read. */
  get line(): number {
    while (this.#nextBreak >= 0 && this.#nextBreak < this.#at) {
      this.#line++;
      this.#nextBreak = this.#piece.indexOf("\n", this.#nextBreak + 1);
    }
    return this.#line;
  }

  fault(problem: string): DamagedFileError {
    return new DamagedFileError(this.path, `line ${this.line}: ${problem}`);
  }

  write(more: string): void {
    this.#line = this.line;
    const piece = this.#piece = this.#piece.slice(this.#at) + more;
    this.#nextBreak = piece.indexOf("\n");
    for (this.#at = 0; this.#at < piece.length;) {
      const found = piece.indexOf("<", this.#at);
      const start = found < 0 ? piece.length : found;
      if (start > this.#at) this.handler.text(piece.slice(this.#at, start));
      this.#at = start;
      if (found < 0 || !(this.#readTag() || this.#readAside())) break;
    }
    if (piece.length - this.#at > MAX_TAG_LENGTH) {
      throw this.fault(
        "a tag is longer than the limit of 4,000,000 characters",
      );
    }
  }

  end(): void {
    const inside = this.#open.at(-1) ??
      (this.#at < this.#piece.length && "a tag");
    if (inside) throw this.fault(`it is cut short, inside ${inside}`);
  }

  #readTag(): boolean {
    TAG.lastIndex = this.#at;
    const match = TAG.exec(this.#piece);
    if (!match) return false;
    const [tag, closing, name = ""] = match;
    if (!closing) {
      this.handler.open(name, tag, this.#open.at(-1));
      if (this.#open.push(name) > MAX_DEPTH) {
        throw this.fault(
          `its elements are nested past the limit of ${MAX_DEPTH}`,
        );
      }
    }
    if (closing || tag.endsWith("/>")) {
      const expected = this.#open.pop();
      if (name !== expected) {
        throw this.fault(
          `the XML is corrupt: ${excerpt(tag)} does not close ${
            expected ?? "anything"
          }`,
        );
      }
      this.handler.close(name, this.#open.at(-1));
    }
    this.#at += tag.length;
    return true;
  }

  /** A comment, a declaration or CDATA. False when the rest of it is yet to come. */
  #readAside(): boolean {
    const rest = this.#piece.slice(this.#at);
    if (!/^<[!?]/.test(rest)) {
      if (!rest.includes("<", 1)) return false;
      throw this.fault(`the XML is corrupt at ${excerpt(rest)}`);
    }
    const isData = rest.startsWith("<![CDATA[");
    const closer = isData ? "]]>" : rest.startsWith("<!--") ? "-->" : ">";
    const end = rest.indexOf(closer);
    if (end < 0) return false;
    if (isData) {
      this.handler.text(
        rest.slice(9, end).replaceAll("&", "&amp;").replaceAll("<", "&lt;")
          .replaceAll(">", "&gt;"),
      );
    }
    this.#at += end + closer.length;
    return true;
  }
}
