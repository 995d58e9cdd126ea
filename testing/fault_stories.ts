// Invented stories for the fault run, which between them reach every stage after the tagger.
import { SECOND } from "../shared/time/time.ts";
import { aLogEvent, anEvent } from "./edits.ts";
import { ACME, cite } from "./texts.ts";

export const FOLLOWED = "Northwind Aero";
/** The name and words that Wikipedia comes to hide. */
export const PRIVATE = "Private Person";

const [QUAKE, RENAMED] = [
  "2026 Chile earthquake",
  "2026 central Chile earthquake",
];
const HOAX = "Northwind hoax";

const news = (sentence, path) =>
  `${sentence}${cite("news.example", "1 March 2026", path)}`;

/**
 * The events of the first five minutes after `start`, and the revisions that they name.
 * `hidings` says, by a log entry's id, what it does to the stand-in's pages.
 */
export function faultStories(start) {
  const [events, revisions, hidings] = [[], [], new Map()];
  const at = (seconds) => new Date(start + seconds * SECOND).toISOString();
  let serial = 9_000_000_000;

  function article(title, text = "") {
    let id = text ? ++serial : 0;
    if (text) revisions.push({ wiki: "enwiki", title, id, text, time: at(-9) });
    return (seconds, user, added, fields = {}) => {
      const [old, before] = [id, text.length];
      id = ++serial;
      text += `\n${added ?? `[[Category:Touched ${id}]]`}\n`;
      const time = at(seconds);
      revisions.push({ wiki: "enwiki", title, id, text, time, user });
      events.push(anEvent({
        dt: time,
        title,
        user,
        type: old ? "edit" : "new",
        revision: old ? { old, new: id } : { new: id },
        length: old ? { old: before, new: text.length } : { new: text.length },
        ...fields,
      }));
      return id;
    };
  }
  function log(seconds, kind, title, log_params, hide = null) {
    const entry = aLogEvent(kind, { dt: at(seconds), title, log_params });
    events.push(entry);
    if (hide) hidings.set(entry.meta.id, hide);
  }

  // A new article that is renamed and protected while it surges, and a second on the same event.
  const [quake, tsunami] = [article(QUAKE), article("2026 Chile tsunami")];
  const struck = news(
    `On 1 March 2026, an earthquake struck [[Chile]] and caused the [[2026 Chile tsunami]].`,
    "quake",
  );
  const flooded = news(
    `On 1 March 2026, a tsunami flooded three ports after the [[${RENAMED}]].`,
    "quake",
  );
  for (let i = 0; i < 14; i++) {
    const title = i < 7 ? QUAKE : RENAMED;
    quake(60 + i * 15, `Witness ${i}`, i === 0 ? struck : null, { title });
    tsunami(70 + i * 15, `Sailor ${i}`, i === 0 ? flooded : null);
  }
  log(160, "move/move", QUAKE, { target: RENAMED, noredir: "1" });
  log(200, "protect/protect", RENAMED, { description: "[edit=autoconfirmed]" });

  // A product, whose alert names its maker's shares.
  const product = article("Northwind 900", ACME);
  const grounded = news(
    "On 1 March 2026, regulators grounded every Northwind 900.",
    "grounded",
  );
  for (let i = 0; i < 20; i++) {
    product(30 + i * 10, `Spotter ${i}`, i === 1 ? grounded : null);
  }

  // A followed company has two bulletins, and then one of them is hidden.
  const company = article(FOLLOWED, ACME);
  company(
    20,
    "Reporter",
    news("On 1 March 2026, Northwind recalled forty jets.", "recall"),
  );
  const libel = company(
    100,
    PRIVATE,
    news(`On 1 March 2026, police arrested ${PRIVATE} for fraud.`, "libel"),
    { comment: `About ${PRIVATE}` },
  );
  log(
    280,
    "delete/revision",
    FOLLOWED,
    { type: "revision", ids: [libel], ofield: 0, nfield: 7 },
    (pages) => pages.hide("enwiki", libel, ["text", "comment", "user"]),
  );

  article(HOAX)(40, PRIVATE, `${PRIVATE} owns it.`, { comment: PRIVATE });
  log(
    240,
    "delete/delete",
    HOAX,
    [],
    (pages) => pages.setDeleted({ wiki: "enwiki", title: HOAX }, true),
  );
  return { events, revisions, hidings };
}
