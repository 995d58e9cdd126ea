import type { WatchedEdit } from "../../db/spikes/pages.ts";
import type { SpikeRow } from "../../db/spikes/writes.ts";
import { HOUR, type Span } from "../../shared/time/time.ts";
import type { Coverage } from "./coverage.ts";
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
  readHistory,
} from "./history.ts";
import { type PageSignal, pageSignals } from "./page_signals.ts";

/** Activity that resumes within this time, as after a night's lull, belongs to the same alert. */
export const PAGE_REJOIN = 12 * HOUR;

export interface Subject {
  /** The item, or `wiki:title`. */
  key: string;
  qid: string | null;
  /** In `(dt, meta_id)` order, from well before the span to be judged. */
  edits: WatchedEdit[];
}

function episodesOf(signals: Iterable<PageSignal>): Episode<PageSignal>[] {
  const episodes: Episode<PageSignal>[] = [];
  for (const signal of signals) addSignal(episodes, signal, PAGE_REJOIN);
  return episodes;
}

function alertOf(
  kind: "page" | "dispute",
  subject: Subject,
  episode: Episode<PageSignal>,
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
    evidence: { reason, new_article: first.newArticle, ...course, ...lists },
  };
}

/** The page and dispute alerts that one subject's edits raise during a span. */
export function pageAlerts(
  subject: Subject,
  coverage: Coverage,
  span: Span,
  threshold: number,
): SpikeRow[] {
  const history = readHistory(subject.edits);
  const arrivals = arrivalsOf(history);
  const stories = episodesOf(pageSignals(arrivals, coverage, span, threshold));
  const contributions = history.filter(isContribution);
  const reverts = history.filter(isContested);
  return [
    ...stories.map((episode) =>
      alertOf("page", subject, episode, {
        plotted: arrivals,
        involved: contributions,
      })
    ),
    ...episodesOf(disputeSignals(history, span)).map((episode) =>
      alertOf("dispute", subject, episode, {
        plotted: reverts,
        involved: reverts,
      })
    ),
  ];
}
