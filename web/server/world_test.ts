import assert from "node:assert/strict";
import { world } from "./world.ts";
import { MAP_HEIGHT, MAP_WIDTH } from "../live/places.ts";

Deno.test("every country but Antarctica has an outline, or a dot within the map", () => {
  const { places, sprite } = world();
  for (const { code, dot } of places.filter((place) => place.code !== "AQ")) {
    if (!dot) assert.match(sprite, new RegExp(`id="${code}"[^>]* d="M`), code);
    else {assert.ok(
        dot[0] > 0 && dot[0] < MAP_WIDTH && dot[1] > 0 && dot[1] < MAP_HEIGHT,
        code,
      );}
  }
  for (const code of ["SG", "MT", "VA", "TV", "XK"]) {
    assert.ok(places.find((place) => place.code === code).dot, code);
  }
});
