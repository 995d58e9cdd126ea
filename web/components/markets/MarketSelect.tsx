import type { Market } from "../../../shared/domain/markets.ts";
import { type Option, Select } from "../FilterForm.tsx";

export function MarketSelect(
  { markets, value }: { markets: Market[]; value?: string },
) {
  const options = markets.map(({ symbol, name }): Option => [symbol, name])
    .sort(([, a], [, b]) => a.localeCompare(b, "en"));
  return (
    <Select
      name="symbol"
      label="Market"
      value={value}
      options={[["", "Main index"], ...options]}
    />
  );
}
