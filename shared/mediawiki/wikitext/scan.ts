// The parts of wikitext inside which brackets and line breaks mean nothing: comments, references
// and a few tags.

const OPAQUE_TAGS =
  "ref|references|nowiki|pre|math|chem|ce|gallery|timeline|syntaxhighlight|source|score|imagemap|" +
  "graph|mapframe|maplink|hiero|includeonly|templatedata|table|style|script";

/** For use inside a larger pattern, with the flag `i`. It captures the tag's name. */
export const OPAQUE_START = `<!--|<(${OPAQUE_TAGS})(?:\\s[^<>]{0,500}|/)?>`;

/** Finds where opaque parts end, in time that stays linear when they are never closed. */
export class OpaqueEnds {
  #neverClosed = new Set<string>();
  #closers = new Map<string, RegExp>();

  constructor(private text: string) {}

  /** Where the content of a match of `OPAQUE_START` ends, and where its closing tag does. */
  find(start: RegExpExecArray): { content: number; end: number } {
    const from = start.index + start[0].length;
    const name = start[1]?.toLowerCase();
    if (!name) {
      // An open comment hides the rest of the page.
      const at = this.text.indexOf("-->", from);
      const end = at < 0 ? this.text.length : at + 3;
      return { content: from, end };
    }
    if (!start[0].endsWith("/>") && !this.#neverClosed.has(name)) {
      const closer = this.#closers.get(name) ??
        new RegExp(`</${name}\\s{0,9}>`, "gi");
      this.#closers.set(name, closer);
      closer.lastIndex = from;
      const found = closer.exec(this.text);
      if (found) return { content: found.index, end: closer.lastIndex };
      this.#neverClosed.add(name);
    }
    return { content: from, end: from };
  }
}
