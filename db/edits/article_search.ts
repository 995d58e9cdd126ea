// Finds articles with the indexes that wm_edit has anyway, so that search costs writers nothing.
import { formsOf, patternOf, unaccented } from "../../shared/text/accents.ts";
import type { Page } from "../../shared/domain/wikis.ts";
import type { Queryable } from "../postgres/snapshot.ts";

/** Words are looked for anywhere in the titles of this many of the latest edits. */
export const LATEST_SEARCHED = 20_000;
/** An article's edits are counted up to this. */
export const MOST_EDITS_COUNTED = 1000;
const LATEST_ALERTS = 5000;
const TITLES_PER_WIKI = 20;
const MOST_CANDIDATES = 300;
/** No title is longer. */
const LONGEST = 255;

export interface FoundArticle extends Page {
  page_qid: string | null;
  country_codes: string[];
  topics: string[];
  edits: number;
  last_edit_at: Date;
}

export const FOUND_COLUMNS = [
  "wiki",
  "title",
  "page_qid",
  "country_codes",
  "topics",
  "edits",
  "last_edit_at",
] satisfies (keyof FoundArticle)[];

interface Search {
  search: string;
  wiki?: string;
  limit: number;
  latest?: number;
}

/** The ways in which a title that begins with `text` is likely to be capitalised. */
function spellingsOf(text: string): string[] {
  const upper = (letter: string) => letter.toUpperCase();
  const lower = text.toLowerCase();
  return [
    ...new Set([
      text,
      text.replace(/^./u, upper),
      lower.replace(/^./u, upper),
      lower.replace(/(?<=^|[ -])./gu, upper),
      text.toUpperCase(),
    ]),
  ];
}

/** SQL for whether `title` has a word in it, in any case and with any accents. */
function titleHas(sql: Queryable, word: string) {
  const plain = unaccented(word);
  const matches = sql`title ~ ${patternOf(word)}`;
  if (!/^[ -~]*$/.test(plain)) return matches;
  // Most titles have no accent, and for them `like` is twice as fast.
  return sql`case when octet_length(title) > length(title) then ${matches}
    else lower(title collate "C") like ${`%${
    plain.replace(/[%\\]/g, "\\$&")
  }%`} end`;
}

/** For each letter of `text`, how it may be written in a title: with any accent, and a word's first in either case. */
function lettersOf(text: string): string[][] {
  const letters = [...unaccented(text)];
  return letters.map((letter, i) => {
    const capital = formsOf(letter.toUpperCase());
    if (i === 0) return capital;
    return [...formsOf(letter), ...letters[i - 1] === " " ? capital : []];
  });
}

/**
 * Articles whose title begins with the search, or has all its words and was lately edited or
 * in an alert. Accents do not matter. An exact title comes first, then the most edited.
 */
export async function searchArticles(
  sql: Queryable,
  { search, wiki, limit, latest = LATEST_SEARCHED }: Search,
): Promise<FoundArticle[]> {
  const text = search.normalize().replace(/[\s_]+/g, " ").trim();
  if (!text || text.length > LONGEST) return [];
  const letters = lettersOf(text);
  const spellings = spellingsOf(text);
  const hasWords = text.split(" ").map((word) => titleHas(sql, word)).reduce((
    all,
    next,
  ) => sql`${all} and ${next}`);
  const exact = sql`title ~ ${`^${patternOf(text)}$`}`;
  const best = sql`${exact} desc, edits desc, last_edit_at desc, wiki, title`;
  const inWiki = wiki ? sql`wiki = ${wiki}` : sql`wiki is not null`;
  // The recursions take one step through the index for each wiki and title, not for each edit.
  // `spelt` grows the search letter by letter, keeping each accented form that some title begins with.
  // Wikis give their titles in turns, until there are enough.
  const rows = await sql<FoundArticle[]>`
    with recursive wikis as (
      select min(wiki) as wiki from wm_edit
      union all
      select (select min(wiki) from wm_edit where wiki > wikis.wiki) from wikis where wiki is not null
    ), spelt as (
      select wiki, '' as start, 0 as letters from wikis where ${inWiki}
      union all
      select wiki, start || letter, letters + 1 from spelt, lateral (
        -- One look says whether any title goes on with an accent, and mostly none does.
        select starts_with(
          (select min(title) from wm_edit e where e.wiki = spelt.wiki and title >= start || 'À'), start
        ) as accented offset 0
      ) as next, jsonb_array_elements_text(${
    JSON.stringify(letters)
  }::text::jsonb -> letters) as letter
      where case when accented or octet_length(letter) = 1 then starts_with(
        (select min(title) from wm_edit e where e.wiki = spelt.wiki and title >= start || letter), start || letter) end
    ), starts as (
      select wiki, start from wikis, unnest(${spellings}::text[]) as start where ${inWiki}
      union
      select wiki, start from spelt where letters = ${letters.length}
    ), begun as (
      select wiki, start, 1 as place,
        (select min(title) from wm_edit e where e.wiki = starts.wiki and title >= start) as title
      from starts
      union all
      select wiki, start, place + 1,
        (select min(title) from wm_edit e where e.wiki = begun.wiki and e.title > begun.title)
      from begun where starts_with(lower(title), lower(start)) and place < ${TITLES_PER_WIKI}
    ), candidates as (
      select wiki, title from (
        (select wiki, title, 1.0 / place as weight from begun where ${hasWords} limit ${
    2 * MOST_CANDIDATES
  })
        union all
        (select wiki, title, 1 from wm_edit order by dt desc limit ${latest})
        union all
        (select wiki, title, editors from wm_spike order by detected_at desc limit ${LATEST_ALERTS})
      ) as seen
      where ${inWiki} and ${hasWords}
      group by wiki, title order by ${exact} desc, sum(weight) desc, wiki, title limit ${MOST_CANDIDATES}
    ), found as (
      select * from candidates c, lateral (
        select count(*) as edits, max(dt) as last_edit_at from (
          select dt from wm_edit e where e.wiki = c.wiki and e.title = c.title order by dt desc limit ${MOST_EDITS_COUNTED}
        ) as few
      ) as counted
      where edits > 0 order by ${best} limit ${limit}
    )
    select wiki, title, page_qid, country_codes, topics, edits, last_edit_at
    from found f, lateral (
      select page_qid, page_country_codes as country_codes, topics
      from wm_edit e where e.wiki = f.wiki and e.title = f.title order by dt desc limit 1
    ) as newest
    order by ${best}`;
  return [...rows];
}
