import type { TopicLabel } from "../../../db/topics/labels.ts";
import type { Verdict } from "../../../signals/markets/findings.ts";
import type { StoredFinding } from "../../../signals/markets/from_store.ts";
import { placeName } from "../../../signals/markets/question.ts";
import { decimal, probability } from "../../../outputs/report/format.ts";
import Downloads from "../../islands/Downloads.tsx";
import { Command } from "../Command.tsx";
import { DataTable } from "../DataTable.tsx";
import { Panel } from "../Panel.tsx";
import { Badge, State } from "../State.tsx";
import { Time } from "../Time.tsx";
import { isLink, signed, TARGETS } from "./LeadLag.tsx";

const FEWEST_LISTED = 10;
const MOST_NOTES_UNFOLDED = 5;

const SHORT_VERDICTS: Record<Verdict, string> = {
  "leads": "Leads",
  "coincides": "Coincides",
  "follows": "Follows",
  "none": "No evidence",
  "too-little-data": "Too little data",
};

interface Props {
  /** Smallest p first. */
  findings: StoredFinding[];
  made: Date;
  topics: TopicLabel[];
  addressFor(finding: StoredFinding): string;
}

const rowsOf = (findings: StoredFinding[]) =>
  findings.map(({ profile: _, ...finding }) => finding);

export function seriesName(
  { country_code, topic, article }: StoredFinding,
  topics: TopicLabel[],
): string {
  if (article) return `The article “${article}”`;
  const label = topics.find(({ key }) => key === topic)?.label;
  return `${placeName(country_code)}: ${label ?? "all topics"}`;
}

function Summary({ findings }: Pick<Props, "findings">) {
  const tested = findings.filter(({ p }) => p !== null).length;
  const links = findings.filter(({ verdict }) => isLink(verdict));
  const leads = links.filter(({ verdict }) => verdict === "leads").length;
  return (
    <div class={`prose verdict ${links.length > 0 ? "found" : ""}`}>
      <strong>
        {links.length === 0
          ? `No evidence of a link in any of ${tested} series`
          : `A link in ${links.length} of ${tested} series; attention came first in ${
            leads || "none"
          }`}
      </strong>
      <p>
        {links.length === 0 &&
          "That is an answer, and a useful one: this record gives no reason to trade on attention. "}
        Among so many tests some look good by luck, so a series counts only when
        its false discovery rate (q) is under 0.05.
        {tested < findings.length &&
          ` Another ${findings.length - tested} have too little data.`}
      </p>
    </div>
  );
}

/** What was doubted in the markets of the scan, each thing once. */
function Warnings({ findings }: Pick<Props, "findings">) {
  const notes = new Set(
    findings.flatMap(({ symbol, warnings }) =>
      warnings.map((text) => `${symbol}: ${text}.`)
    ),
  );
  if (notes.size === 0) return null;
  return (
    <details class="prose muted" open={notes.size <= MOST_NOTES_UNFOLDED}>
      <summary>Doubted prices ({notes.size})</summary>
      {[...notes].map((note) => <p key={note}>{note}</p>)}
    </details>
  );
}

function Strongest({ findings, topics, addressFor }: Props) {
  const rows = findings.filter(({ verdict, p }, i) =>
    isLink(verdict) || p !== null && i < FEWEST_LISTED
  );
  return (
    <DataTable
      name="Strongest matches"
      rows={rows}
      exported={rowsOf(rows)}
      columns={[
        {
          key: "series",
          label: "Attention",
          render: (row) => (
            <a href={addressFor(row)}>{seriesName(row, topics)}</a>
          ),
        },
        { key: "symbol", label: "Market", optional: true },
        {
          key: "verdict",
          label: "Verdict",
          render: ({ verdict }) => (
            <Badge tone={isLink(verdict) ? "good" : "plain"}>
              {SHORT_VERDICTS[verdict]}
            </Badge>
          ),
        },
        {
          key: "target",
          label: "With",
          optional: true,
          render: (row) => TARGETS.find(([key]) => key === row.target)?.[1],
        },
        {
          key: "lag",
          label: "Lag, days",
          optional: true,
          render: ({ lag }) => signed(lag),
        },
        { key: "r", label: "Correlation", render: ({ r }) => decimal(r, 2) },
        {
          key: "r_low",
          label: "95% interval",
          optional: true,
          render: (f) => `${decimal(f.r_low, 2)} to ${decimal(f.r_high, 2)}`,
        },
        { key: "q", label: "q", render: ({ q }) => probability(q) },
        { key: "n", label: "Days", optional: true },
      ]}
    />
  );
}

function Matrix({ findings, topics, addressFor }: Props) {
  const columns = [{ key: "all", label: "All" }, ...topics]
    .filter(({ key }) => findings.some(({ topic }) => topic === key));
  const tested = findings.filter(({ p, article }) => p !== null && !article);
  const rows = [
    ...Map.groupBy(
      tested,
      ({ country_code, symbol }) => `${placeName(country_code)} · ${symbol}`,
    ),
  ].sort(([a], [b]) => a.localeCompare(b, "en"));
  const cellOf = (finding?: StoredFinding) =>
    finding
      ? (
        <a
          href={addressFor(finding)}
          class={isLink(finding.verdict) ? "found" : undefined}
        >
          {decimal(finding.r, 2)}
          {isLink(finding.verdict) && (
            <span class="unseen">, {SHORT_VERDICTS[finding.verdict]}</span>
          )}
        </a>
      )
      : <span class="muted">–</span>;
  return (
    <Panel
      title="Every country and topic"
      note="Correlation at the best lag. Only filled cells are evidence; a dash was not tested"
      actions={
        <Downloads
          name="Scan"
          rows={rowsOf(findings.filter(({ p }) => p !== null))}
        />
      }
    >
      <div class="scroller" role="group" aria-label="Scan" tabIndex={0}>
        <table class="matrix">
          <thead>
            <tr>
              <th scope="col">Country and market</th>
              {columns.map(({ key, label }) => (
                <th key={key} scope="col">{label}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(([name, own]) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                {columns.map(({ key }) => (
                  <td key={key}>{cellOf(own.find((f) => f.topic === key))}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Panel>
  );
}

export function Scan(props: Props) {
  const { findings } = props;
  if (findings.every(({ p }) => p === null)) {
    return (
      <Panel title="The scan">
        <State kind="learning" title="Too little data to test anything.">
          A test needs 60 trading days with both edits and prices, and no series
          here has that many yet. <Command>replay</Command>{" "}
          adds earlier edits, and <Command>import prices</Command>{" "}
          earlier prices.
        </State>
      </Panel>
    );
  }
  return (
    <>
      <Panel
        title="The scan"
        note={
          <>
            Made at{" "}
            <Time at={props.made} />. Open a series for its lags, rolling
            correlation and event study
          </>
        }
      >
        <Summary findings={findings} />
        <Strongest {...props} />
        <Warnings findings={findings} />
      </Panel>
      <Matrix {...props} />
    </>
  );
}
