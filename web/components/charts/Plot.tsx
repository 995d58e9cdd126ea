import type { ComponentChildren } from "preact";
import type { Scale } from "../../charts/scales.ts";
import { percent, SIDE } from "../../charts/shapes.ts";

// Positions are percentages and text is never scaled, so one drawing reads at any width.

export function Plot(
  { y, height, label, children }: {
    y: Scale;
    height: number;
    label?: string;
    children: ComponentChildren;
  },
) {
  return (
    <>
      {label && <p class="plot-label">{label}</p>}
      <svg class="plot" width="100%" height={height} aria-hidden="true">
        {y.ticks.map(({ at, label }) => (
          <g
            key={at}
            class={/^0%?$|^0\.0+%$/.test(label) ? "tick zero" : "tick"}
          >
            <line x2="100%" y1={percent(1 - at)} y2={percent(1 - at)} />
            <text x="-8" y={percent(1 - at)} dy="0.32em" text-anchor="end">
              {label}
            </text>
          </g>
        ))}
        {children}
      </svg>
    </>
  );
}

/** Holds the paths of `charts/shapes.ts`. */
export function Stretched({ children }: { children: ComponentChildren }) {
  return (
    <svg viewBox={`0 0 ${SIDE} ${SIDE}`} preserveAspectRatio="none">
      {children}
    </svg>
  );
}

export function BottomAxis({ x, label }: { x: Scale; label?: string }) {
  const crowded = x.ticks.length > 4;
  return (
    <>
      <svg class="plot axis" width="100%" height="22" aria-hidden="true">
        {x.ticks.map(({ at, label }, i) => (
          <g key={at} class={crowded && i % 2 ? "tick minor" : "tick"}>
            <line x1={percent(at)} x2={percent(at)} y2="4" />
            <text x={percent(at)} y="17" text-anchor="middle">{label}</text>
          </g>
        ))}
      </svg>
      {label && <p class="axis-label">{label}</p>}
    </>
  );
}
