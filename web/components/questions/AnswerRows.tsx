import type { AnswerRow } from "../../../db/counts/questions.ts";
import { countryName } from "../../../shared/domain/countries.ts";
import { HOUR, MINUTE, type Span } from "../../../shared/time/time.ts";
import type { Answer } from "../../../signals/questions/answer.ts";
import type { TimePanel } from "../../charts/time_series.ts";
import IntervalChart from "../../islands/IntervalChart.tsx";
import TimeChart from "../../islands/TimeChart.tsx";
import { type Column, DataTable } from "../DataTable.tsx";

const LABELS: Record<string, string> = {
  hour_utc: "Hour (UTC)",
  root_code: "CAMEO code",
};
const SIZES = ["bytes_added", "bytes_removed"];
const NOT_ON_PHONES = ["minutes_recorded", ...SIZES, "last_edit_at"];

function labelOf(key: string): string {
  return LABELS[key] ??
    key.replace(/_at$/, "").replace(/[_-]/g, " ")
      .replace(/^./, (first) => first.toUpperCase());
}

const twoDigits = (hour: unknown) => String(hour).padStart(2, "0");

function columnOf(key: string): Column<AnswerRow> {
  if (key === "country_code") {
    return {
      key,
      label: "Country",
      render: (row) => countryName(String(row[key])),
    };
  }
  const column = {
    key,
    label: labelOf(key),
    optional: NOT_ON_PHONES.includes(key),
  };
  return key === "hour_utc"
    ? {
      ...column,
      numeric: false,
      render: (row) => `${twoDigits(row[key])}:00`,
    }
    : column;
}

/** The stretches of the period that have no row. */
function gapsOf(times: number[], step: number, { from, to }: Span): Span[] {
  return [...times, to]
    .map((time, i) => ({ from: i ? times[i - 1]! + step : from, to: time }))
    .filter((gap) => gap.to - gap.from >= step);
}

/** The first column is the time, and each other a panel. */
function OverTime({ answer, step }: { answer: Answer; step: number }) {
  const { columns: [time = "", ...measures], rows } = answer;
  const times = rows.map((row) => Number(row[time]));
  // A young store would leave most of the period blank.
  const span = { from: times[0] ?? +answer.from, to: +answer.to };
  const panels = measures.map((key, m): TimePanel => ({
    label: measures.length > 1 ? `${labelOf(key)} per ${time}` : undefined,
    series: [{
      label: labelOf(key),
      tone: m ? 2 : 1,
      maxGap: step,
      points: rows.map((row, i) => [times[i]!, Number(row[key])]),
    }],
  }));
  return (
    <TimeChart
      title={labelOf(answer.question)}
      description={answer.answer}
      panels={panels}
      gaps={gapsOf(times, step, span)}
      {...span}
    />
  );
}

function ByHour({ answer }: { answer: Answer }) {
  const bars = Array.from({ length: 24 }, (_, hour) => {
    const row = answer.rows.find((row) => row.hour_utc === hour);
    const value = row ? Number(row.edits) : null;
    return { label: twoDigits(hour), value, strong: row === answer.rows[0] };
  });
  const missing = bars.filter(({ value }) => value === null)
    .map(({ label }) => label).join(", ");
  return (
    <IntervalChart
      title="Edits by hour of the day"
      description={answer.answer}
      bars={bars}
      xLabel={missing ? `Hour (UTC). Not recorded: ${missing}` : "Hour (UTC)"}
      yLabel="Edits"
      strongLabel="Busiest"
    />
  );
}

export function AnswerRows({ answer }: { answer: Answer }) {
  const { question, columns, rows } = answer;
  if (question === "edits-per-minute") {
    return <OverTime answer={answer} step={MINUTE} />;
  }
  if (question === "news-and-edits") {
    return <OverTime answer={answer} step={HOUR} />;
  }
  // Edits from a file without sizes are all stored as no change.
  const sized = rows.some((row) => SIZES.some((key) => row[key]));
  return (
    <>
      {question === "peak-hours" && <ByHour answer={answer} />}
      <DataTable
        name={labelOf(question)}
        columns={columns.filter((key) => sized || !SIZES.includes(key)).map(
          columnOf,
        )}
        rows={rows}
        exported={rows}
      />
    </>
  );
}
