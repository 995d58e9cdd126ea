import type { Evidence } from "../../db/spikes/evidence.ts";
import type { LoggedEvent } from "../../db/spikes/log.ts";
import type { WatchedEdit } from "../../db/spikes/pages.ts";
import type { Pace } from "../../db/spikes/reads.ts";
import type { SpikeRow } from "../../db/spikes/writes.ts";
import { DAY, type Span } from "../../shared/time/time.ts";
import { buildingSignals, contributionsOf } from "./building_signals.ts";
import { Coverage } from "./coverage.ts";
import { DayLevel } from "./day_level.ts";
import { disputeSignals, isContested } from "./disputes.ts";
import { addSignal, type Episode } from "./episodes.ts";
import {
  counted,
  describeCourse,
  describeEdits,
  describeLength,
  describeNormal,
  mainTopics,
  spikeId,
} from "./evidence.ts";
import {
  type Act,
  arrivalsOf,
  isContribution,
  markPublished,
  readHistory,
} from "./history.ts";
import {
  BUILDING_REJOIN,
  pageEpisodes,
  SUDDEN_REJOIN,
} from "./page_episodes.ts";
import { type PageSignal, pageSignals } from "./page_signals.ts";

const MOST_LOGGED = 20;

export interface Subject {
  /** The item, or `wiki:title`. */
  key: string;
  qid: string | null;
  /** In `(dt, meta_id)` order, from well before the span to be judged. */
  edits: WatchedEdit[];
  log: LoggedEvent[];
}

function historyOf({ edits, log }: Subject): Act[] {
  const history = readHistory(edits);
  markPublished(history, log);
  return history;
}

function describeLog(
  log: LoggedEvent[],
  { first, lastActive }: Episode,
): Pick<Evidence, "log"> {
  const during = log.filter(({ time }) =>
    time >= first.since - DAY && time <= lastActive + BUILDING_REJOIN
  ).slice(-MOST_LOGGED);
  if (during.length === 0) return {};
  return {
    log: during.map(({ time, wiki, title, action, target, level }) => ({
      at: new Date(time).toISOString(),
      wiki,
      title,
      action,
      target,
      level: level || null,
    })),
  };
}

function alertOf(
  kind: "page" | "dispute",
  subject: Subject,
  episode: Episode<PageSignal> & { pace: Pace },
  acts: { plotted: Act[]; involved: Act[] },
): SpikeRow {
  const { first, lastActive } = episode;
  const edits = acts.involved
    .filter(({ time }) => time >= first.since && time <= lastActive)
    .map((act) => act.edit);
  const { lists, editors, languages } = describeEdits(edits);
  const times = acts.plotted.map((act) => act.time);
  const { columns, course } = describeCourse(episode, times, first.normal);
  // A new article may get its country only after the story has passed.
  const located = edits.findLast((edit) => edit.countries.length > 0) ??
    subject.edits.find((e) => e.time >= first.since && e.countries.length > 0);
  const identified = edits.filter((edit) => edit.page_qid);

  const who = counted(editors, "person", "people");
  const length = describeLength(lastActive - first.since);
  const where = languages > 1 ? ` in ${languages} languages` : "";
  const reason = kind === "dispute"
    ? `${who} reverted one another ${edits.length} times in ${length}.`
    : first.newArticle
    ? `${who} edited this new article${where} within ${length} of its creation.`
    : `${who} edited this article${where} within ${length}; ${
      describeNormal(columns.expected)
    }.`;
  const { wiki, title } = lists.pages[0] ?? first.decidedBy.edit;
  return {
    id: spikeId(kind, first.decidedBy.edit.meta_id),
    kind,
    pace: episode.pace,
    subject: subject.key,
    page_qid: subject.qid,
    wiki,
    title,
    country_code: located?.countries[0] ?? null,
    country_codes: located?.countries ?? [],
    topics: [...new Set([...mainTopics(identified), ...mainTopics(edits)])],
    ...columns,
    observed: kind === "dispute" ? edits.length : editors,
    editors,
    languages,
    reason,
    evidence: {
      reason,
      new_article: first.newArticle,
      ...course,
      ...lists,
      ...describeLog(subject.log, episode),
    },
  };
}

/** Whether an alert is possible. Less history can only lower a level, so a day's is enough to say no. */
export function mayAlert(
  subject: Subject,
  span: Span,
  threshold: number,
  floor: number,
): boolean {
  const history = historyOf(subject);
  const judged = [Coverage.COMPLETE, span, threshold] as const;
  const raises = (signal: PageSignal) => signal.raises;
  return disputeSignals(history, span).some(raises) ||
    !buildingSignals(history, subject.log, ...judged, floor).next().done ||
    pageSignals(arrivalsOf(history), ...judged).some(raises);
}

/** The lowest that a subject's daily level can be during a span. */
export function dayLevelFloor(subject: Subject, span: Span): number {
  const contributions = contributionsOf(historyOf(subject));
  return new DayLevel(contributions, Coverage.COMPLETE).floorDuring(span);
}

/** The page and dispute alerts that one subject's edits raise during a span. */
export function pageAlerts(
  subject: Subject,
  coverage: Coverage,
  span: Span,
  threshold: number,
): SpikeRow[] {
  const history = historyOf(subject);
  const arrivals = arrivalsOf(history);
  const stories = pageEpisodes(
    pageSignals(arrivals, coverage, span, threshold),
    buildingSignals(history, subject.log, coverage, span, threshold),
    arrivals.map((act) => act.time),
  );
  const disputes: Episode<PageSignal>[] = [];
  for (const signal of disputeSignals(history, span)) {
    addSignal(disputes, signal, SUDDEN_REJOIN);
  }
  const contributions = history.filter(isContribution);
  const reverts = history.filter(isContested);
  return [
    ...stories.map((episode) =>
      alertOf("page", subject, episode, {
        plotted: arrivals,
        involved: contributions,
      })
    ),
    ...disputes.map((episode) =>
      alertOf("dispute", subject, { ...episode, pace: "sudden" }, {
        plotted: reverts,
        involved: reverts,
      })
    ),
  ];
}
