// What the outside services know of the invented firms: prices, readers and everyday editing.
import type { Market } from "../../../shared/domain/markets.ts";
import { DAY, floorTo, isoDay } from "../../../shared/time/time.ts";
import type { Listing } from "../../price_service.ts";
import type { DemoCalendar } from "../calendar.ts";
import { stranger } from "../events.ts";
import { listingOf } from "../prices.ts";
import { below, normal, poisson, seeded } from "../random.ts";
import type { Story } from "../stories.ts";
import { type PlannedEdit, visit } from "../visits.ts";
import { FIRMS } from "./subjects.ts";

/** As long as the chart on a company's page. */
const FIRM_AGE = 1826 * DAY;
const VISITS_A_DAY = 0.8;
const WEEKEND_READERS = 0.7;
/** A story multiplies the day's readers by this, and the excess falls to a third each day. */
const STORY_READERS = 9;

function daysUpTo({ now }: DemoCalendar, last: number): number[] {
  const first = floorTo(now, DAY) - FIRM_AGE;
  const length = Math.floor((last - first) / DAY) + 1;
  return Array.from({ length }, (_, index) => first + index * DAY);
}

/** A firm's share, which trades in the hours of its country's index. */
export function shareListing(
  symbol: string,
  markets: Market[],
  calendar: DemoCalendar,
  now: number,
): Listing | undefined {
  const firm = FIRMS.find((firm) => firm.symbol === symbol);
  const index = markets.find(({ kind, country_code }) =>
    kind === "index" && country_code === firm?.country
  );
  if (!firm || !index) return;
  const share = { symbol, name: firm.name, kind: "share" } as const;
  return listingOf(
    { ...index, ...share, benchmark: false },
    { ...calendar, begins: floorTo(calendar.now, DAY) - FIRM_AGE },
    now,
  );
}

/** The readers of a firm's article on each day up to `now`. They rise with the stories on it and on its products. */
export function dailyReaders(
  title: string,
  stories: Story[],
  calendar: DemoCalendar,
  now: number,
): { day: string; value: number }[] | undefined {
  const firm = FIRMS.find(({ name }) => name === title);
  if (!firm) return;
  const storyDays = stories.filter(({ kind }) => kind !== "dispute")
    .filter(({ subject }) =>
      subject === firm || firm.products.includes(subject)
    )
    .map(({ begins }) => floorTo(begins, DAY));
  const random = seeded(`${calendar.seed} readers ${title}`);
  const level = 800 + below(random, 4000);
  return daysUpTo(calendar, now - DAY).map((day) => {
    const excess = storyDays.filter((story) => story <= day).reduce(
      (sum, story) => sum + (STORY_READERS - 1) / 3 ** ((day - story) / DAY),
      0,
    );
    const week = new Date(day).getUTCDay() % 6 ? 1 : WEEKEND_READERS;
    const value = level * week * (1 + excess) * Math.exp(normal(random) / 10);
    return { day: isoDay(day), value: Math.round(value) };
  });
}

/** The edits to the firms' articles that add no news, up to the live stream. */
export function everydayEdits(calendar: DemoCalendar): PlannedEdit[] {
  return FIRMS.flatMap(({ name, pages }) => {
    const random = seeded(`${calendar.seed} editing ${name}`);
    return daysUpTo(calendar, calendar.now).flatMap((day) =>
      Array.from(
        { length: poisson(random, VISITS_A_DAY) },
        () =>
          visit(random, day + below(random, DAY), pages[0]!, stranger(random)),
      ).flat()
    );
  }).filter(({ time }) => time < calendar.now);
}
