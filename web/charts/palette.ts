import type { Tone } from "../components/charts/Legend.tsx";

type Token = "ink" | "muted" | "rule" | "edge" | "accent" | "surge";

/** The colours of `static/theme.css`, which a canvas cannot name by itself. */
export interface Palette {
  token(name: Token, opacity?: number): string;
  tone(tone: Tone, opacity?: number): string;
}

function computedColour(variable: string, look: string, opacity = 1): string {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.className = look;
  probe.style.color = `var(--${variable})`;
  const channels = getComputedStyle(probe).color.match(/[\d.]+/g) ?? [];
  probe.remove();
  return `rgba(${channels.slice(0, 3).join(",")},${opacity})`;
}

/** Reads the theme in use when asked. Runs in the browser. */
export const THEME: Palette = {
  token: (name, opacity) => computedColour(name, "", opacity),
  tone: (tone, opacity) => computedColour("tone", `tone-${tone}`, opacity),
};

/** Calls `changed` when the system or the visitor changes the theme, until `signal` aborts. */
export function onThemeChange(changed: () => void, signal: AbortSignal): void {
  matchMedia("(prefers-color-scheme: dark)")
    .addEventListener("change", changed, { signal });
  const chosen = new MutationObserver(changed);
  chosen.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  signal.addEventListener("abort", () => chosen.disconnect());
}
