import { counted } from "../../shared/text/clean.ts";
import { FEWEST_ACTIVE, type LagProfile, type LagTest } from "./lag_profile.ts";
import type { Step } from "./timeline.ts";

/** How a sentence names the two sides. */
export interface Wording {
  /** Such as "attention" or "news volume". */
  subject: string;
  /** Such as "S&P 500". */
  against: string;
  /** Attention is counted by calendar date, rather than cut at the close. */
  wholeDays: boolean;
  /** Steps are those in which a market traded. */
  trading: boolean;
}

interface Evidence {
  n: number;
  best: LagTest;
  alsoLeads?: LagTest;
  found: boolean;
  /** How many series were tested, when this one would have passed alone. */
  luckOfMany: number | null;
}

function effect({ target, r }: LagTest, against: string): string {
  if (target === "edits") return `${r > 0 ? "more" : "fewer"} ${against}`;
  return target === "return"
    ? `${r > 0 ? "higher" : "lower"} returns in ${against}`
    : `${r > 0 ? "larger" : "smaller"} price swings in ${against}`;
}

function strength({ r }: LagTest): string {
  const size = Math.abs(r);
  const word = size < 0.3 ? "weak" : size < 0.5 ? "moderate" : "strong";
  const joint = word === "weak" ? "but" : "and";
  return `The link is ${word} (r = ${
    r.toFixed(2)
  }) ${joint} unlikely to be chance.`;
}

/** A finding for someone who is no statistician. */
export function sentenceFor(
  { subject, against, wholeDays, trading }: Wording,
  step: Step,
  { n, best, alsoLeads, found, luckOfMany }: Evidence,
): string {
  const unit = step === "day" && trading ? "trading day" : step;
  if (!found) {
    const why = luckOfMany
      ? `the best match would pass alone, but among ${luckOfMany} series it could be luck`
      : `over ${counted(n, unit)}, the best match is no more than chance gives`;
    return `No evidence of a link between ${subject} and ${against}: ${why}.`;
  }
  const apart = ({ lag }: LagTest) => counted(Math.abs(lag), unit);
  const what = effect(best, against);
  const parts = [
    best.lag > 0
      ? `Unusually high ${subject} tended to come ${
        apart(best)
      } before ${what}, beyond what the past of ${against} foretold.`
      : best.lag < 0
      ? `Unusually high ${subject} tended to come ${
        apart(best)
      } after ${what}: a reaction, not a forecast.`
      : `Unusually high ${subject} came in the same ${unit} as ${what}, which does not show which moved first.`,
    strength(best),
  ];
  const lead = best.lag > 0 ? best : alsoLeads;
  if (lead && best.lag <= 0) {
    parts.push(
      `More weakly, it also came ${apart(lead)} before ${
        effect(lead, against)
      }.`,
    );
  }
  if (wholeDays && lead?.lag === 1) {
    parts.push(
      `Warning: a whole ${step}'s count overlaps the hours after the close, so this lead may be a reaction to news that the market could only price the next ${step}.`,
    );
  }
  return parts.join(" ");
}

export function tooLittleSentence(
  { n, needed }: LagProfile,
  step: Step,
): string {
  return n < needed
    ? `Too little data: the two series share ${
      counted(n, step)
    }, and a test needs ${needed}.`
    : `Too little data: a test needs at least ${FEWEST_ACTIVE} ${step}s on which each series does something out of its routine.`;
}
