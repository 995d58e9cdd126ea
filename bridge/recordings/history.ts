import { isRecord, type RawEvent } from "../../shared/domain/edit.ts";
import { DamagedFileError } from "../../shared/files/errors.ts";
import {
  type DumpPage,
  type DumpRevision,
  readDump,
} from "../../shared/mediawiki/dump.ts";
import type { Found } from "./json.ts";

/** A revision's parent is nearly always just before it; this bounds an enormous history. */
const MAX_SIZES_KEPT = 100_000;

export interface HistoryOptions {
  /** Called with each revision of an article whose text is there or is hidden, and with the id of its parent. */
  onText?(revision: DumpRevision, parent: number | undefined): void;
}

/** The revisions of a MediaWiki XML dump as flat records, each sized against its parent. */
export async function* readHistory(
  path: string,
  text: AsyncIterable<string>,
  { onText }: HistoryOptions = {},
): AsyncGenerator<Found[]> {
  const sizes = new Map<number | undefined, number | undefined>();
  let page: DumpPage | undefined;
  let previous: number | undefined;
  let line = 1;
  try {
    for await (
      const batch of readDump(path, text, {
        wantsBytes: true,
        wantsText: ({ page }) => !!onText && page.namespace === 0,
      })
    ) {
      yield batch.map((revision) => {
        if (revision.page !== page) previous = undefined;
        const parent = revision.parentId ?? previous;
        const oldLength = sizes.get(parent);
        if (revision.page !== page || sizes.size > MAX_SIZES_KEPT) {
          sizes.clear();
        }
        sizes.set(revision.id, revision.bytes);
        ({ page, line, id: previous } = revision);
        if (revision.text !== undefined || revision.isTextHidden) {
          onText?.(revision, parent);
        }
        const record = {
          wiki: page.site.wiki ?? page.site.host ?? null,
          title: page.title,
          namespace: page.namespace,
          type: parent ? "edit" : "new",
          timestamp: new Date(revision.time).toISOString(),
          user: revision.user ?? revision.ip,
          comment: revision.comment,
          minor: revision.minor,
          oldlen: oldLength,
          newlen: revision.bytes,
          revold: parent,
          revnew: revision.id,
        };
        return { line, record };
      });
    }
  } catch (error) {
    if (!(error instanceof DamagedFileError)) throw error;
    yield [{
      line,
      problem: `the dump breaks off after this revision (${error.reason})`,
    }];
  }
}

function isApiRevision(record: unknown): record is RawEvent {
  return isRecord(record) && typeof record.revid === "number" &&
    "parentid" in record;
}

/** A revision of the Action API's `prop=revisions`, which names neither its page nor its parent's size. */
export class ApiRevisions {
  #sizes = new Map<unknown, unknown>();

  /** `title` is for revisions that were saved without their page. */
  constructor(private title?: string) {}

  /** Notes sizes ahead of `complete`, since the API lists the newest first. False if there are no revisions. */
  note(found: Found[]): boolean {
    if (this.#sizes.size > MAX_SIZES_KEPT) this.#sizes.clear();
    const revisions = found.map((item) => "record" in item && item.record)
      .filter(isApiRevision);
    for (const { revid, size } of revisions) this.#sizes.set(revid, size);
    return revisions.length > 0;
  }

  complete(record: unknown): unknown {
    if (!isApiRevision(record)) return record;
    return {
      ...this.title && { title: this.title },
      isnew: record.parentid === 0,
      oldlen: this.#sizes.get(record.parentid) ?? null,
      newlen: record.size ?? null,
      ...record,
    };
  }
}

/** The revisions under the `pages` of an Action API answer, each with its page's name. */
export function revisionsOfPages(pages: unknown): unknown[] | undefined {
  if (typeof pages !== "object" || pages === null) return;
  return Object.values(pages).flatMap((page: RawEvent | null) =>
    Array.isArray(page?.revisions)
      ? page.revisions.map((revision) => ({
        title: page.title,
        ns: page.ns,
        ...revision,
      }))
      : []
  );
}
