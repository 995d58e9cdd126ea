import type { JSX } from "preact";
import type { Spike } from "../../db/spikes/reads.ts";
import { cleanText, printable } from "../../shared/text/clean.ts";
import { MINUTE } from "../../shared/time/time.ts";
import { dayOfAlert } from "../../signals/markets/around_alerts.ts";
import { Chart, linePath } from "./chart.tsx";
import { change, clock, date, decimal } from "./format.ts";
import type { Report } from "./gather.ts";
import { Table } from "./table.tsx";

const WITH_EVIDENCE = 5;
const LISTED = 40;
const DIFFS_SHOWN = 3;

function Link({ url, text }: { url?: string; text: string }): JSX.Element {
  const label = <bdi>{printable(text)}</bdi>;
  return url?.startsWith("https://") ? <a href={url}>{label}</a> : label;
}

function Surge(
  { alert: { kind, evidence, detected_at } }: { alert: Spike },
): JSX.Element {
  const length = evidence.step_minutes * MINUTE;
  const points = evidence.series.map((point) => ({
    ...point,
    from: Date.parse(point.at),
  }));
  const span = {
    from: points[0]?.from ?? 0,
    to: (points.at(-1)?.from ?? 0) + length,
  };
  return (
    <Chart
      title={`${
        kind === "dispute" ? "Reverts" : "People"
      } per ${evidence.step_minutes} min; the line is expected`}
      width={260}
      height={100}
      span={span}
      ticks={[span.from, span.to].map((at) => ({ at, label: clock(at) }))}
      values={[
        0,
        4,
        ...points.flatMap(({ observed, expected }) => [observed, expected]),
      ]}
      draw={(scales) => {
        const { x, y, top, bottom } = scales;
        return (
          <>
            <path
              class="bars"
              d={points.map(({ from, observed }) =>
                `M${x(from)} ${bottom}V${y(observed)}H${
                  x(from + length)
                }V${bottom}Z`
              ).join("")}
            />
            <path
              class="line"
              d={linePath(
                scales,
                points.map((p) => [p.from + length / 2, p.expected]),
              )}
            />
            <path
              class="alert-mark"
              d={`M${x(+detected_at)} ${top}l-3 -7h6z`}
            />
          </>
        );
      }}
    />
  );
}

function Evidence(
  { alert, move }: { alert: Spike; move: string },
): JSX.Element {
  const {
    kind,
    title,
    detected_at,
    reason,
    evidence,
    editors,
    languages,
    topics,
  } = alert;
  return (
    <article class="together">
      <div>
        <h3>
          <Link
            url={kind === "region" ? undefined : evidence.pages[0]?.url}
            text={title}
          />
        </h3>
        <p class="quiet">
          {[
            `${date(detected_at)} ${clock(detected_at)} UTC`,
            kind,
            ...topics,
            `editors ${decimal(editors)}`,
            `languages ${decimal(languages)}`,
            `market that day ${move}`,
          ].join(" · ")}
        </p>
        <p>{printable(reason)}</p>
        <ul>
          {evidence.diffs.slice(0, DIFFS_SHOWN).map((
            { at, wiki, title, comment, bytes, url },
            i,
          ) => (
            <li key={i}>
              <Link
                url={url}
                text={`${clock(new Date(at))} ${wiki}: ${title}`}
              />{" "}
              {decimal(bytes, 0, true)} bytes {comment && (
                <q>
                  <bdi>{printable(cleanText(comment, 120))}</bdi>
                </q>
              )}
            </li>
          ))}
        </ul>
      </div>
      {evidence.series.length > 0 && <Surge alert={alert} />}
    </article>
  );
}

export function Alerts(
  { report: { alerts, market } }: { report: Report },
): JSX.Element {
  const moveAt = (alert: Spike) =>
    change(market?.grid.returns[dayOfAlert(market.grid, alert)]);
  const others = alerts.slice(WITH_EVIDENCE, WITH_EVIDENCE + LISTED);
  const unlisted = alerts.length - WITH_EVIDENCE - LISTED;
  return (
    <section>
      <h2>Alerts, the strongest first</h2>
      {alerts.length === 0 && <p>No alert was raised in this period.</p>}
      {alerts.slice(0, WITH_EVIDENCE).map((alert) => (
        <Evidence key={alert.id} alert={alert} move={moveAt(alert)} />
      ))}
      {others.length > 0 && (
        <Table
          headings={[
            "Raised (UTC)",
            "Subject",
            "Kind",
            "Observed",
            "Expected",
            "Languages",
            "Market",
          ]}
          textColumns={3}
          rows={others.map((alert) => [
            `${date(alert.detected_at)} ${clock(alert.detected_at)}`,
            <Link
              key={alert.id}
              url={alert.evidence.diffs[0]?.url}
              text={alert.title}
            />,
            alert.kind,
            decimal(alert.observed),
            decimal(alert.expected, 1),
            decimal(alert.languages),
            moveAt(alert),
          ])}
        />
      )}
      {unlisted > 0 && (
        <p class="quiet">Weaker alerts not listed: {decimal(unlisted)}.</p>
      )}
    </section>
  );
}
