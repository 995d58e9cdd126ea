import assert from "node:assert/strict";
import { madeUpPrices } from "../../testing/attention_series.ts";
import { eventStudy } from "./event_study.ts";
import { marketTimeline } from "./timeline.ts";

const ALERTS = Array.from({ length: 20 }, (_, i) => 40 + i * 33);

function days(seed) {
  const market = marketTimeline(madeUpPrices(seed, 750), "day");
  return { ...market, watched: market.times.map(() => true) };
}

Deno.test("A fall planted after alerts is found on its day, within the interval", () => {
  const market = days("fall");
  const returns = market.returns.map((r, day) =>
    ALERTS.includes(day - 2) ? r - 0.04 : r
  );
  const study = eventStudy({ ...market, returns }, ALERTS);
  const { low, high } = study.days.find((d) =>
    d.target === "return" && d.from_day === 2
  );
  assert.ok(low < -0.04 && -0.04 < high && high < 0);
  assert.match(
    study.sentence,
    /after 20 alerts, the total return was .* below/,
  );
});

Deno.test("Around meaningless alerts, about 95% of intervals hold zero", () => {
  const effects = Array.from(
    { length: 100 },
    (_, seed) => eventStudy(days(seed), ALERTS).after,
  ).flat();
  const missed = effects.filter(({ low, high }) => low > 0 || high < 0).length;
  assert.ok(missed >= 2 && missed <= 18, `${missed} of 200`);
});

Deno.test("Alerts of one week are one event, which is too few", () => {
  const study = eventStudy(days("few"), [100, 100, 101, 103, 104, 105]);
  assert.deepEqual([study.alerts, study.events, study.days], [6, 1, []]);
});
