import { DAY } from "../../../shared/time/time.ts";
import type { ListedAlert } from "../../client/overview.ts";
import { historyAddress } from "../../client/view.ts";
import { DownloadButtons } from "../DownloadButtons.tsx";
import { Move } from "../Figures.tsx";
import { addressOf } from "../Links.tsx";
import { Panel } from "../Panel.tsx";
import { Sparkline } from "../Sparkline.tsx";
import { State } from "../State.tsx";
import { Time } from "../Time.tsx";
import { type Board, topicLabel } from "./board.ts";
import { NotifyButton } from "./NotifyButton.tsx";

function AlertItem(
  { alert, overview, view, names, topics }: Board & { alert: ListedAlert },
) {
  const { id, kind, title, country_codes, detected_at } = alert;
  const quote = country_codes.map((code) => overview.quotes[code]).find(
    Boolean,
  );
  const age = Date.parse(overview.period?.to ?? "") - Date.parse(detected_at);
  return (
    <li class={alert.open ? "alert open" : "alert"}>
      <a class="headline" href={`/alerts/${id}`}>
        <bdi>{title}</bdi>
        {kind === "region" && <span class="muted">many articles</span>}
      </a>
      <Sparkline values={alert.course} />
      <p class="why">{alert.reason}</p>
      <p class="where">
        {country_codes.slice(0, 2).map((code) => (
          <a key={code} href={historyAddress(code, view)}>
            {names.get(code) ?? code}
          </a>
        ))}
        {alert.topics.slice(0, 2).map((key) => (
          <span key={key}>{topicLabel(topics, key)}</span>
        ))}
        <Time at={detected_at} precision={age < DAY / 2 ? "clock" : "minute"} />
        {quote && kind !== "dispute" && (
          <span class="market" title={`On ${quote.day}`}>
            {quote.name} <Move change={quote.change} />
            {quote.priced_at < detected_at && " before it"}
          </span>
        )}
      </p>
    </li>
  );
}

/** Open alerts, then disputes, which are seldom news, and then what ended within the period. */
export function AlertList(board: Board) {
  const { overview: { alerts, period }, view: { topic, country } } = board;
  const surges = alerts.filter(({ kind }) => kind !== "dispute");
  const open = surges.filter((alert) => alert.open);
  const groups: [string, ListedAlert[]][] = [
    ["", open],
    ["Controversies", alerts.filter(({ kind }) => kind === "dispute")],
    ["Ended in this period", surges.filter((alert) => !alert.open)],
  ];
  return (
    <Panel
      title="Open alerts"
      class="alerts"
      note={open.length > 0 && String(open.length)}
      actions={<NotifyButton {...board} />}
    >
      <div class="scroller">
        {open.length === 0 && (
          <State
            title={period?.watched
              ? "Nothing is surging."
              : "No edits to judge."}
          >
            An alert opens when far more people than usual edit an article or a
            country's articles.
          </State>
        )}
        {groups.map(([heading, own]) =>
          own.length > 0 && (
            <div key={heading}>
              {heading && <h3>{heading}</h3>}
              <ol aria-label={heading || undefined}>
                {own.map((alert) => (
                  <AlertItem key={alert.id} alert={alert} {...board} />
                ))}
              </ol>
            </div>
          )
        )}
      </div>
      <footer class="actions">
        <a href={addressOf("/alerts", { topic, country })}>All alerts</a>
        {alerts.length > 0 && (
          <DownloadButtons
            name="Alerts"
            rows={() => alerts.map(({ course: _, ...alert }) => alert)}
          />
        )}
      </footer>
    </Panel>
  );
}
