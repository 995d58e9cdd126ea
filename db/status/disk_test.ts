import assert from "node:assert/strict";
import { parseSettings } from "../../shared/settings/settings.ts";
import { describeForecast, forecastDisk, noRoomForNews } from "./disk.ts";

const EMPTY = { edits: 0, news: 0, thinsNews: true };
const forecast = (free, held = EMPTY, variables = {}) =>
  forecastDisk(parseSettings(variables), held, free);

Deno.test("the forecast follows the free space, what is held and what retention allows", () => {
  assert.equal(
    describeForecast(forecast(20e9)),
    "Running live adds about 74 GB in the next year. 20 GB is free, so the disk will be full in about 20 days",
  );
  assert.equal(
    Math.round(
      forecast(null, { ...EMPTY, thinsNews: false }).bytesInAYear / 1e9,
    ),
    178,
  );
  assert.equal(
    forecast(20e9, { ...EMPTY, edits: 60e9, news: 10e9 }).daysLeft,
    800,
  );
  assert.equal(forecast(20e9, EMPTY, { EDITWIRE_FEEDS: "none" }).daysLeft, 31);
  assert.match(describeForecast(forecast(1e12)), /over ten years/);
  assert.match(describeForecast(forecast(null)), /cannot be seen/);
});

Deno.test("news is polled only while there is room, or the disk cannot be seen", () => {
  const settings = parseSettings({});
  assert.match(noRoomForNews(settings, 4e9), /News is not polled/);
  assert.deepEqual([
    noRoomForNews(settings, 6e9),
    noRoomForNews(settings, null),
  ], [null, null]);
});
