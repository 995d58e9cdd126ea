interface StageWords {
  /** The command that runs it, besides `start`. */
  worker: string;
  /** What a visitor is told when it has stopped, and when it is degraded. */
  failing: string;
  struggling: string;
  /** What an engineer should know besides. */
  note?: string;
}

/** In the order in which their trouble matters to a visitor. */
export const STAGES = new Map<string, StageWords>([
  ["bridge", {
    worker: "bridge",
    failing: "No new edits are arriving from Wikipedia.",
    struggling: "New edits may be late.",
    note: "The stream keeps them for 7 days.",
  }],
  ["kafka", {
    worker: "bridge",
    failing: "New edits are not reaching the store.",
    struggling: "New edits may be late.",
  }],
  ["tagger", {
    worker: "tagger",
    failing: "No edits are stored.",
    struggling: "New edits may be late.",
  }],
  ["spikes", {
    worker: "tagger",
    failing: "No alerts are being raised.",
    struggling: "Alerts may be late.",
  }],
  ["wikidata", {
    worker: "bridge",
    failing: "New articles get no country.",
    struggling: "New articles are slow to get a country.",
  }],
  ["texts", {
    worker: "feeds",
    failing: "No headlines or bulletins are arriving.",
    struggling: "Headlines and bulletins may be late.",
    note: "Alerts go on, and the texts are read later.",
  }],
  ["webhooks", {
    worker: "tagger",
    failing: "No messages are being sent to hooks.",
    struggling: "Some messages to hooks are late.",
  }],
  ["prices", {
    worker: "feeds",
    failing: "Prices are not being updated.",
    struggling: "Some prices are out of date.",
  }],
  ["news", {
    worker: "feeds",
    failing: "No news is arriving.",
    struggling: "News may be late.",
  }],
  ["history", {
    worker: "feeds",
    failing: "Followed companies' history is not being fetched.",
    struggling: "Followed companies' history may be incomplete.",
  }],
  ["upkeep", {
    worker: "tagger",
    failing: "Editors are not counted, and old edits are not removed.",
    struggling: "Rankings may be out of date.",
  }],
]);
