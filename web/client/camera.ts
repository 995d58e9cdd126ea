/** The map's zoom, and its centre as fractions of the whole map. */
export interface Camera {
  zoom: number;
  x: number;
  y: number;
}

const MOST_ZOOM = 16;
const clamp = (value: number, low: number, high: number) =>
  Math.min(high, Math.max(low, value));

/** Keeps the map filling its frame. */
export function clamped({ zoom, x, y }: Camera): Camera {
  const kept = clamp(zoom, 1, MOST_ZOOM);
  const half = 0.5 / kept;
  return {
    zoom: kept,
    x: clamp(x, half, 1 - half),
    y: clamp(y, half, 1 - half),
  };
}

export function parseCamera(text = ""): Camera {
  const [zoom = 1, x = 0.5, y = 0.5] = text.split(",").map(Number);
  return clamped({ zoom, x, y });
}

export function cameraText({ zoom, x, y }: Camera): string | undefined {
  if (zoom === 1) return undefined;
  return [zoom.toFixed(2), x.toFixed(4), y.toFixed(4)].map(Number).join();
}

/** Zooms so that the point at fractions `[x, y]` of the frame stays where it is. */
export function zoomed(camera: Camera, factor: number, [x, y] = [0.5, 0.5]) {
  const zoom = clamp(camera.zoom * factor, 1, MOST_ZOOM);
  const shift = 1 / camera.zoom - 1 / zoom;
  return clamped({
    zoom,
    x: camera.x + (x - 0.5) * shift,
    y: camera.y + (y - 0.5) * shift,
  });
}

/** Drags the map by fractions of the frame. */
export function panned({ zoom, x, y }: Camera, dx: number, dy: number): Camera {
  return clamped({ zoom, x: x - dx / zoom, y: y - dy / zoom });
}
