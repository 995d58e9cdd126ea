import type { Spike } from "../../../db/spikes/reads.ts";
import { languageName } from "../../client/languages.ts";
import type { LoggedStep } from "../../server/stories/alert.ts";
import { Badge } from "../State.tsx";

const WHO_MAY_EDIT = new Map([
  ["autoconfirmed", "established accounts"],
  ["extendedconfirmed", "experienced editors"],
  ["sysop", "administrators"],
]);

function whatHappened({ action, target, level }: LoggedStep) {
  switch (action) {
    case "move":
      return (
        <>
          was renamed to <bdi>{target}</bdi>
        </>
      );
    case "protect":
      return `was protected, so that only ${
        WHO_MAY_EDIT.get(level ?? "") ?? "trusted editors"
      } may edit it`;
    case "unprotect":
      return "is open to all editors again";
    default:
      return action === "delete" ? "was deleted" : "was restored";
  }
}

export function LogSentence({ event }: { event: LoggedStep }) {
  return (
    <p class="logged">
      <bdi>{event.title}</bdi> ({languageName(event.wiki)}){" "}
      {whatHappened(event)}.
    </p>
  );
}

/** How the alert's main article stood after the last of `events`. */
export function LogBadges(
  { alert, events }: { alert: Spike; events: LoggedStep[] },
) {
  const inWiki = events.filter(({ wiki }) => wiki === alert.wiki);
  const titles = new Set([alert.title]);
  for (const { title, target } of inWiki.toReversed()) {
    if (target && titles.has(target)) titles.add(title);
  }
  const own = inWiki.filter(({ title }) => titles.has(title));
  const last = (...actions: string[]) =>
    own.findLast(({ action }) => actions.includes(action));
  return (
    <>
      {last("delete", "restore")?.action === "delete" && (
        <Badge tone="fault">Deleted</Badge>
      )}{" "}
      {last("protect", "unprotect")?.action === "protect" && (
        <Badge tone="caution">Protected</Badge>
      )} {last("move") && <Badge>Renamed</Badge>}
    </>
  );
}
