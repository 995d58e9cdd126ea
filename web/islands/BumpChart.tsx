import {
  AXIS_HEIGHT,
  type Dataset,
  drawing,
  labelledAxis,
  shading,
} from "../charts/axes.ts";
import type { Palette } from "../charts/palette.ts";
import {
  ChartFrame,
  type Described,
} from "../components/charts/ChartFrame.tsx";
import type { Tone } from "../components/charts/Legend.tsx";
import { formatDay } from "../client/clock.ts";
import { formatCount } from "../client/format.ts";

export interface Course {
  title: string;
  /** For each day; null when it is not ranked. */
  places: ([rank: number, views: number] | null)[];
}

interface Props extends Described {
  /** Consecutive dates, each saying whether it has a ranking. */
  days: { day: string; known: boolean; href: string }[];
  courses: Course[];
  ranks: number;
}

const ROW_HEIGHT = 28;
const COLOURED = 5;
const PIXELS_PER_DATE = 130;
const PIXELS_PER_LETTER = 7;

/** The room for the names, in a chart this many pixels wide. */
const namesWidth = (pixels: number) => Math.min(250, 0.36 * pixels);

function shortened(title: string, length: number): string {
  const letters = [...title];
  return letters.length > length
    ? `${letters.slice(0, length - 1).join("")}…`
    : title;
}

/** Ranks from day to day. The last day's articles are named, and its leaders coloured. */
export default function BumpChart({ days, courses, ranks, ...named }: Props) {
  const lastRank = ({ places }: Course) => places.at(-1)?.[0] ?? ranks + 1;
  const ordered = courses.toSorted((a, b) => lastRank(a) - lastRank(b));
  const stops = days.flatMap((day, x) =>
    ordered.flatMap(({ title, places: { [x]: place } }, dataset) =>
      place ? { ...day, x, y: place[0], dataset, title, views: place[1] } : []
    ).sort((a, b) => a.y - b.y)
  );
  const missing = days.flatMap(({ known, day }, x) => known ? [] : { day, x });

  function lineOf(course: Course, palette: Palette): Dataset {
    const rank = lastRank(course);
    const tone = rank <= COLOURED ? rank as Tone : "muted";
    return {
      type: "line",
      data: course.places.map((place, x) => ({ x, y: place?.[0] ?? null })),
      borderColor: palette.tone(tone, tone === "muted" ? 0.5 : 1),
      backgroundColor: palette.tone(tone),
      borderWidth: tone === "muted" ? 1.6 : 2.6,
      pointRadius: 3.5,
      pointBorderWidth: 0,
    };
  }

  function dates(pixels: number) {
    const every = Math.ceil(days.length * PIXELS_PER_DATE / pixels);
    return days.map(({ day }, x): [number, string] => [
      x,
      formatDay(day),
    ]).filter(([x]) => (days.length - 1 - x) % every === 0);
  }

  function draw(palette: Palette) {
    const rankAxis = (labelsFor: Parameters<typeof labelledAxis>[2]) => ({
      ...labelledAxis(palette, { from: 0.5, to: ranks + 0.5 }, labelsFor),
      reverse: true,
    });
    const gap = palette.token("muted", 0.13);
    return drawing(ordered.map((course) => lineOf(course, palette)), {
      x: labelledAxis(palette, { from: -0.5, to: days.length - 0.5 }, dates),
      y: rankAxis(() =>
        Array.from({ length: ranks }, (_, i) => [i + 1, String(i + 1)])
      ),
      yNames: {
        ...rankAxis((pixels) =>
          ordered.filter((course) => lastRank(course) <= ranks).map((
            course,
          ) => [
            lastRank(course),
            shortened(course.title, namesWidth(pixels) / PIXELS_PER_LETTER - 1),
          ])
        ),
        position: "right",
        afterFit(scale) {
          scale.width = namesWidth(scale.chart.width);
        },
      },
    }, missing.map(({ x }) => shading({ from: x - 0.5, to: x + 0.5 }, gap)));
  }

  return (
    <ChartFrame
      {...named}
      keys={missing.length > 0 ? [{ label: "No data", look: "gap" }] : []}
      plots={[{ height: ranks * ROW_HEIGHT + AXIS_HEIGHT, draw }]}
      xLabel="UTC days"
      stops={stops}
      read={(i) => ({
        heading: stops[i]?.title ?? "",
        href: stops[i]?.href,
        lines: [
          { label: stops[i]?.day ?? "", value: `No. ${stops[i]?.y}` },
          { label: "Views", value: formatCount(stops[i]?.views ?? 0) },
        ].map((line) => ({ ...line, look: "" })),
      })}
      rows={() =>
        stops.map(({ day, y, title, views }) => ({
          day,
          rank: y,
          title,
          views,
        }))}
      table={() => ({
        columns: ["Article", ...days.map(({ day }) => day)],
        length: ordered.length,
        row: (i) => [
          ordered[i]?.title ?? "",
          ...days.map((_, x) => String(ordered[i]?.places[x]?.[0] ?? "")),
        ],
        notes: missing.map(({ day }) => `No data for ${day}`),
      })}
    />
  );
}
