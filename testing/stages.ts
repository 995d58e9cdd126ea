import { parseSettings } from "../shared/settings/settings.ts";
import { Stage } from "../shared/telemetry/stage.ts";
import { Resolver } from "../shared/wikidata/resolver.ts";

/** A stage that keeps its log in `lines`. */
export function quietStage(name = "test") {
  const lines = [];
  const write = (message) => lines.push(message);
  return Object.assign(
    new Stage(name, { info: write, warn: write, error: write }),
    { lines },
  );
}

const NO_STORE = {
  load: () => Promise.resolve([]),
  save: () => Promise.resolve(),
};

/** A resolver that asks a Wikidata simulator as fast as it likes. */
export function resolverFor(
  wikidata,
  { store = NO_STORE, mode = "batch", variables = {} } = {},
) {
  const stage = quietStage("wikidata");
  const settings = parseSettings({
    WIKIDATA_API_URL: wikidata.url,
    WIKIDATA_RATE: "60000",
    ...variables,
  });
  const resolver = new Resolver({ settings, store, stage, mode });
  const place = async (title, wiki = "enwiki") => {
    const lookup = resolver.lookUp({ wiki, title });
    await lookup.done;
    return lookup.placement;
  };
  return Object.assign(resolver, { stage, place });
}
