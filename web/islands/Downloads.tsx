import type { Row } from "../../shared/files/csv.ts";
import { DownloadButtons } from "../components/DownloadButtons.tsx";

/** CSV and JSON of `rows`, marked when simulated. */
export default function Downloads(
  { name, rows }: { name: string; rows: readonly Row[] },
) {
  return <DownloadButtons name={name} rows={() => rows} />;
}
