import type { Chart } from "chart.js";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Drawing } from "../../charts/axes.ts";
import { onThemeChange, type Palette, THEME } from "../../charts/palette.ts";

export interface Plot {
  label?: string;
  /** In pixels. */
  height: number;
  draw(palette: Palette): Drawing;
}

export type Drawn =
  & Pick<Chart, "scales" | "canvas" | "update">
  & Pick<Drawing, "data">;

/** One plot, drawn again when it or the theme changes. chart.js is fetched when the first is shown. */
export function Canvas(
  { plot, onDrawn }: { plot: Plot; onDrawn?(chart: Drawn | null): void },
) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [failed, setFailed] = useState(false);

  useEffect(() => {
    const gone = new AbortController();
    import("../../charts/chart_js.ts").then(({ Chart }) => {
      const target = canvas.current;
      if (gone.signal.aborted || !target) return;
      const erase = () => Chart.getChart(target)?.destroy();
      const draw = () => {
        erase();
        const chart = new Chart(target, plot.draw(THEME));
        onDrawn?.(chart);
      };
      draw();
      onThemeChange(draw, gone.signal);
      gone.signal.addEventListener("abort", erase);
    }, () => setFailed(true));
    return () => {
      gone.abort();
      onDrawn?.(null);
    };
  }, [plot]);

  return (
    <>
      {plot.label && <p class="plot-label">{plot.label}</p>}
      <div class="plot-area">
        {/* Holds the height, since the content security policy forbids a style attribute. */}
        <svg width="1" height={plot.height} aria-hidden="true" />
        <div>
          <canvas ref={canvas} aria-hidden="true" />
        </div>
        {failed && <p>The chart could not be loaded. Reload the page.</p>}
      </div>
    </>
  );
}
