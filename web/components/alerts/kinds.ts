import type { SpikeKind } from "../../../db/spikes/reads.ts";

/** What each kind of alert is called, and what it counts. */
export const KINDS: Record<SpikeKind, { name: string; counted: string }> = {
  page: { name: "Article", counted: "People" },
  region: { name: "Country", counted: "People" },
  dispute: { name: "Controversy", counted: "Reverts" },
};
