import { percent } from "../charts/shapes.ts";
import { PictureButton } from "../components/charts/PictureButton.tsx";
import { MAP_HEIGHT, MAP_WIDTH } from "../live/places.ts";

/** `x` and `y` are in map units, and `size` runs from 0 to 1. */
export type Spot = [x: number, y: number, size: number, cluster: number];

interface Props {
  title: string;
  /** Stays with the picture when it is downloaded. */
  caveat: string;
  countries: string[];
  places: Spot[];
  centres: { spot: Spot; label: string }[];
}

/** The sixth tone is the ink of the numbers, so clusters take turns at five. */
const toneOf = (cluster: number): string => `tone-${(cluster - 1) % 5 + 1}`;

/** A dot for each place, and a numbered ring at the centre of each cluster. */
export default function OriginMap(
  { title, caveat, countries, places, centres }: Props,
) {
  return (
    <figure class="chart origin-map">
      <figcaption>
        <strong>{title}</strong>
        <span class="note">Dots are places; rings are clusters' centres</span>
        <span class="actions">
          <PictureButton name={title} />
        </span>
      </figcaption>
      <svg
        role="img"
        aria-label={`${title}. The table lists the same clusters.`}
      >
        <svg viewBox={`0 0 ${MAP_WIDTH} ${MAP_HEIGHT}`}>
          {countries.map((code) => (
            <use key={code} class="shade-0" href={`/world.svg#${code}`} />
          ))}
          {places.map(([x, y, size, cluster], i) => (
            <circle
              key={i}
              class={`dot ${toneOf(cluster)}`}
              cx={x}
              cy={y}
              r={Math.round(9 + 26 * Math.sqrt(size))}
            />
          ))}
        </svg>
        {centres.toReversed().map(({ spot: [x, y, size, cluster], label }) => {
          const [cx, cy] = [percent(x / MAP_WIDTH), percent(y / MAP_HEIGHT)];
          return (
            <g key={cluster} class={`centre ${toneOf(cluster)}`}>
              <title>{label}</title>
              <circle
                cx={cx}
                cy={cy}
                r={Math.round(8 + 12 * Math.sqrt(size))}
              />
              <text x={cx} y={cy} dy="0.35em">{cluster}</text>
            </g>
          );
        })}
      </svg>
      <p class="note">{caveat}</p>
    </figure>
  );
}
