import type { Bar } from "../domain/markets.ts";
import { type PriceContext, soundPrices } from "./sound_prices.ts";

/**
 * What to show in place of a market's latest change, given its recent daily bars and the quote of
 * a session that has no bar yet. It is null if neither that price nor the one before is doubted.
 */
export function latestSoundMove(
  closed: readonly Bar[],
  market: PriceContext,
  quote: { day: string; price: number } | null,
): { change: number | null; doubt: string } | null {
  const running = quote && {
    ts: new Date(quote.day),
    day: quote.day,
    interval: "1d" as const,
    close: quote.price,
    ...{ open: null, high: null, low: null, adj_close: null, volume: null },
  };
  const bars = running ? [...closed, running] : closed;
  const [earlier, latest] = [bars.at(-2)?.day ?? "", bars.at(-1)?.day ?? ""];
  const { prices, doubts } = soundPrices(bars, market);
  const doubt = doubts.find(({ kind, days }) =>
    kind !== "adjustment" &&
    (days.includes(latest) || kind !== "split" && days.includes(earlier))
  );
  if (!doubt) return null;
  const [before, last] = [prices.at(-2), prices.at(-1)];
  const isSound = before && last && !last.doubted &&
    !doubt.days.includes(latest);
  return {
    change: isSound ? last.close / before.close - 1 : null,
    doubt: doubt.message,
  };
}
