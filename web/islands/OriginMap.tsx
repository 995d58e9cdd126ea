import { percent } from "../charts/shapes.ts";
import { PictureButton } from "../components/charts/PictureButton.tsx";
import { MAP_HEIGHT, MAP_WIDTH } from "../client/places.ts";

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

/** Five colours must serve every cluster, so each takes the one whose nearest use is farthest away. */
function tonesOf(centres: Spot[]): Map<number, number> {
  const tones = new Map<number, number>();
  for (const [x, y, , cluster] of centres) {
    const room = [1, 2, 3, 4, 5].map((tone) =>
      Math.min(
        ...centres.filter((other) => tones.get(other[3]) === tone)
          .map((other) => Math.hypot(other[0] - x, other[1] - y)),
      )
    );
    tones.set(cluster, room.indexOf(Math.max(...room)) + 1);
  }
  return tones;
}

/** A dot for each place, and a numbered ring at the centre of each cluster. */
export default function OriginMap(
  { title, caveat, countries, places, centres }: Props,
) {
  const tones = tonesOf(centres.map(({ spot }) => spot));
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
              class={`dot tone-${tones.get(cluster)}`}
              cx={x}
              cy={y}
              r={Math.round(9 + 26 * Math.sqrt(size))}
            />
          ))}
        </svg>
        {centres.toReversed().map(({ spot: [x, y, size, cluster], label }) => {
          const [cx, cy] = [percent(x / MAP_WIDTH), percent(y / MAP_HEIGHT)];
          return (
            <g key={cluster} class={`centre tone-${tones.get(cluster)}`}>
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
