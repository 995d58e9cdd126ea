import type { SpikeKind } from "../../db/spikes/reads.ts";
import type { Category, SymbolLink } from "../../shared/domain/companies.ts";
import type { Quoted } from "../components/Quote.tsx";

/** A story as a list shows it: the alert that tells it best, and its other alerts by name. */
export interface ListedStory {
  id: string;
  kind: SpikeKind;
  title: string;
  headline: Quoted | null;
  reason: string;
  /** What was counted in each step, for a sparkline. */
  course: number[];
  category: Category | null;
  /** From here on, of all its alerts together. */
  building: boolean;
  country_codes: string[];
  topics: string[];
  symbol_links: SymbolLink[];
  /** When the first was raised, and at which position of the event stream. */
  detected_at: string;
  position: number;
  /** The same of the last. */
  latest: { at: string; position: number };
  open: boolean;
  others: { id: string; title: string }[];
}

export interface ListedBulletin extends Quoted {
  id: string;
  wiki: string;
  title: string;
  dt: string;
  position: number;
  symbol_links: SymbolLink[];
}
