// Rows that come from GDELT and from Wikimedia's dumps.
import { z } from "zod";
import { day, real, row, text, texts, time, whole } from "./fields.ts";

const totals = {
  events: whole,
  share: real,
  conflict_share: real,
  tone: real.nullable(),
};

export const newsCountryRow = row("NewsCountry", {
  country_code: text,
  country: text,
  ...totals,
});

export const newsTypeRow = row("NewsEventType", {
  root_code: text,
  event_type: text,
  ...totals,
});

export const newsVolumeRow = row("NewsVolume", {
  time,
  events: whole.nullable(),
});

export const alertNews = row("AlertNews", {
  status: z.enum(["matched", "weak", "no-match", "no-words", "no-data"]),
  earlier: z.enum(["wikipedia", "news", "neither", "unknown"]).nullable(),
  lead_minutes: real.nullable(),
  summary: text,
  stories: z.array(z.object({
    url: text,
    added_at: time,
    country_code: text.nullable(),
    place: text.nullable(),
    event_type: text.nullable(),
    strength: z.enum(["strong", "weak"]),
    title: text,
    words: texts,
  })),
  from: time,
  to: time,
  coverage: z.object({
    quarters: whole,
    imported: whole,
    english: whole,
    translated: whole,
  }),
});

export const topRow = row("TopArticle", {
  day,
  rank: whole,
  title: text,
  views: whole,
});

export const staleRow = row("StaleArticle", {
  title: text,
  last_edit: time,
  incoming_links: whole,
});

export const clusterRow = row("OriginCluster", {
  cluster: whole,
  lat: real,
  lon: real,
  edits: whole,
  share: real,
  places: whole,
  mean_km: real,
  city: text.nullable(),
  country_code: text.nullable(),
});
