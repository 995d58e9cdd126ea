import type { StoredLogEvent } from "../../../db/log_events/reads.ts";
import type { Spike } from "../../../db/spikes/reads.ts";
import { languageName } from "../../client/languages.ts";
import { Badge } from "../State.tsx";

const WHO_MAY_EDIT = new Map([
  ["autoconfirmed", "established accounts"],
  ["extendedconfirmed", "experienced editors"],
  ["sysop", "administrators"],
]);

function whatHappened({ action, target, details }: StoredLogEvent) {
  switch (action) {
    case "move":
      return (
        <>
          was renamed to <bdi>{target}</bdi>
        </>
      );
    case "protect":
      return details.level === null
        ? "was protected from being renamed"
        : `was protected, so that only ${
          WHO_MAY_EDIT.get(details.level ?? "") ?? "trusted editors"
        } may edit it`;
    case "unprotect":
      return "is open to all editors again";
    default:
      return action === "delete" ? "was deleted" : "was restored";
  }
}

export function LogSentence({ event }: { event: StoredLogEvent }) {
  return (
    <p class="logged">
      <bdi>{event.title}</bdi> ({languageName(event.wiki)}){" "}
      {whatHappened(event)}.
    </p>
  );
}

/** How the alert's main article stood after the last of `events`. */
export function LogBadges(
  { alert, events }: { alert: Spike; events: StoredLogEvent[] },
) {
  const own = events.filter(({ wiki, article }) =>
    wiki === alert.wiki && article === alert.title
  );
  const last = (...actions: string[]) =>
    own.findLast(({ action }) => actions.includes(action));
  const protection = last("protect", "unprotect");
  return (
    <>
      {last("delete", "restore")?.action === "delete" && (
        <Badge tone="fault">Deleted</Badge>
      )}{" "}
      {protection?.action === "protect" && protection.details.level !== null &&
        <Badge tone="caution">Protected</Badge>}{" "}
      {last("move") && <Badge>Renamed</Badge>}
    </>
  );
}
