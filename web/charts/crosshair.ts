// The time being read on one chart, which the page's other charts mark too.
import { useEffect, useState } from "preact/hooks";

const MOVED = "editwire:crosshair";

export function shareCrosshair(at: number | null): void {
  dispatchEvent(new CustomEvent(MOVED, { detail: at }));
}

export function useCrosshair(): number | null {
  const [at, setAt] = useState<number | null>(null);
  useEffect(() => {
    const follow = (event: Event) => setAt((event as CustomEvent).detail);
    addEventListener(MOVED, follow);
    return () => removeEventListener(MOVED, follow);
  }, []);
  return at;
}
