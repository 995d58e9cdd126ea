import { falseDiscoveryRates } from "../statistics/multiple_tests.ts";
import type { Series } from "../statistics/series.ts";
import {
  type LagProfile,
  lagProfile,
  type LagTest,
  LEVEL,
  originOf,
  strongest,
} from "./lag_profile.ts";
import { sentenceFor, tooLittleSentence, type Wording } from "./sentence.ts";
import type { Outcome, Target } from "./surprises.ts";
import type { Step, Timeline } from "./timeline.ts";

export type Verdict =
  | "leads"
  | "coincides"
  | "follows"
  | "none"
  | "too-little-data";

/** One series' strongest lag. The numbers are null when there is too little data. */
export interface Finding {
  series: string;
  n: number;
  target: Target | null;
  lag: number | null;
  r: number | null;
  r_low: number | null;
  r_high: number | null;
  p: number | null;
  q: number | null;
  verdict: Verdict;
  step: Step;
  sentence: string;
  /** What was doubted, left out or assumed in either series. Each has no capital or full stop. */
  warnings: string[];
  profile: LagTest[];
}

export const FINDING_COLUMNS = [
  "series",
  "n",
  "target",
  "lag",
  "r",
  "r_low",
  "r_high",
  "p",
  "q",
  "verdict",
  "step",
  "sentence",
] satisfies (keyof Finding)[];

/** A series of attention and what it is tested against, on the same steps. */
export interface Pairing extends Wording {
  series: string;
  attention: Series;
  outcome: Outcome;
  timeline: Timeline;
  warnings?: string[];
}

function verdictOf(lag: number, q: number): Verdict {
  if (q >= LEVEL) return "none";
  return lag > 0 ? "leads" : lag < 0 ? "follows" : "coincides";
}

export interface Examined<Of extends Pairing = Pairing> {
  pairing: Of;
  profile: LagProfile;
  /** The lag to report, with the p of the whole profile. */
  best?: LagTest;
}

/** The costly part of a test, which needs no other series. */
export function examine<Of extends Pairing>(pairing: Of): Examined<Of> {
  const profile = lagProfile(
    pairing.attention,
    pairing.outcome,
    pairing.timeline,
  );
  const peak = strongest(profile.tests);
  const best = peak && { ...originOf(peak, profile.tests), p: peak.p };
  return { pairing, profile, best };
}

/** The verdicts of a family of series, under one control of false discoveries. */
export function judge(tested: readonly Examined[]): Finding[] {
  const qs = falseDiscoveryRates(tested.map(({ best }) => best?.p ?? null));
  const family = qs.filter((q) => q !== null).length;
  return tested.map(({ pairing, profile, best }, index) => {
    const { step } = pairing.timeline;
    const q = qs[index] ?? null;
    const verdict = best && q !== null
      ? verdictOf(best.lag, q)
      : "too-little-data";
    // A second claim about the same series must pass the stricter Bonferroni correction.
    const alsoLeads = strongest(
      profile.tests.filter(({ lag, p }) => lag > 0 && p * family < LEVEL),
    );
    return {
      series: pairing.series,
      n: profile.n,
      target: best?.target ?? null,
      lag: best?.lag ?? null,
      r: best?.r ?? null,
      r_low: best?.r_low ?? null,
      r_high: best?.r_high ?? null,
      p: best?.p ?? null,
      q,
      verdict,
      step,
      sentence: best
        ? sentenceFor(pairing, step, {
          best,
          alsoLeads,
          found: verdict !== "none",
          luckOfMany: best.p < LEVEL ? family : null,
          n: profile.n,
        })
        : tooLittleSentence(profile, step),
      warnings: pairing.warnings ?? [],
      profile: profile.tests,
    };
  });
}
