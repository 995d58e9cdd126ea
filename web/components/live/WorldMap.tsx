import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { percent } from "../../charts/shapes.ts";
import {
  type Camera,
  cameraText,
  clamped,
  panned,
  parseCamera,
  zoomed,
} from "../../client/camera.ts";
import { useGestures } from "../../client/gestures.ts";
import type { Quote } from "../../client/overview.ts";
import { MAP_HEIGHT, MAP_WIDTH, type Place } from "../../client/places.ts";
import { Tooltip } from "../charts/Tooltip.tsx";
import { MapMarks } from "./MapMarks.tsx";

interface Props {
  /** In the order in which the arrow keys visit them. */
  places: Place[];
  classOf(code: string): string;
  hrefOf(code: string): string;
  describe(place: Place): ComponentChildren;
  quotes: Record<string, Quote>;
  alerted: Set<string>;
  /** The countries to name. */
  notable: Set<string>;
  chosen: string[];
  camera?: string;
  onCamera(camera: string | undefined): void;
}

interface Spot {
  x: number;
  y: number;
}

const SETTLE_MS = 300;
const PANS: Record<string, [number, number]> = {
  ArrowLeft: [0.2, 0],
  ArrowRight: [-0.2, 0],
  ArrowUp: [0, 0.2],
  ArrowDown: [0, -0.2],
};

/** Where a country's centre lies, in fractions of the frame. */
function spotOf({ centre = [0, 0] }: Place, { zoom, x, y }: Camera): Spot {
  return {
    x: 0.5 + (centre[0] / MAP_WIDTH - x) * zoom,
    y: 0.5 + (centre[1] / MAP_HEIGHT - y) * zoom,
  };
}

function viewBoxOf({ zoom, x, y }: Camera): string {
  return [x - 0.5 / zoom, y - 0.5 / zoom, 1 / zoom, 1 / zoom]
    .map((part, i) => (part * (i % 2 ? MAP_HEIGHT : MAP_WIDTH)).toFixed(1))
    .join(" ");
}

const inFrame = ({ x, y }: Spot) => x >= 0 && x <= 1 && y >= 0 && y <= 1;

export function WorldMap(props: Props) {
  const { places, classOf, hrefOf, quotes, alerted, chosen } = props;
  const frame = useRef<HTMLDivElement>(null);
  const [camera, move] = useState(parseCamera(props.camera));
  const [pointed, point] = useState<Spot & { place: Place } | null>(null);
  const [width, setWidth] = useState(900);
  useGestures(frame, move);
  useEffect(() => move(parseCamera(props.camera)), [props.camera]);
  useEffect(() => {
    const text = cameraText(camera);
    if (text === props.camera) return;
    const timer = setTimeout(() => props.onCamera(text), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [camera]);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) =>
      setWidth(entry?.contentRect.width || 900)
    );
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);

  function onPointerMove({ target, x, y }: PointerEvent): void {
    const code = (target as Element).closest("a")?.dataset.country;
    const place = places.find((place) => place.code === code);
    const box = frame.current?.getBoundingClientRect();
    point(
      place && box
        ? {
          place,
          x: (x - box.left) / box.width,
          y: (y - box.top) / box.height,
        }
        : null,
    );
  }

  function visit(by: number): void {
    const index = places.findIndex(({ code }) => code === pointed?.place.code);
    const place = places[Math.max(0, index + by)];
    if (!place?.centre) return;
    const [x, y] = [place.centre[0] / MAP_WIDTH, place.centre[1] / MAP_HEIGHT];
    const next = clamped({ ...camera, x, y });
    move(next);
    point({ place, ...spotOf(place, next) });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    const pan = PANS[key];
    if (ctrlKey || metaKey || altKey) return;
    if (pan && shiftKey) move(panned(camera, ...pan));
    else if (pan) visit(-Math.sign(pan[0] + pan[1]));
    else if (key === "+" || key === "=") move(zoomed(camera, 2));
    else if (key === "-") move(zoomed(camera, 0.5));
    else if (key === "Escape") point(null);
    else if (key === "Enter" && pointed) {
      location.assign(hrefOf(pointed.place.code));
    } else return;
    event.preventDefault();
  }

  // Drawn in a fixed order, so that no element moves while it is being clicked.
  const drawn = places.toSorted((a, b) => a.code < b.code ? -1 : 1);
  const visible = drawn.map((place) => ({ ...place, ...spotOf(place, camera) }))
    .filter(inFrame);
  const link = ({ code, name }: Place) => ({
    "href": hrefOf(code),
    "aria-label": name,
    "data-country": code,
    "class": classOf(code),
    "tabindex": -1,
  });

  return (
    <div class="map-frame">
      <div
        ref={frame}
        class={camera.zoom > 1 ? "map zoomed" : "map"}
        role="group"
        tabIndex={0}
        aria-label="World map. The arrow keys visit countries, the most notable first, and Enter opens one. Plus and minus zoom."
        onPointerMove={onPointerMove}
        onPointerLeave={() => point(null)}
        onBlur={() => point(null)}
        onKeyDown={onKeyDown}
      >
        <svg width="100%" height="100%">
          <svg viewBox={viewBoxOf(camera)}>
            {drawn.filter(({ small }) => !small).map((place) => (
              <a key={place.code} {...link(place)}>
                <use href={`/world.svg#${place.code}`} />
              </a>
            ))}
            {drawn.filter(({ small }) => small && camera.zoom > 2).map((
              { code },
            ) => (
              <use
                key={code}
                class={classOf(code)}
                href={`/world.svg#${code}`}
              />
            ))}
            {[...chosen, pointed?.place.code].map((code, i) =>
              code && (
                <use key={i} class="pointed" href={`/world.svg#${code}`} />
              )
            )}
          </svg>
          {visible.filter(({ small }) => small).map((place) => (
            <a key={place.code} {...link(place)}>
              <circle
                class="reach"
                cx={percent(place.x)}
                cy={percent(place.y)}
              />
              <circle
                class="islet"
                cx={percent(place.x)}
                cy={percent(place.y)}
                r="3"
              />
            </a>
          ))}
          {visible.filter(({ code }) => alerted.has(code)).flatMap((
            { code, x, y },
          ) =>
            ["ring halo", "ring"].map((look) => (
              <circle
                key={code + look}
                class={look}
                cx={percent(x)}
                cy={percent(y)}
                r="9"
              />
            ))
          )}
          <MapMarks
            marks={places.map((place) => ({
              ...place,
              ...spotOf(place, camera),
              change: quotes[place.code]?.change,
              notable: props.notable.has(place.code),
            })).filter(inFrame)}
            width={width}
            height={width * MAP_HEIGHT / MAP_WIDTH}
            zoom={camera.zoom}
          />
        </svg>
        <div aria-live="polite">
          {pointed && (
            <Tooltip x={pointed.x} y={pointed.y}>
              {props.describe(pointed.place)}
            </Tooltip>
          )}
        </div>
      </div>
      <div class="zoom needs-script">
        {([["Zoom in", "+", 2], ["Zoom out", "−", 0.5]] as const).map((
          [label, sign, factor],
        ) => (
          <button
            key={label}
            type="button"
            aria-label={label}
            onClick={() => move(zoomed(camera, factor))}
          >
            {sign}
          </button>
        ))}
      </div>
    </div>
  );
}
