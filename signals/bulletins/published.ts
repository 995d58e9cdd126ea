import { type Addition, publishersOf } from "../../shared/domain/addition.ts";
import { DAY, isoDay } from "../../shared/time/time.ts";

/** The news that editors were citing, which shows that Wikipedia did not break the story. */
export interface Published {
  /** The sites cited, the first first. */
  by: string[];
  /** When an editor first cited one. */
  cited_at: Date;
  /** Both in a sentence. */
  summary: string;
}

/** A source older than this is background, and not the story. */
const STORY_AGE = 7 * DAY;
const NAMED = 3;

const list = new Intl.ListFormat("en-GB");

/** Who had published a story, from its additions in order. Null when none that stands cites anyone. */
export function alreadyPublished(additions: Addition[]): Published | null {
  const cited = additions.filter(({ standing }) => standing)
    .flatMap(({ dt, sources }) =>
      sources.filter(({ date }) => !date || date >= isoDay(+dt - STORY_AGE))
        .map((source) => ({ ...source, dt }))
    );
  if (!cited[0]) return null;
  const by = publishersOf(cited);
  const rest = by.length - NAMED;
  const names = rest > 1 ? [...by.slice(0, NAMED), `${rest} others`] : by;
  return {
    by,
    cited_at: cited[0].dt,
    summary: `The story was already published: editors cited ${
      list.format(names)
    }.`,
  };
}
