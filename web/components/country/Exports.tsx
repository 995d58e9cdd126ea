import { DAY, isoDay } from "../../../shared/time/time.ts";
import type { Selection } from "../../server/country/attention.ts";
import { wholeSteps } from "../../server/recording.ts";
import { addressOf } from "../Links.tsx";

const SERIES_FORMATS = { csv: "CSV", json: "JSON", parquet: "Parquet" };

/** The report, and attention and returns as one row for each trading day. */
export function Exports(
  { country, topic, span, symbol }: Selection & { symbol?: string },
) {
  const days = wholeSteps(span, DAY);
  const [from, to] = [days.from, days.to].map((at) => isoDay(at));
  const addressAs = (format: string) =>
    addressOf("/api/report", { country, topic, symbol, from, to, format });
  return (
    <>
      <span class="note">Aligned series</span>
      {Object.entries(SERIES_FORMATS).map(([format, name]) => (
        <a
          key={format}
          class="button"
          href={addressAs(format)}
          aria-label={`${name} of the aligned series`}
        >
          {name}
        </a>
      ))}
      <a class="button primary" href={addressAs("html")}>Download report</a>
    </>
  );
}
