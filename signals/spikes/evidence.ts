import { createHash } from "node:crypto";
import type { Evidence } from "../../db/spikes/evidence.ts";
import type { WatchedEdit } from "../../db/spikes/pages.ts";
import { isHiddenName } from "../../shared/domain/people.ts";
import { floorTo, HOUR, MINUTE } from "../../shared/time/time.ts";
import type { Episode } from "./episodes.ts";
import { editorOf } from "./history.ts";
import { countBefore } from "./spans.ts";

const LISTED = 20;
const MOST_POINTS = 48;
const POINTS_BEFORE = 6;

export function rounded(value: number): number {
  return Number(value.toPrecision(3));
}

/** The same cause gives the same id in every store. */
export function spikeId(...cause: (string | number)[]): string {
  return createHash("sha256").update(cause.join(" ")).digest("hex").slice(
    0,
    16,
  );
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

export function describeLength(ms: number): string {
  if (ms >= 48 * HOUR) return `${Math.round(ms / (24 * HOUR))} days`;
  if (ms >= 2 * HOUR) return `${Math.round(ms / HOUR)} hours`;
  return counted(Math.max(1, Math.ceil(ms / MINUTE)), "minute");
}

export function describeNormal(expected: number): string {
  return expected < 1
    ? "fewer than 1 is normal"
    : `about ${Math.round(expected)} would be normal`;
}

/** Groups in order of size; equal ones stay in order of first appearance. */
function largestFirst<T>(groups: T[], size: (group: T) => number): T[] {
  return groups.sort((a, b) => size(b) - size(a));
}

function countPeople(edits: WatchedEdit[]): number {
  return new Set(edits.map(editorOf)).size;
}

function pageUrl({ script_url, title }: WatchedEdit): string {
  const name = encodeURIComponent(title.replaceAll(" ", "_"));
  return `${script_url}/index.php?title=${name}`;
}

/** Who edited what: the lists of an alert's evidence, and their totals. */
export function describeEdits(edits: WatchedEdit[]) {
  const people = [...Map.groupBy(edits, editorOf).values()].map((own) => ({
    name: (own.find(({ user }) => !isHiddenName(user)) ?? own[0])?.user ?? "",
    edits: own.length,
  }));
  const languages = [...Map.groupBy(edits, (edit) => edit.wiki)]
    .map(([wiki, own]) => ({ wiki, editors: countPeople(own) }));
  const pages = [...Map.groupBy(edits, (e) => `${e.wiki}:${e.title}`).values()]
    .flatMap((own) =>
      own.slice(0, 1).map((edit) => ({
        wiki: edit.wiki,
        title: edit.title,
        url: pageUrl(edit),
        editors: countPeople(own),
        edits: own.length,
      }))
    );
  const shown = edits.filter((_, index) =>
    index < LISTED / 2 || index >= edits.length - LISTED / 2
  );
  const lists = {
    editors: largestFirst(people, (p) => p.edits).slice(0, LISTED),
    languages: largestFirst(languages, (l) => l.editors),
    page_count: pages.length,
    pages: largestFirst(pages, (p) => p.editors).slice(0, LISTED),
    diffs: shown.map((edit) => ({
      at: new Date(edit.time).toISOString(),
      wiki: edit.wiki,
      title: edit.title,
      user: edit.user,
      comment: edit.comment && [...edit.comment].slice(0, 200).join(""),
      bytes: edit.bytes,
      url: pageUrl(edit) +
        (edit.revision ? `&diff=${edit.revision}` : "&action=history"),
    })),
  } satisfies Partial<Evidence>;
  return { lists, editors: people.length, languages: languages.length };
}

/** The first point and the step of an episode's series. */
export function seriesGrid({ first, lastActive }: Episode) {
  let step = 5 * MINUTE;
  while ((lastActive - first.since) / step > MOST_POINTS) step *= 2;
  return { step, from: floorTo(first.since, step) - POINTS_BEFORE * step };
}

/** The figures of an episode. `times` are what was counted, in order; `normal` is a rate. */
export function describeCourse(
  episode: Episode,
  times: number[],
  normal: number,
) {
  const { first, lastActive, quietAt, peak } = episode;
  const { step, from } = seriesGrid(episode);
  const series: Evidence["series"] = [];
  for (let at = from; at < lastActive || at === first.since; at += step) {
    const until = at + step < lastActive ? at + step : lastActive + 1;
    series.push({
      at: new Date(at).toISOString(),
      observed: countBefore(times, until) - countBefore(times, at),
      expected: rounded(normal * step),
    });
  }
  return {
    columns: {
      started_at: new Date(first.since),
      detected_at: new Date(first.time),
      quiet_at: new Date(quietAt),
      ended_at: null,
      score: rounded(peak),
      expected: rounded(first.expected + normal * (lastActive - first.time)),
    },
    course: {
      at_detection: {
        observed: first.observed,
        expected: rounded(first.expected),
        minutes: rounded((first.time - first.since) / MINUTE),
      },
      step_minutes: step / MINUTE,
      series,
    } satisfies Partial<Evidence>,
  };
}

/** The topics that at least a third of the edits have, commonest first. */
export function mainTopics(edits: WatchedEdit[]): string[] {
  const groups = [...Map.groupBy(edits.flatMap((e) => e.topics), (t) => t)];
  return largestFirst(groups, ([, own]) => own.length)
    .filter(([, own]) => own.length * 3 >= edits.length).map(([topic]) =>
      topic
    );
}
