import { linePath, percent, type Point } from "../charts/shapes.ts";
import {
  ChartFrame,
  type Described,
} from "../components/charts/ChartFrame.tsx";
import { BottomAxis, Plot, Stretched } from "../components/charts/Plot.tsx";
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
const MOST_DATES = 7;
const DATE = new Intl.DateTimeFormat("en-GB", {
  day: "numeric",
  month: "short",
  timeZone: "UTC",
});

function shortened(title: string, length: number): string {
  const letters = [...title];
  return letters.length > length
    ? `${letters.slice(0, length - 1).join("")}…`
    : title;
}

/** Ranks from day to day. The last day's articles are named, and its leaders coloured. */
export default function BumpChart({ days, courses, ranks, ...named }: Props) {
  const across = (day: number) => (day + 0.5) / days.length;
  const down = (rank: number) => (rank - 0.5) / ranks;
  const every = Math.ceil(days.length / MOST_DATES);
  const x = {
    place: across,
    ticks: days.map(({ day }, i) => ({
      at: across(i),
      label: DATE.format(Date.parse(day)),
    })).filter((_, i) => (days.length - 1 - i) % every === 0),
  };
  const y = {
    place: (rank: number) => 1 - down(rank),
    ticks: Array.from({ length: ranks }, (_, i) => ({
      at: 1 - down(i + 1),
      label: String(i + 1),
    })),
  };
  const stops = days.flatMap((day, i) =>
    courses.flatMap(({ title, places: { [i]: place } }) =>
      place ? { ...day, i, title, rank: place[0], views: place[1] } : []
    ).sort((a, b) => a.rank - b.rank)
  );
  const lastRank = ({ places }: Course) => places.at(-1)?.[0] ?? ranks + 1;

  function drawn(course: Course) {
    const { title, places } = course;
    const rank = lastRank(course);
    const points = places.map((place, i): Point => [i, place?.[0] ?? null]);
    const path = linePath(points, x, y);
    return (
      <g key={title} class={`course tone-${rank <= COLOURED ? rank : "muted"}`}>
        <Stretched>
          <path class="line" d={path} />
          <path class="line reach" d={path} />
        </Stretched>
        {points.map(([i, rank]) =>
          rank && (
            <circle
              key={i}
              class="bars"
              cx={percent(across(i))}
              cy={percent(down(rank))}
              r="3.5"
            />
          )
        )}
        {rank <= ranks &&
          ([["wide", 36], ["narrow", 15]] as const).map(([look, length]) => (
            <text
              key={look}
              class={look}
              x={percent(across(days.length - 1))}
              y={percent(down(rank))}
              dx="10"
              dy="0.32em"
            >
              {shortened(title, length)}
            </text>
          ))}
      </g>
    );
  }

  return (
    <div class="bump">
      <ChartFrame
        {...named}
        keys={days.every((day) => day.known)
          ? []
          : [{ label: "No data", look: "gap" }]}
        below={<BottomAxis x={x} label="UTC days" />}
        stops={stops.map(({ i, rank }) => ({ x: across(i), y: down(rank) }))}
        read={(i) => ({
          heading: stops[i]?.title ?? "",
          href: stops[i]?.href,
          lines: [
            { label: stops[i]?.day ?? "", value: `No. ${stops[i]?.rank}` },
            { label: "Views", value: formatCount(stops[i]?.views ?? 0) },
          ].map((line) => ({ ...line, look: "" })),
        })}
        rows={() =>
          stops.map(({ day, rank, title, views }) => ({
            day,
            rank,
            title,
            views,
          }))}
      >
        <Plot y={y} height={ranks * ROW_HEIGHT}>
          {days.map(({ known }, i) =>
            !known && (
              <rect
                key={i}
                class="gap"
                x={percent(i / days.length)}
                width={percent(1 / days.length)}
                height="100%"
              />
            )
          )}
          {courses.toSorted((a, b) => lastRank(b) - lastRank(a)).map(drawn)}
        </Plot>
      </ChartFrame>
    </div>
  );
}
