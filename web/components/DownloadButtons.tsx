import type { Row } from "../../shared/files/csv.ts";
import { saveRows } from "../client/download.ts";

/** Works inside an island. Pages use `DataTable`, or the `Downloads` island. */
export function DownloadButtons(
  { name, rows }: { name: string; rows(): readonly Row[] },
) {
  return (
    <>
      {(["csv", "json"] as const).map((format) => (
        <button
          key={format}
          type="button"
          class="quiet needs-script"
          aria-label={`${format.toUpperCase()} of ${name}`}
          onClick={() => saveRows(name, format, rows())}
        >
          {format.toUpperCase()}
        </button>
      ))}
    </>
  );
}
