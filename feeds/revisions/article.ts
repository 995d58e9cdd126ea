import { splitBlocks } from "../../shared/mediawiki/wikitext/blocks.ts";
import type { Citation } from "../../shared/mediawiki/wikitext/citations.ts";
import {
  type Block,
  readBlock,
  type Statement,
} from "../../shared/mediawiki/wikitext/statements.ts";
import { detached } from "../../shared/text/detached.ts";
import { hashOf } from "../../shared/text/stems.ts";

/** In bytes or characters. A larger page is not read; the largest articles are about 700,000. */
export const MAX_PAGE_SIZE = 1_000_000;

export type KeyedStatement = Statement & { key: number };

interface KeyedBlock extends Block {
  statements: KeyedStatement[];
}

/** A statement with its position in one revision of a page. */
export interface Located {
  statement: KeyedStatement;
  block: KeyedBlock;
  index: number;
  isInLead: boolean;
}

function keyedBlock(wikitext: string, language: string): KeyedBlock {
  const block = readBlock(detached(wikitext), language);
  const statements = block.statements.map((statement) => ({
    ...statement,
    key: hashOf(statement.text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "")),
  }));
  return { ...block, statements };
}

/** What one revision of a page says. */
export class Article {
  /** By key, in the page's order. */
  readonly statements = new Map<number, Located>();
  /** The addresses that it cites. */
  readonly cited = new Set<string>();
  readonly opening: KeyedStatement | undefined;
  readonly size: number;
  #blocks = new Map<string, KeyedBlock>();
  #named = new Map<string, Citation[]>();

  /** Only the blocks that differ from those of `similar`, another revision, are read afresh. */
  constructor(wikitext: string, readonly language: string, similar?: Article) {
    this.size = wikitext.length;
    let isInLead = true;
    for (const source of splitBlocks(wikitext)) {
      const block = (similar && similar.#blocks.get(source)) ??
        keyedBlock(source, language);
      this.#blocks.set(source, block);
      if (block.isHeading) isInLead = false;
      for (const { name, citations } of block.references) {
        if (name && citations.length > 0) this.#named.set(name, citations);
        for (const { url } of citations) this.cited.add(url);
      }
      for (const [index, statement] of block.statements.entries()) {
        // Further down, a template with a value on each line is a chart, a map or a quotation.
        if (statement.kind === "field" && !isInLead) continue;
        if (statement.kind === "sentence" && isInLead) {
          this.opening ??= statement;
        }
        if (this.statements.has(statement.key)) continue;
        this.statements.set(statement.key, {
          statement,
          block,
          index,
          isInLead,
        });
      }
    }
  }

  /** A statement's sources, with those that it only names. */
  citationsOf({ references }: Statement, most = 8): Citation[] {
    const all = references.slice(0, most).flatMap(({ name, citations }) =>
      citations.length > 0 ? citations : this.#named.get(name ?? "") ?? []
    );
    return [...new Map(all.map((c) => [c.url, c])).values()].slice(0, most);
  }
}
