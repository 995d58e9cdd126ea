import type { AskedFilter } from "../../shared/domain/alert_filter.ts";
import { countriesIn } from "../../shared/domain/regions.ts";

/** The part of the world that a page is about, as in its address: each is values between commas. */
export type Scope = {
  country?: string;
  region?: string;
  topic?: string;
  /** `sport`, `entertainment` or both. */
  hide?: string;
  /** These two narrow stories and bulletins, and no counts. */
  symbol?: string;
  list?: string;
};

export const valuesOf = (text?: string): string[] | undefined =>
  text ? text.split(",") : undefined;

export function scopeOf(
  { country, region, topic, hide, symbol, list }: Scope,
): Scope {
  return { country, region, topic, hide, symbol, list };
}

export function askedOf(scope: Scope): AskedFilter {
  return {
    country: valuesOf(scope.country),
    region: valuesOf(scope.region),
    topic: valuesOf(scope.topic),
    hide: valuesOf(scope.hide) as AskedFilter["hide"],
    symbol: valuesOf(scope.symbol),
    list: valuesOf(scope.list),
  };
}

/** The codes of its countries and those of its regions. Undefined is the whole world. */
export const countriesOf = (scope: Scope): string[] | undefined =>
  countriesIn(askedOf(scope));

/** `text` with `value` added, or taken out if it is there. */
export function toggled(text: string | undefined, value: string) {
  const values = new Set(valuesOf(text));
  if (!values.delete(value)) values.add(value);
  return [...values].join(",") || undefined;
}
