// News of the firms that one editor writes and no crowd follows: the stuff of bulletins.
import { DAY, HOUR, MINUTE, SECOND } from "../../../shared/time/time.ts";
import type { DemoCalendar } from "../calendar.ts";
import { stranger } from "../events.ts";
import { below, pick, seeded, shuffled } from "../random.ts";
import { type PlannedEdit, undoing } from "../visits.ts";
import { FIRMS, type InventedArticle, titled } from "./subjects.ts";
import { cited, dated, sentence } from "./wikitext.ts";

interface Notice {
  subject: InventedArticle;
  lead: string;
}

/** Hours before now. Like the stories, they avoid the hours between the kept edits and midnight. */
const RECENT = [0.1, 0.7, 1.6, 2.4, 4.2, 6.5, 36, 44, 58, 70, 85];
const OLDER = { count: 36, every: 7 * DAY, before: 16 * DAY };
/** Of this many, one has no source and is soon undone. */
const UNDONE_EVERY = 9;

/** Other news of it could become the headline of its open alert. */
const IN_A_STORY = titled("Example 900");

/** The firms take turns, each with the lead that has been told least. A script's first lead is left for the stories. */
function allNotices(seed: number): Notice[] {
  const random = seeded(`${seed} notices`);
  const untold = FIRMS.map((firm) =>
    shuffled(
      random,
      [firm, ...firm.products].filter((subject) => subject !== IN_A_STORY)
        .flatMap((subject) =>
          subject.script.leads.slice(1).map((lead) => ({ subject, lead }))
        ),
    )
  );
  const told: Notice[] = [];
  const tellings = new Map<string, number>();
  const timesTold = ({ lead }: Notice) => tellings.get(lead) ?? 0;
  while (untold.some((own) => own.length > 0)) {
    for (const own of untold) {
      const next = own.sort((a, b) => timesTold(a) - timesTold(b)).shift();
      if (!next) continue;
      tellings.set(next.lead, timesTold(next) + 1);
      told.push(next);
    }
  }
  return told;
}

function editsOf(
  { subject, lead }: Notice,
  time: number,
  isUndone = false,
): PlannedEdit[] {
  const random = seeded(`notice ${time}`);
  const text = dated(time, sentence(random, subject, lead));
  const edit = {
    time,
    page: subject.pages[0]!,
    editor: stranger(random),
    comment: "added the latest news",
    adds: isUndone ? text : cited(time, text),
  };
  return isUndone
    ? [edit, undoing(edit, time + 2 * MINUTE, stranger(random))]
    : [edit];
}

/** Those that began before the live stream. */
export function pastNotices({ seed, now }: DemoCalendar): PlannedEdit[] {
  const notices = allNotices(seed);
  const random = seeded(`${seed} older notices`);
  const older = Array.from({ length: OLDER.count }, (_, index) =>
    editsOf(
      pick(random, notices),
      now - OLDER.before - index * OLDER.every - below(random, OLDER.every),
    ));
  const recent = RECENT.map((hours, index) =>
    editsOf(
      notices[index]!,
      now - Math.round(hours * HOUR),
      index % UNDONE_EVERY === 2,
    )
  );
  return [...older, ...recent].flat();
}

/**
 * Those from `from` on. News that is told twice is no bulletin, so each is told once, and the pauses
 * grow from two minutes to make them last for days.
 */
export function liveNotices(seed: number, from: number): PlannedEdit[] {
  return allNotices(seed).slice(RECENT.length).flatMap((notice, index) =>
    editsOf(
      notice,
      from + 5 * SECOND + index * 2 * MINUTE + index ** 2 * 15 * SECOND,
      index % UNDONE_EVERY === 2,
    )
  );
}
