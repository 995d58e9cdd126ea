import assert from "node:assert/strict";
import { madeUpPrices } from "../../testing/attention_series.ts";
import { dailyBars } from "../../testing/market_history.ts";
import { aDay } from "../../testing/bars.ts";
import { DAY, isoDay } from "../time/time.ts";
import { soundPrices } from "./sound_prices.ts";

const CLEAN = dailyBars(madeUpPrices("sound", 200));

/** The closes from `from` up to `to`, times `factor`. */
function scaled(factor, from, to = Infinity, bars = CLEAN) {
  return bars.map((bar, i) =>
    i >= from && i < to ? { ...bar, close: bar.close * factor } : bar
  );
}

const moveOf = (closes) => (closes.at(-1).close / closes[0].close).toFixed(9);
const said = (bars, market) =>
  soundPrices(bars, market).doubts.map(({ message }) => message).join("\n");

Deno.test("closes in another unit are named and corrected, wherever they lie", () => {
  for (
    const [factor, from, to] of [
      [0.01, 0, 30],
      [100, 0, 1],
      [0.01, 80, 81],
      [100, 60, 95],
      [0.01, 170, 200],
      [0.001, 199, 200],
      [10, 50, 51],
    ]
  ) {
    const { prices, doubts } = soundPrices(scaled(factor, from, to));
    assert.deepEqual(
      doubts.map(({ kind, days }) => [kind, days]),
      [["unit", CLEAN.slice(from, to).map(({ day }) => day)]],
    );
    assert.deepEqual(
      prices.map(({ close }) => close.toFixed(6)),
      CLEAN.map(({ close }) => close.toFixed(6)),
    );
  }
});

Deno.test("a split is named, costs its one return, and leaves the period's move true", () => {
  for (
    const [factor, name] of [
      [2 / 3, "3-for-2 split"],
      [1 / 2, "2-for-1 split"],
      [1 / 10, "10-for-1 split"],
      [2, "1-for-2 reverse split"],
      [20, "1-for-20 reverse split"],
    ]
  ) {
    const { prices, doubts } = soundPrices(scaled(factor, 100));
    assert.match(doubts[0].message, new RegExp(`${CLEAN[100].day}.* ${name}`));
    assert.deepEqual(prices.filter((p) => p.doubted), [prices[100]]);
    assert.equal(moveOf(prices), moveOf(CLEAN));
  }
});

Deno.test("a true crash or takeover stays in", () => {
  const withDay = (bars, fields) => bars.with(100, { ...bars[100], ...fields });
  const traded = (bars) => bars.map((bar) => ({ ...bar, volume: 1000 }));
  for (const factor of [0.5, 0.1]) {
    const fallen = scaled(factor, 100);
    const { close } = fallen[100];
    assert.equal(said(withDay(traded(fallen), { volume: 9000 })), "");
    assert.equal(said(withDay(fallen, { high: close * 1.4, low: close })), "");
    assert.equal(said(scaled(0.85, 101, Infinity, fallen)), "");
  }
  assert.equal(said(scaled(0.4, 100)), "");
  assert.equal(said(scaled(0.5, 100), { kind: "crypto" }), "");
  assert.equal(said(scaled(0.01, 101, Infinity, scaled(0.2, 100))), "");
  const offer = CLEAN[99].close * 2;
  assert.equal(
    said(CLEAN.map((bar, i) => i < 100 ? bar : { ...bar, close: offer })),
    "",
  );
});

Deno.test("a missing adjusted close costs nothing, even on the day of a split", () => {
  const bars = scaled(0.4, 100).map((bar, i) => ({
    ...bar,
    adj_close: [20, 99, 100].includes(i) ? null : CLEAN[i].close * 0.4,
  }));
  assert.deepEqual(
    soundPrices(bars).prices.map(({ close }) => close.toFixed(6)),
    CLEAN.map(({ close }) => (close * 0.4).toFixed(6)),
  );
  assert.match(said(bars), new RegExp(`missing on ${CLEAN[20].day}, `));
});

Deno.test("weekend bars are left out, unless the exchange trades then", () => {
  const sunday = aDay("2021-01-10", 101);
  const stray = CLEAN.toSpliced(5, 0, sunday);
  for (const market of [{}, { time_zone: "America/New_York" }]) {
    assert.equal(soundPrices(stray, market).prices.length, CLEAN.length);
    assert.match(said(stray, market), /1 bar dated on a Sunday.*2021-01-10/);
  }
  assert.equal(said(stray, { time_zone: "Asia/Kolkata" }), "");

  const early = CLEAN.map(({ ts, close }) => aDay(isoDay(ts - DAY), close));
  assert.equal(said(early), "");
  assert.equal(said(early, { time_zone: "Asia/Riyadh" }), "");
  const { prices } = soundPrices(early, { time_zone: "Australia/Sydney" });
  assert.ok(prices.every(({ doubted }) => doubted));
});

Deno.test("any one sign of a crash keeps it in, at each round ratio", () => {
  const withDay = (bars, fields) => bars.with(100, { ...bars[100], ...fields });
  for (const factor of [2 / 3, 1 / 2, 1 / 3, 1 / 4, 1 / 10]) {
    const fallen = scaled(factor, 100);
    const { close, day } = fallen[100];
    const trading = (times) =>
      fallen.map((bar, i) => ({ ...bar, volume: i < 100 ? 1 : times }));
    assert.match(said(trading(1 / factor)), /split/);
    assert.equal(said(trading(4 / factor)), "");
    assert.equal(said(withDay(fallen, { open: CLEAN[99].close })), "");
    assert.equal(said(withDay(fallen, { high: close * 1.09, low: close })), "");
    const restless = fallen.map((bar, i) =>
      i > 103 && i % 2 ? { ...bar, close: bar.close * 1.03 } : bar
    );
    assert.equal(said(restless), "");
    assert.match(said(fallen, { real_moves: [CLEAN[99].day] }), /--real-move/);
    assert.equal(said(fallen, { real_moves: [day] }), "");
  }
  assert.equal(said(scaled(0.01, 100), { real_moves: [CLEAN[100].day] }), "");
});

Deno.test("closes that flicker between two units are all corrected", () => {
  for (const wrong of [[50, 52], [50, 52, 53, 55, 57], [196, 198], [0, 2]]) {
    const bars = wrong.reduce((all, i) => scaled(0.01, i, i + 1, all), CLEAN);
    assert.deepEqual(
      soundPrices(bars).prices.map(({ close }) => close.toFixed(6)),
      CLEAN.map(({ close }) => close.toFixed(6)),
    );
  }
});

Deno.test("a filled holiday and a stray weekend price are left out", () => {
  const traded = CLEAN.map((bar) => ({ ...bar, volume: 1000 }));
  const repeat = { ...traded[100], close: traded[99].close };
  assert.equal(said(traded.with(100, repeat)), "");
  assert.match(
    said(traded.with(100, { ...repeat, volume: 0 })),
    new RegExp(`without trading .*${repeat.day}`),
  );
  const christmas = ["24", "25", "26"].map((day, i) =>
    aDay(`2024-12-${day}`, i < 2 ? 100 : 101)
  );
  assert.match(said(christmas, { time_zone: "Europe/Berlin" }), /2024-12-25/);
  assert.equal(said(christmas, { time_zone: "Asia/Tokyo" }), "");

  const saturday = (factor) =>
    traded.toSpliced(
      5,
      0,
      aDay("2021-01-09", CLEAN[4].close * factor, { volume: 900 }),
    );
  assert.equal(said(saturday(1.004)), "");
  assert.match(said(saturday(1.2)), /Saturday.*2021-01-09/);
});
