import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { formatEdits, formatShort } from "../live/format.ts";
import { MAP_HEIGHT, MAP_WIDTH, type Place } from "../live/places.ts";
import { shadeBreaks, shadeOf } from "../live/scale.ts";

interface Pointed {
  place: Place;
  /** From the map's corner, as fractions of its size. */
  x: number;
  y: number;
}

function Tooltip({ place, x, y, edits }: Pointed & { edits: number }) {
  const box = useRef<HTMLDivElement>(null);
  // The content security policy forbids style attributes, but not setting properties.
  useLayoutEffect(() => {
    box.current?.style.setProperty("--x", String(x));
    box.current?.style.setProperty("--y", String(y));
  }, [x, y]);
  return (
    <div ref={box} class="tooltip" role="tooltip">
      <strong>{place.name}</strong> {formatEdits(edits)}
    </div>
  );
}

function Legend({ breaks }: { breaks: number[] }) {
  return (
    <figcaption class="legend">
      <span>Edits to articles about each country</span>
      <ol>
        {[0, ...breaks].map((lowest, shade) => (
          <li key={shade} class={`shade-${shade}`}>
            {formatShort(lowest)}
            {shade > 0 && "+"}
          </li>
        ))}
      </ol>
    </figcaption>
  );
}

export function WorldMap(
  { places, counts }: { places: Place[]; counts: Record<string, number> },
) {
  const [pointed, setPointed] = useState<Pointed | null>(null);
  const editsOf = ({ code }: Place) => counts[code] ?? 0;
  const breaks = shadeBreaks(Math.max(...places.map(editsOf)));
  const marks = (place: Place) => ({
    "class": `shade-${shadeOf(editsOf(place), breaks)}`,
    "data-country": place.code,
  });

  function point(event: PointerEvent & { currentTarget: SVGSVGElement }): void {
    const code = (event.target as SVGElement).dataset.country;
    const place = places.find((place) => place.code === code);
    const { left, top, width, height } = event.currentTarget
      .getBoundingClientRect();
    const [x, y] = [
      (event.clientX - left) / width,
      (event.clientY - top) / height,
    ];
    setPointed(place ? { place, x, y } : null);
  }

  return (
    <figure class="map">
      <div class="canvas">
        <svg
          viewBox={`0 0 ${MAP_WIDTH} ${MAP_HEIGHT}`}
          role="img"
          aria-label="World map shaded by edits. The busiest countries are listed below it."
          onPointerMove={point}
          onPointerDown={point}
          onPointerLeave={(event) =>
            event.pointerType === "mouse" && setPointed(null)}
        >
          {places.map((place) => (
            <use
              key={place.code}
              href={`/world.svg#${place.code}`}
              {...marks(place)}
            />
          ))}
          {pointed && (
            <use class="pointed" href={`/world.svg#${pointed.place.code}`} />
          )}
          {places.map((place) =>
            place.dot && (
              <circle
                key={`dot-${place.code}`}
                cx={place.dot[0]}
                cy={place.dot[1]}
                r={editsOf(place) > 0 ? 7 : 3.5}
                {...marks(place)}
              />
            )
          )}
        </svg>
        {pointed && <Tooltip {...pointed} edits={editsOf(pointed.place)} />}
      </div>
      <Legend breaks={breaks} />
    </figure>
  );
}
