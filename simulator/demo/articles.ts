import { type Page, pageKey } from "../../shared/domain/wikis.ts";
import {
  type HeldPage,
  SimulatedPages,
  type SimulatedRevision,
} from "../wikipedia/pages.ts";
import { INVENTED } from "./fiction/subjects.ts";
import { opening } from "./fiction/wikitext.ts";
import type { PlannedEdit } from "./visits.ts";

/** As in the stream's events, a revision's id is its time with three more digits. */
const IDS_A_MILLISECOND = 1000;
const NO_TEXT = "The demo writes nothing into articles on real subjects.";
const INVENTED_PAGES = new Set(
  INVENTED.flatMap(({ pages }) => pages.map(pageKey)),
);

interface Draft {
  id: number;
  text: string;
  size: number;
}

/** The demo's Wikipedia. Invented articles change as they are edited, and all others hold one sentence. */
export class DemoArticles extends SimulatedPages {
  #latest = new Map<string, Draft>();

  constructor() {
    super();
    for (const { pages, entity } of INVENTED) {
      for (const page of pages) this.addPage({ ...page, qid: entity?.id });
    }
  }

  /** Applies edits that are later than any before, and returns them in order with their revisions. */
  save(edits: PlannedEdit[]): PlannedEdit[] {
    return edits.toSorted((a, b) => a.time - b.time).map((edit) =>
      INVENTED_PAGES.has(pageKey(edit.page)) ? this.#apply(edit) : edit
    );
  }

  override revision(wiki: string, id: number): [HeldPage, SimulatedRevision] {
    const page = { wiki, title: "Any other article" };
    const time = Math.floor(id / IDS_A_MILLISECOND);
    return super.revision(wiki, id) ??
      [this.addPage(page), { ...page, id, time, text: NO_TEXT }];
  }

  #firstDraft(page: Page, { time, creates }: PlannedEdit): Draft {
    const text = opening(page.wiki, page.title);
    if (creates) return { id: 0, text, size: 0 };
    const id = time * IDS_A_MILLISECOND + IDS_A_MILLISECOND - 1;
    this.addRevision({ ...page, id, text, time: 0 });
    return { id, text, size: text.length };
  }

  #apply(edit: PlannedEdit): PlannedEdit {
    const { page, time, editor, adds, removes } = edit;
    const before = this.#latest.get(pageKey(page)) ??
      this.#firstDraft(page, edit);
    let { text } = before;
    if (adds) text += `\n\n${adds}`;
    if (removes) text = text.replace(`\n\n${removes}`, "");
    // An edit that changes no sentence is taken to have changed some markup.
    const growth = text.length - before.text.length || 1 + time % 60;
    const size = before.id ? before.size + growth : text.length;
    let id = time * IDS_A_MILLISECOND;
    while (super.revision(page.wiki, id)) id++;
    const tags = removes ? ["mw-undo"] : [];
    this.addRevision({ ...page, id, time, text, tags, user: editor.user });
    this.#latest.set(pageKey(page), { id, text, size });
    const saved = before.id
      ? {
        revision: { old: before.id, new: id },
        length: { old: before.size, new: size },
      }
      : { type: "new", revision: { new: id }, length: { new: size } };
    return { ...edit, saved };
  }
}
