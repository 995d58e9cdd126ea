import type { RefObject } from "preact";
import { useEffect } from "preact/hooks";
import { type Camera, panned, zoomed } from "./camera.ts";

/** Pixels that a pointer may slip and still have clicked. */
const SLIP = 5;

/** Drag to pan; pinch, or the wheel with Ctrl, to zoom. The plain wheel scrolls the page. */
export function useGestures(
  frame: RefObject<HTMLElement>,
  move: (change: (camera: Camera) => Camera) => void,
): void {
  useEffect(() => {
    const element = frame.current;
    if (!element) return;
    const gone = new AbortController();
    const { signal } = gone;
    const pointers = new Map<number, PointerEvent>();
    let travelled = 0;
    const fractionsOf = (x: number, y: number): [number, number] => {
      const { left, top, width, height } = element.getBoundingClientRect();
      return [(x - left) / width, (y - top) / height];
    };

    element.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const factor = Math.exp(Math.max(-50, Math.min(50, -event.deltaY)) / 100);
      move((camera) => zoomed(camera, factor, fractionsOf(event.x, event.y)));
    }, { signal, passive: false });
    element.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      pointers.set(event.pointerId, event);
      travelled = 0;
    }, { signal });
    addEventListener("pointermove", (event) => {
      const last = pointers.get(event.pointerId);
      if (!last) return;
      pointers.set(event.pointerId, event);
      const [dx, dy] = [event.x - last.x, event.y - last.y];
      travelled += Math.hypot(dx, dy);
      const other = [...pointers.values()].find((pointer) => pointer !== event);
      const reach = ({ x, y }: PointerEvent) =>
        other ? Math.hypot(x - other.x, y - other.y) || 1 : 1;
      move((camera) =>
        other
          ? zoomed(
            camera,
            reach(event) / reach(last),
            fractionsOf(other.x, other.y),
          )
          : panned(camera, dx / element.clientWidth, dy / element.clientHeight)
      );
    }, { signal });
    for (const name of ["pointerup", "pointercancel"] as const) {
      addEventListener(name, (e) => pointers.delete(e.pointerId), { signal });
    }
    element.addEventListener("dragstart", (e) => e.preventDefault(), {
      signal,
    });
    element.addEventListener(
      "click",
      (event) => travelled > SLIP && event.preventDefault(),
      { signal, capture: true },
    );
    return () => gone.abort();
  }, []);
}
