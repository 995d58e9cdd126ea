import type { WatchedEdit } from "../../db/spikes/pages.ts";
import { listRegionDays, readArrivals, SLOT } from "../../db/spikes/regions.ts";
import {
  readStoredSpikes,
  type SpikeChanges,
  type SpikeRow,
} from "../../db/spikes/writes.ts";
import { countryName } from "../../shared/domain/countries.ts";
import { DAY, floorTo, HOUR, type Span } from "../../shared/time/time.ts";
import { addSignal, type Episode } from "./episodes.ts";
import {
  describeCourse,
  describeEdits,
  describeLength,
  describeNormal,
  mainTopics,
  seriesGrid,
  spikeId,
} from "./evidence.ts";
import { editorOf, purposeOfEdit } from "./history.ts";
import type { Round } from "./round.ts";
import { combined, reconcile, widened } from "./reconcile.ts";
import { recountRegions } from "./region_counts.ts";
import { RegionDays, WORLD } from "./region_days.ts";
import { BASELINE_DAYS } from "./region_level.ts";
import {
  FEWEST_ARRIVALS,
  type RegionSignal,
  regionSignals,
} from "./region_signals.ts";
import { hull, merged } from "./spans.ts";
import { surprise } from "./surprise.ts";

const REJOIN = 3 * HOUR;
const FEWEST_SUBJECTS = 6;
/**
 * The share of the threshold that `isBroad` asks for. It is lower because that count leaves out
 * reverts, while the normal level includes them.
 */
const SECOND_LOOK = 0.75;

async function contributions(
  round: Round,
  { region }: RegionSignal,
  span: Span,
): Promise<WatchedEdit[]> {
  const arrivals = await readArrivals(round.reads, region, span);
  return arrivals.filter((edit) => purposeOfEdit(edit) === null);
}

/**
 * Whether a surge still stands without vandalism and its repair, and without pages that have their
 * own alert.
 */
async function isBroad(round: Round, signal: RegionSignal): Promise<boolean> {
  const edits = await contributions(round, signal, {
    from: signal.since,
    to: signal.time,
  });
  const subjects = new Set(
    edits.map((e) => e.page_qid ?? `${e.wiki}:${e.title}`),
  );
  return subjects.size >= FEWEST_SUBJECTS &&
    new Set(edits.map(editorOf)).size >= FEWEST_ARRIVALS &&
    surprise(edits.length, signal.expected, signal.burstiness) >=
      SECOND_LOOK * round.threshold;
}

async function alertOf(
  round: Round,
  episode: Episode<RegionSignal>,
): Promise<SpikeRow> {
  const { first, lastActive } = episode;
  const { country_code, topic } = first.region;
  const plotted = await contributions(round, first, {
    from: seriesGrid(episode).from,
    to: lastActive,
  });
  const edits = plotted.filter((edit) => edit.time >= first.since);
  const { lists, editors, languages } = describeEdits(edits);
  const { columns, course } = describeCourse(
    episode,
    plotted.map((edit) => edit.time),
    first.expected / (first.time - first.since),
  );
  const name = countryName(country_code);
  const about = topic === "all" ? name : `${name} and ${topic}`;
  const reason =
    `${editors} people edited ${lists.page_count} articles about ${about} within ${
      describeLength(lastActive - first.since)
    }; ${describeNormal(columns.expected)}.`;
  return {
    id: spikeId("region", country_code, first.time),
    kind: "region",
    pace: "sudden",
    subject: country_code,
    page_qid: null,
    wiki: null,
    title: name,
    country_code,
    country_codes: [country_code],
    topics: mainTopics(edits),
    ...columns,
    observed: edits.length,
    editors,
    languages,
    reason,
    evidence: { reason, new_article: false, ...course, ...lists },
  };
}

/** A country and its topics share their episodes, so that one story is one alert. */
async function follow(
  round: Round,
  episodes: Episode<RegionSignal>[],
  signal: RegionSignal,
) {
  const last = episodes.at(-1);
  // A surge shows under several topics at once, and the second look at each costs a query.
  if (signal.time === last?.lastActive && signal.score <= last.peak) return;
  const continues = last && signal.time - last.lastActive <= REJOIN;
  if (continues && last.first.region.topic === signal.region.topic) {
    addSignal(episodes, signal, REJOIN);
  } else if (signal.raises && await isBroad(round, signal)) {
    addSignal(episodes, signal, REJOIN);
  }
}

async function judge(round: Round, affected: Span): Promise<SpikeChanges> {
  const stored = Map.groupBy(
    await readStoredSpikes(round.sql, "regions", {
      from: affected.from - REJOIN,
      to: affected.to,
    }),
    (alert) => alert.subject,
  );
  const spanOf = (country: string) =>
    widened(affected, stored.get(country) ?? [], REJOIN);
  const whole = hull([affected, ...[...stored.keys()].map(spanOf)]);
  const episodes = new Map<string, Episode<RegionSignal>[]>(
    [...stored.keys()].map((country) => [country, []]),
  );
  const days = new RegionDays();

  for (
    const day of await listRegionDays(round.reads, {
      ...whole,
      from: whole.from - SLOT,
    })
  ) {
    round.signal.throwIfAborted();
    await days.moveTo(round.reads, day);
    const countries = Map.groupBy(
      days.regionsOn(day),
      (region) => region.country_code,
    );
    countries.delete(WORLD.country_code);
    for (const [country, regions] of countries) {
      const { from, to } = spanOf(country);
      const signals = regions
        .flatMap((
          region,
        ) => [...regionSignals(days, region, { day, from }, round.threshold)])
        .filter(({ time }) => time <= to && round.hasPassed(new Date(time)))
        .sort((a, b) =>
          a.time - b.time || b.score - a.score ||
          (a.region.topic < b.region.topic ? -1 : 1)
        );
      const own = episodes.get(country) ?? [];
      episodes.set(country, own);
      for (const signal of signals) await follow(round, own, signal);
    }
  }

  const changes: SpikeChanges[] = [];
  for (const [country, own] of episodes) {
    const found: SpikeRow[] = [];
    for (const episode of own) found.push(await alertOf(round, episode));
    changes.push(
      reconcile(
        found,
        stored.get(country) ?? [],
        spanOf(country),
        round.hasPassed,
      ),
    );
  }
  return combined(changes);
}

/** Counts the changes, and judges again every slot that they or the passing of time bear on. */
export async function* regionRound(round: Round): AsyncGenerator<SpikeChanges> {
  const recounted = await recountRegions(round);
  // The slot that was still filling at the last round may be complete now.
  const open = round.reached ? [floorTo(+round.reached, SLOT)] : [];
  const affected = merged([
    ...recounted.map(({ from, to }) => ({
      from: from + SLOT,
      to: to + (BASELINE_DAYS + 1) * DAY,
    })),
    ...open.map((from) => ({ from: from + SLOT, to: from + SLOT })),
  ]);
  for (const span of affected) {
    if (round.hasPassed(new Date(span.from))) yield await judge(round, span);
  }
}
