import assert from "node:assert/strict";
import { world } from "./world.ts";
import { MAP_HEIGHT, MAP_WIDTH } from "../client/places.ts";

Deno.test("every country but Antarctica has an outline, or a dot within the map", () => {
  const { places, sprite } = world();
  for (
    const { code, small, centre: [x, y] } of places.filter((place) =>
      place.code !== "AQ"
    )
  ) {
    if (!small) {
      assert.match(sprite, new RegExp(`id="${code}"[^>]* d="M`), code);
    }
    assert.ok(x > 0 && x < MAP_WIDTH && y > 0 && y < MAP_HEIGHT, code);
  }
  for (const code of ["SG", "MT", "VA", "TV", "XK"]) {
    assert.ok(places.find((place) => place.code === code).small, code);
  }
});
