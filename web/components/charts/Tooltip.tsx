import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

/** `x` and `y` are fractions of the nearest positioned ancestor, from its top left. */
export function Tooltip(
  { x, y, children }: { x: number; y: number; children: ComponentChildren },
) {
  const box = useRef<HTMLDivElement>(null);
  // The content security policy forbids style attributes, but not setting properties.
  useLayoutEffect(() => {
    box.current?.style.setProperty("--x", String(x));
    box.current?.style.setProperty("--y", String(y));
  }, [x, y]);
  return (
    <div ref={box} class={`tooltip ${x > 0.5 ? "before" : "after"}`}>
      {children}
    </div>
  );
}
