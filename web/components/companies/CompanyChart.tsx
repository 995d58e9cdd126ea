import type { ArticleDay } from "../../../db/watch/days.ts";
import { DAY, type Period } from "../../../shared/time/time.ts";
import type { Point } from "../../charts/shapes.ts";
import type { Marker, TimePanel } from "../../charts/time_series.ts";
import TimeChart from "../../islands/TimeChart.tsx";
import { LONGEST_BREAK } from "../../server/alerts/markets.ts";
import type { CompanyRecord } from "../../server/companies/company.ts";
import type { Story } from "../../server/companies/stories.ts";
import { Command } from "../Command.tsx";
import { State } from "../State.tsx";
import { shellWords } from "./words.ts";

/** Every daily value is drawn at the middle of its day, so that one readout shows them all. */
function pointsOf(days: ArticleDay[], column: "views" | "editors"): Point[] {
  return days.map((one): Point => [Date.parse(one.day) + DAY / 2, one[column]])
    .filter(([, value]) => value !== null);
}

function panelsOf({ holding: { market }, prices, days }: CompanyRecord) {
  const panels: TimePanel[] = [{
    label: [market?.symbol, market?.currency].filter(Boolean).join(", "),
    height: 150,
    zero: false,
    series: [{
      label: "Price",
      tone: 1,
      points: prices.closes.map((
        [at, close],
      ): Point => [(Math.ceil(at / DAY) - 0.5) * DAY, close]),
      maxGap: LONGEST_BREAK,
    }],
  }, {
    label: "Readers of its article, each day",
    height: 130,
    series: [{
      label: "Readers",
      tone: 3,
      points: pointsOf(days, "views"),
      maxGap: DAY,
    }],
  }, {
    label: "People who edited it, each day",
    height: 80,
    series: [{
      label: "Editors",
      kind: "bars",
      tone: 4,
      step: DAY,
      points: pointsOf(days, "editors"),
    }],
  }];
  return panels.filter(({ series }) => series[0]?.points.length);
}

function markerOf(story: Story): Marker {
  const at = +story.at;
  return "alert" in story
    ? {
      at,
      label: `Alert: ${story.alert.title}`,
      href: `/alerts/${story.alert.id}`,
    }
    : { at, label: `Bulletin: ${story.bulletin.title}` };
}

/** A company's price, readers and editors on one time axis, with its alerts and bulletins marked. */
export function CompanyChart(
  { record, period }: { record: CompanyRecord; period: Period },
) {
  const { holding: { symbol }, stories, lists } = record;
  const panels = panelsOf(record);
  if (panels.length === 0) {
    return (
      <State title="Nothing is stored for this period.">
        {lists.length > 0 ? "Its history appears here as it is fetched." : (
          <>
            <Command>watch add {shellWords([symbol])}</Command>{" "}
            fetches its past.
          </>
        )}
      </State>
    );
  }
  const markers = stories.map(markerOf);
  const first = Math.min(
    ...panels.map(({ series }) => series[0]?.points[0]?.[0] ?? Infinity),
    ...markers.map(({ at }) => at),
  );
  return (
    <TimeChart
      title={`${symbol}: price, readers and editors`}
      description="The share's daily close, and below it the readers and editors of the company's article, with alerts and bulletins marked."
      from={Math.max(+period.from, Math.floor(first / DAY) * DAY)}
      to={+period.to}
      precision="day"
      panels={panels}
      markers={markers}
      markerLabel="Alert or bulletin"
    />
  );
}
