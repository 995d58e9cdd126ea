// News of the firms that one editor writes and no crowd follows: the stuff of bulletins.
import { DAY, HOUR, MINUTE, SECOND } from "../../../shared/time/time.ts";
import type { DemoCalendar } from "../calendar.ts";
import { stranger } from "../events.ts";
import { below, pick, seeded, shuffled } from "../random.ts";
import { type PlannedEdit, undoing } from "../visits.ts";
import { FIRMS, type InventedArticle } from "./subjects.ts";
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

/** The firms take turns, and so do the leads. The first lead of each script is left for the stories. */
function allNotices(seed: number): Notice[] {
  const random = seeded(`${seed} notices`);
  const inTurn = FIRMS.flatMap((firm) =>
    shuffled(
      random,
      [firm, ...firm.products].flatMap((subject) =>
        subject.script.leads.slice(1).map((lead) => ({ subject, lead }))
      ),
    ).map((notice, turn) => ({ notice, turn }))
  ).sort((a, b) => a.turn - b.turn).map(({ notice }) => notice);
  const byLead = Map.groupBy(inTurn, ({ lead }) => lead);
  const round = (notice: Notice) => byLead.get(notice.lead)!.indexOf(notice);
  return inTurn.toSorted((a, b) => round(a) - round(b));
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
