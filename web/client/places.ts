export const MAP_WIDTH = 6000;
export const MAP_HEIGHT = 2640;

/** A country on the map. Its outline is `/world.svg#CODE`. */
export interface Place {
  code: string;
  name: string;
  /** Where to mark it, in map units. */
  centre?: [number, number];
  /** Too small to see, and so also drawn as a dot. */
  small?: true;
}

export type Names = Map<string, string>;
