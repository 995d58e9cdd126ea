import { percent } from "../../charts/shapes.ts";
import { formatPercent } from "../../client/format.ts";

export interface Mark {
  code: string;
  name: string;
  /** Its market's move, if it has one. */
  change?: number;
  /** Whether its attention earns it a label. */
  notable: boolean;
  /** Fractions of the frame. */
  x: number;
  y: number;
}

interface Box {
  x: number;
  y: number;
  width: number;
}

const HEIGHT = 16;
const LETTER_WIDTH = 6.3;
/** On the whole map, only this many markets are labelled for their move alone. */
const LARGEST_MOVES = 8;
/** Where a label may go, in order of preference: sideways, and then pixels down. */
const SIDES = [
  [0, 19],
  [0, -19],
  [1, 0],
  [-1, 0],
  [1, -17],
  [-1, -17],
  [1, 17],
  [-1, 17],
] as const;

const nameOf = ({ notable, name, code }: Mark) => notable ? name : code;
const moveOf = ({ change }: Mark) =>
  change === undefined ? "" : formatPercent(change, 1);

const isApart = (a: Box, b: Box, height: number) =>
  Math.abs(a.x - b.x) > (a.width + b.width) / 2 || Math.abs(a.y - b.y) > height;

/** Labels the notable countries and then the largest moves, wherever one fits without covering another. */
function labelsOf(
  marks: Mark[],
  frameWidth: number,
  frameHeight: number,
  zoom: number,
) {
  const movers = marks.filter((m) => !m.notable && m.change !== undefined)
    .sort((a, b) => Math.abs(b.change ?? 0) - Math.abs(a.change ?? 0))
    .slice(0, zoom > 1.5 ? undefined : LARGEST_MOVES);
  const wanted = [...marks.filter((mark) => mark.notable), ...movers];
  const spotOf = ({ x, y }: Mark) => ({
    x: x * frameWidth,
    y: y * frameHeight,
  });
  const taken: Box[] = wanted.map((mark) => ({
    ...spotOf(mark),
    width: HEIGHT,
  }));
  const fits = ({ x, y, width }: Box) =>
    Math.abs(2 * x - frameWidth) < frameWidth - width &&
    Math.abs(2 * y - frameHeight) < frameHeight - HEIGHT &&
    taken.every((box) => isApart({ x, y, width }, box, HEIGHT));
  const arrows = marks.filter((mark) => mark.change !== undefined).map((
    mark,
  ) => ({ ...spotOf(mark), width: 8 }));
  return wanted.flatMap((mark) => {
    const width =
      `${nameOf(mark)} ${moveOf(mark)}`.trim().length * LETTER_WIDTH +
      8;
    const { x, y } = spotOf(mark);
    // A label for a move alone is not worth hiding another market's arrow.
    const clear = (box: Box) =>
      mark.notable ||
      arrows.every((arrow) => isApart(box, arrow, HEIGHT * 0.75));
    const box = SIDES.map(([side, down]) => ({
      x: x + side * (width / 2 + 11),
      y: y + down,
      width,
    })).find((box) => fits(box) && clear(box));
    if (!box) return [];
    taken.push(box);
    return [{
      mark,
      width,
      offset: `${(box.x - x).toFixed()} ${(box.y - y).toFixed()}`,
    }];
  });
}

export function Arrow({ change }: { change: number }) {
  const size = Math.min(1.4, 0.7 + Math.abs(change) * 25).toFixed(2);
  return (
    <path
      class={change < 0 ? "arrow down" : "arrow up"}
      d={change < 0 ? "M-5-4H5L0 5z" : "M-5 4H5L0-5z"}
      transform={`scale(${size})`}
    />
  );
}

/** An arrow on each country with a market, and the names of those worth a look. */
export function MapMarks(
  { marks, width, height, zoom }: {
    marks: Mark[];
    width: number;
    height: number;
    zoom: number;
  },
) {
  return (
    <g class="marks" aria-hidden="true">
      {marks.map(({ code, change, x, y }) =>
        change !== undefined && (
          <svg key={code} x={percent(x)} y={percent(y)}>
            <Arrow change={change} />
          </svg>
        )
      )}
      {labelsOf(marks, width, height, zoom).map(({ mark, width, offset }) => (
        <svg
          key={`label ${mark.code}`}
          x={percent(mark.x)}
          y={percent(mark.y)}
          class={mark.notable ? "label notable" : "label"}
          data-label={mark.code}
        >
          <g transform={`translate(${offset})`}>
            <rect
              x={-width / 2}
              y={-HEIGHT / 2}
              width={width}
              height={HEIGHT}
              rx="3"
            />
            <text dy="0.35em" text-anchor="middle">
              {nameOf(mark)}{" "}
              <tspan class={(mark.change ?? 0) < 0 ? "down" : "up"}>
                {moveOf(mark)}
              </tspan>
            </text>
          </g>
        </svg>
      ))}
    </g>
  );
}
