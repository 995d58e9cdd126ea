import { backoffMs } from "../../shared/async/waiting.ts";
import type { Market } from "../../shared/domain/markets.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import { HOUR, MINUTE, SECOND } from "../../shared/time/time.ts";
import type { Provider, ProviderError } from "./provider.ts";
import { twelveData } from "./twelve_data.ts";
import { yahoo } from "./yahoo.ts";

/** A provider, and how it has been answering. */
export interface Source {
  provider: Provider;
  notBefore: number;
  failures: number;
  trouble: string | null;
  /** Symbols that it cannot give, which the next source is asked for. */
  lacks: Set<string>;
}

/** The providers in the order in which they are asked. The last covers every symbol. */
export function sourcesOf(settings: Settings): Source[] {
  const key = settings.TWELVE_DATA_KEY;
  return [
    ...key ? [twelveData(settings.TWELVE_DATA_URL, key)] : [],
    yahoo(settings),
  ].map((provider) => ({
    provider,
    notBefore: 0,
    failures: 0,
    trouble: null,
    lacks: new Set(),
  }));
}

/** The first source that has a market and is not resting after a failure. */
export function sourceFor(
  sources: Source[],
  market: Market,
  now: number,
): Source | undefined {
  return sources.find(({ provider, lacks, notBefore }) =>
    notBefore <= now && provider.covers(market) && !lacks.has(market.symbol)
  );
}

/** Rests a source that refused or could not be reached, for longer each time. */
export function rest(
  source: Source,
  { kind, retryAfterMs }: ProviderError,
  now: number,
): void {
  const first = kind === "refused" ? MINUTE : 10 * SECOND;
  source.notBefore = now +
    Math.max(retryAfterMs ?? 0, backoffMs(++source.failures, first, HOUR));
}
