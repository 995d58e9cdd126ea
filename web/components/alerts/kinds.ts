import type { Pace, SpikeKind } from "../../../db/spikes/reads.ts";

/** What each kind of alert is called, and what it counts. */
export const KINDS: Record<SpikeKind, { name: string; counted: string }> = {
  page: { name: "One article", counted: "People" },
  region: { name: "Whole country", counted: "People" },
  dispute: { name: "Edit war", counted: "Reverts" },
};

export const PACE_NAMES: Record<Pace, string> = {
  sudden: "Sudden",
  building: "Building",
};
