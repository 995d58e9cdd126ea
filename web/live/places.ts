export const MAP_WIDTH = 2000;
export const MAP_HEIGHT = 880;

/** A country on the map. Its outline is `/world.svg#CODE`. */
export interface Place {
  code: string;
  name: string;
  /** Where to mark a country too small to see, in map units. */
  dot?: [number, number];
}
