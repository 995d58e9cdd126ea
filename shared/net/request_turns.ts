// Whose request goes to Wikimedia next. The rule is a pure function, so that workers can share its state.
import { z } from "zod";
import { MINUTE, SECOND } from "../time/time.ts";

/**
 * The kinds of work, most urgent first, each with the number of turns that it lets pass before it
 * goes ahead of the others. So nothing waits for ever, and placing keeps most of a busy budget.
 */
const PATIENCE = {
  placing: Infinity,
  /** A person is waiting at a terminal. */
  command: 2,
  alerts: 12,
  followed: 24,
  companies: 48,
  history: 96,
};

export type Priority = keyof typeof PATIENCE;
const PRIORITIES = Object.keys(PATIENCE) as Priority[];

/** Times are epoch milliseconds. */
export const turnsSchema = z.object({
  /** The latest requests, oldest first. */
  sent: z.array(z.number()).default([]),
  pausedUntil: z.number().default(0),
  /** Who is waiting, and is ready at `from`. A claim lapses at `until`, since its process may have died. */
  claims: z.record(
    z.string(),
    z.object({ since: z.number(), from: z.number(), until: z.number() }),
  ).default({}),
});
export type Turns = z.output<typeof turnsSchema>;

export interface Pace {
  /** Requests a minute. */
  rate: number;
  /** The least time between two requests of a command, which may use a minute's turns early. */
  commandGapMs: number;
}

// Wikimedia counts on its own clock, so our minute is slightly longer.
const WINDOW = 1.02 * MINUTE;
/** At higher rates commands are spaced like all other work, so the last request is enough to keep. */
const LONGEST_LOG = 200;
const CLAIM_GRACE = SECOND;
const SHORTEST_WAIT = 5;

export function gapMs(rate: number): number {
  return WINDOW / rate;
}

/**
 * Takes a turn, with a wait of 0, or claims one and says how long to wait before asking again.
 * A caller that has to pause first says for how long, so that its turn is kept for it.
 */
export function takeTurn(
  turns: Turns,
  priority: Priority,
  { rate, commandGapMs }: Pace,
  now: number,
  readyInMs = 0,
): { turns: Turns; waitMs: number } {
  const gap = gapMs(rate);
  const ownGap = priority === "command" ? commandGapMs : gap;
  // A time in the future means that the clock was set back.
  const sent = turns.sent.map((time) => Math.min(time, now));
  const freeAt = Math.max(
    now + readyInMs,
    turns.pausedUntil,
    (sent.at(-1) ?? -Infinity) + ownGap,
    (sent.at(-Math.ceil(rate)) ?? -Infinity) + WINDOW,
  );
  const claims = Object.fromEntries(
    Object.entries(turns.claims).filter(([, claim]) => claim.until > now),
  );
  const since = claims[priority]?.since ?? now;
  // A claim counts as soon as a request made now would delay it.
  const waiting = PRIORITIES.filter((kind) =>
    kind === priority || (claims[kind]?.from ?? Infinity) < now + gap
  );
  const overdue = waiting.findLast((kind) =>
    now - (claims[kind]?.since ?? now) >= PATIENCE[kind] * gap
  );
  // After a long pause all are overdue, and the most patient would otherwise go first.
  const next = now - turns.pausedUntil < gap
    ? waiting[0]
    : overdue ?? waiting[0];

  if (freeAt <= now && next === priority) {
    delete claims[priority];
    const kept = rate > LONGEST_LOG ? 1 : LONGEST_LOG;
    const recent = [...sent.filter((time) => time > now - WINDOW), now];
    return {
      turns: { ...turns, sent: recent.slice(-kept), claims },
      waitMs: 0,
    };
  }
  const waitMs = Math.max(
    SHORTEST_WAIT,
    Math.ceil(freeAt > now ? freeAt - now : Math.min(ownGap, CLAIM_GRACE)),
  );
  claims[priority] = {
    since,
    from: now + readyInMs,
    until: now + waitMs + CLAIM_GRACE,
  };
  return { turns: { ...turns, sent, claims }, waitMs };
}
