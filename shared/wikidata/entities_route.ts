import { z } from "zod";
import { type Item, itemFrom } from "./item.ts";
import {
  type Answers,
  BATCH_LIMIT,
  idsAmong,
  type LookupKey,
  pagesAmong,
  RefusedError,
  type Route,
} from "./route.ts";
import {
  END_TIME,
  SHARE,
  shareOf,
  type Statement,
  TICKER,
} from "./statements.ts";

/** PHP writes an empty map as an empty array. */
export const mapOf = <T extends z.ZodType>(value: T) =>
  z.preprocess(
    (map) => Array.isArray(map) ? {} : map ?? {},
    z.record(z.string(), value),
  );

const snakSchema = z.object({
  snaktype: z.string(),
  datavalue: z.object({ value: z.unknown() }).optional(),
});
const itemValueSchema = z.union([
  z.object({ id: z.string().regex(/^Q\d+$/) }).transform(({ id }) => id),
  z.object({ "entity-type": z.literal("item"), "numeric-id": z.int() })
    .transform((value) => `Q${value["numeric-id"]}`),
]);
const pointSchema = z.object({
  latitude: z.number(),
  longitude: z.number(),
  globe: z.string(),
})
  .transform(({ latitude, longitude, globe }) => ({
    lat: latitude,
    lon: longitude,
    globe,
  }));

const quantitySchema = z.object({ amount: z.string(), unit: z.string() });

function textOf(snak: z.infer<typeof snakSchema>): string | undefined {
  const value = snak.datavalue?.value;
  return typeof value === "string" ? value : undefined;
}

const statementsSchema = z.array(
  z.object({
    rank: z.enum(["preferred", "normal", "deprecated"]),
    mainsnak: snakSchema,
    qualifiers: mapOf(z.array(snakSchema)),
  }).transform(({ rank, mainsnak, qualifiers }): Statement => ({
    rank,
    ended: qualifiers[END_TIME]?.some((snak) => snak.snaktype !== "novalue") ??
      false,
    noValue: mainsnak.snaktype === "novalue",
    item: itemValueSchema.safeParse(mainsnak.datavalue?.value).data,
    text: textOf(mainsnak),
    point: pointSchema.safeParse(mainsnak.datavalue?.value).data,
    tickers: qualifiers[TICKER]?.flatMap((snak) => textOf(snak) ?? []) ?? [],
    share: qualifiers[SHARE] && shareOf(
      quantitySchema.safeParse(qualifiers[SHARE][0]?.datavalue?.value).data,
    ),
  })),
);

const entitySchema = z.object({
  id: z.string().optional(),
  title: z.string().optional(),
  missing: z.unknown().optional(),
  labels: mapOf(z.object({ value: z.string() })),
  descriptions: mapOf(z.object({ value: z.string() })),
  sitelinks: mapOf(z.object({ title: z.string() })),
  // Only the few properties that we use are validated, of up to thousands.
  claims: mapOf(z.unknown()),
});

const bodySchema = z.object({
  entities: mapOf(entitySchema),
  error: z.object({
    code: z.string(),
    info: z.string().default(""),
    id: z.string().optional(),
  })
    .optional(),
});

/** Reads an entity in Wikidata's own JSON; null if it is marked as missing. */
function readEntity(entity: z.infer<typeof entitySchema>): Item | null {
  if (entity.missing !== undefined || !entity.id) return null;
  const { labels, descriptions } = entity;
  return itemFrom(
    entity.id,
    {
      label: (labels.en ?? labels.mul)?.value,
      description: descriptions.en?.value,
    },
    (property) =>
      property in entity.claims
        ? statementsSchema.parse(entity.claims[property])
        : [],
  );
}

/** Whole entities, for one wiki's titles or for ids: far costlier, but stable. */
export const entitiesRoute: Route = {
  name: "wbgetentities",

  choose(needed, spare) {
    // Wikidata pairs every site with every title, so a request covers only the wiki with the most keys.
    const groups = Map.groupBy(
      needed,
      (s) => typeof s === "string" ? "" : s.wiki,
    );
    const size = (group: LookupKey[]) => Math.min(group.length, BATCH_LIMIT);
    const [fullest = []] = [...groups.values()].sort((a, b) =>
      size(b) - size(a)
    );
    return typeof fullest[0] === "object" ? fullest : [...fullest, ...spare];
  },

  request(keys) {
    const pages = pagesAmong(keys);
    const wiki = pages[0]?.wiki;
    const form = new URLSearchParams(
      wiki
        ? {
          sites: wiki,
          titles: pages.map((page) => page.title).join("|"),
          props: "claims|labels|descriptions|sitelinks",
          sitefilter: wiki,
        }
        : {
          ids: idsAmong(keys).join("|"),
          props: "claims|labels|descriptions",
        },
    );
    form.set("languages", "en|mul");
    return {
      action: "wbgetentities",
      contentType: "application/x-www-form-urlencoded",
      body: form.toString(),
    };
  },

  read(body, keys) {
    const parsed = bodySchema.safeParse(body);
    if (!parsed.success) {
      throw new RefusedError("the answer has an unexpected shape");
    }
    const { entities, error } = parsed.data;
    const wiki = pagesAmong(keys)[0]?.wiki;
    if (
      error?.code === "no-such-entity" && error.id &&
      keys.includes(error.id)
    ) {
      return [[error.id, null]];
    }
    if (error) {
      const aboutSite = wiki && /site/i.test(`${error.code} ${error.info}`);
      throw new RefusedError(
        `${error.code}: ${error.info}`,
        aboutSite ? [wiki] : [],
      );
    }

    // Hits are keyed by item id and misses by a negative number, so titles are matched back.
    const byName = new Map(
      Object.entries(entities).map(([key, entity]) => {
        const title = entity.missing === undefined
          ? entity.sitelinks[wiki ?? ""]?.title
          : entity.title;
        return [wiki ? title?.replaceAll("_", " ") : key, entity];
      }),
    );
    return keys.flatMap((key): Answers => {
      const entity = byName.get(
        typeof key === "string" ? key : key.title,
      );
      return entity ? [[key, readEntity(entity)]] : [];
    });
  },
};
