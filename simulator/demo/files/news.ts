import { countryName } from "../../../shared/domain/countries.ts";
import { QUARTER } from "../../../shared/domain/news.ts";
import { HOUR, type Span } from "../../../shared/time/time.ts";
import { eventLine, type SimulatedEvent } from "../../gdelt.ts";
import { ARTICLES, OVERVIEW_ARTICLES } from "../catalogue.ts";
import { rhythm } from "../generator.ts";
import { below, normal, pick, poisson, seeded } from "../random.ts";
import type { Story } from "../stories.ts";

export interface Newsroom {
  seed: number;
  /** GDELT's code for a country. */
  fipsOf(country: string): string | undefined;
  storiesIn(period: Span): Story[];
}

const EVENTS_A_QUARTER = 7;
const REPORTS_A_STORY = 12;
const ANGLES = [
  "report",
  "update",
  "analysis",
  "briefing",
  "comment",
  "interview",
];
/** The first report comes up to this long before or after the edits. */
const LONGEST_LEAD = 1.5 * HOUR;
const REPORTED_FOR = 3 * HOUR;
/** CAMEO codes, the commonest first. None is of violence, since the countries are real. */
const CODES = "010 042 051 020 036 040 057 111 090 071 100 120 080 061".split(
  " ",
);
const COUNTRIES = [
  ...new Set(
    [...OVERVIEW_ARTICLES, ...ARTICLES].flatMap((s) => s.country ?? []),
  ),
];

/** When a story's news reports appear. An edit dispute is not news, and has none. */
function reportTimes({ kind, begins }: Story): number[] {
  if (kind === "dispute") return [];
  const random = seeded(`reports ${begins}`);
  const first = begins + (2 * random() - 1) * LONGEST_LEAD;
  return Array.from(
    { length: REPORTS_A_STORY },
    (_, index) => first + (index && random() ** 2 * REPORTED_FOR),
  );
}

/** The events file of the quarter-hour that ends at `time`. Its addresses are at example.org. */
export function newsFile(
  { seed, fipsOf, storiesIn }: Newsroom,
  time: number,
  translated: boolean,
): string {
  const random = seeded(`${seed} news ${time} ${translated}`);
  const ordinary = Array.from(
    {
      length: 1 +
        poisson(random, EVENTS_A_QUARTER * rhythm(time) / (translated ? 7 : 1)),
    },
    () => ({ country: pick(random, COUNTRIES, 3), headline: "simulated" }),
  );
  const reports = (translated ? [] : storiesIn({
    from: time - QUARTER - LONGEST_LEAD - REPORTED_FOR,
    to: time + LONGEST_LEAD,
  })).flatMap((story) =>
    reportTimes(story).filter((at) => at > time - QUARTER && at <= time).map(
      (at) => ({
        country: story.subject.country ?? "US",
        headline: `simulated-${ANGLES[Math.floor(at) % ANGLES.length]}-${
          story.subject.pages[0]?.title
        }`,
      }),
    )
  );
  return [...ordinary, ...reports].map(
    ({ country, headline }, index): SimulatedEvent => {
      const id = time / QUARTER * 1000 + (translated ? 500 : 0) + index;
      const slug = headline.toLowerCase().replace(/[^\p{L}\d]+/gu, "-");
      return {
        id,
        time: new Date(time),
        fips: fipsOf(country),
        place: countryName(country),
        code: pick(random, CODES, 2),
        tone: Math.round(30 * normal(random) - below(random, 30)) / 10,
        url: `https://example.org/${encodeURIComponent(slug)}/${id}`,
      };
    },
  ).map(eventLine).join("");
}
