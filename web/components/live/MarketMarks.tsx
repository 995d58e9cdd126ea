import { percent } from "../../charts/shapes.ts";
import { formatPercent } from "../../live/format.ts";

export interface MarketMark {
  code: string;
  change: number;
  /** Fractions of the frame. */
  x: number;
  y: number;
}

const [WIDTH, HEIGHT] = [66, 15];
/** Where a label may go, in pixels from its country's centre, in order of preference. */
const OFFSETS = [
  [0, 17],
  [0, -17],
  [42, 0],
  [-42, 0],
  [-42, 17],
  [42, 17],
  [-42, -17],
  [42, -17],
] as const;
/** On a narrower map, labels would hide the countries. */
const LEAST_LABELLED = 560;

/** Gives labels to the largest moves first, wherever one fits without covering another mark. */
function arrange(marks: MarketMark[], width: number, height: number) {
  const taken = marks.map(({ x, y }) => [x * width, y * height, 8, 8]);
  return marks.toSorted((a, b) => Math.abs(b.change) - Math.abs(a.change))
    .map((mark) => {
      const [x, y] = [mark.x * width, mark.y * height];
      const offset = OFFSETS.find(([dx, dy]) =>
        Math.abs(x + dx - width / 2) < (width - WIDTH) / 2 &&
        Math.abs(y + dy - height / 2) < (height - HEIGHT) / 2 &&
        taken.every(([left = 0, top = 0, wide = 0, high = 0]) =>
          Math.abs(x + dx - left) > (WIDTH + wide) / 2 ||
          Math.abs(y + dy - top) > (HEIGHT + high) / 2
        )
      );
      if (offset) taken.push([x + offset[0], y + offset[1], WIDTH, HEIGHT]);
      return { ...mark, offset };
    });
}

export function Arrow({ change }: { change: number }) {
  const size = Math.min(1.5, 0.8 + Math.abs(change) * 30).toFixed(2);
  return (
    <path
      class={change < 0 ? "arrow down" : "arrow up"}
      d={change < 0 ? "M-5-4H5L0 5z" : "M-5 4H5L0-5z"}
      transform={`scale(${size})`}
    />
  );
}

/** An arrow on each country with a market, and its move beside it where there is room. */
export function MarketMarks(
  { marks, width, height, zoom }: {
    marks: MarketMark[];
    width: number;
    height: number;
    zoom: number;
  },
) {
  const labelled = width * zoom >= LEAST_LABELLED;
  return (
    <g class="markets" aria-hidden="true">
      {arrange(marks, width, height).map(({ code, change, x, y, offset }) => (
        <svg key={code} x={percent(x)} y={percent(y)} data-market={code}>
          <Arrow change={change} />
          {labelled && offset && (
            <g
              class={change < 0 ? "quote down" : "quote up"}
              transform={`translate(${offset.join(" ")})`}
            >
              <rect
                x={-WIDTH / 2 + 2}
                y={-HEIGHT / 2}
                width={WIDTH - 4}
                height={HEIGHT}
                rx="3"
              />
              <text dy="0.35em" text-anchor="middle">
                {`${code} ${formatPercent(change, 1)}`}
              </text>
            </g>
          )}
        </svg>
      ))}
    </g>
  );
}
