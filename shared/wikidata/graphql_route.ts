import { z } from "zod";
import {
  COORDINATES,
  DISSOLVED,
  EXCHANGE,
  HOLDING_PROPERTIES,
  ISIN,
  type Item,
  itemFrom,
  MIC,
  PROPERTIES,
  type Property,
} from "./item.ts";
import {
  type Answers,
  idsAmong,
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

const TEXT = "value{...on StringValue{content} ...on ExternalIdValue{content}}";

/** What is asked of a property's statements, besides their rank and end. */
function fieldsOf(property: Property): string {
  const item = "value{...on ItemValue{id}}";
  if (property === COORDINATES) {
    return "value{...on GlobeCoordinateValue{latitude longitude globe}}";
  }
  if (property === ISIN || property === MIC) return TEXT;
  if (property === DISSOLVED) return "";
  if (property === EXCHANGE) {
    return `${item} tickers:qualifiers(propertyId:"${TICKER}"){${TEXT}}`;
  }
  return HOLDING_PROPERTIES.some((holding) => holding === property)
    ? `${item} shares:qualifiers(propertyId:"${SHARE}"){value{...on QuantityValue{amount unit}}}`
    : item;
}

const FRAGMENT = `fragment F on Item { id description(languageCode:"en") ` +
  `label(languageCode:"en") mul:label(languageCode:"mul") ${
    PROPERTIES.map((property) =>
      `${property.toLowerCase()}:statements(propertyId:"${property}"){ rank valueType ` +
      `${fieldsOf(property)} qualifiers(propertyId:"${END_TIME}"){valueType} }`
    ).join(" ")
  } }`;

const qid = z.string().regex(/^Q\d+$/);

const valueSchema = z.object({
  id: qid.optional(),
  content: z.string().optional(),
  amount: z.string().optional(),
  unit: z.string().optional(),
  latitude: z.number().optional(),
  longitude: z.number().optional(),
  globe: z.string().optional(),
}).nullish();
const qualifiersSchema = z.array(z.object({ value: valueSchema })).optional();

const statementSchema = z.object({
  rank: z.string().toLowerCase().pipe(
    z.enum(["preferred", "normal", "deprecated"]),
  ),
  valueType: z.string(),
  value: valueSchema,
  qualifiers: z.array(z.object({ valueType: z.string() })),
  tickers: qualifiersSchema,
  shares: qualifiersSchema,
}).transform((
  { rank, valueType, value, qualifiers, tickers, shares },
): Statement => ({
  rank,
  ended: qualifiers.some((qualifier) => qualifier.valueType !== "NO_VALUE"),
  noValue: valueType === "NO_VALUE",
  item: value?.id,
  text: value?.content,
  point: value?.globe === undefined ? undefined : {
    lat: value.latitude ?? NaN,
    lon: value.longitude ?? NaN,
    globe: value.globe,
  },
  tickers: tickers?.flatMap((ticker) => ticker.value?.content ?? []) ?? [],
  share: shareOf(shares?.[0]?.value),
}));

const term = z.string().nullish();
const itemSchema = z.object({
  id: qid,
  description: term,
  label: term,
  mul: term,
})
  .catchall(z.array(statementSchema))
  .transform((item): Item =>
    itemFrom(
      item.id,
      { label: item.label ?? item.mul, description: item.description },
      (property) => item[property.toLowerCase()] ?? [],
    )
  );

const bodySchema = z.object({
  data: z.record(z.string(), z.unknown()).nullish(),
  errors: z.array(z.object({
    message: z.string(),
    path: z.array(z.union([z.string(), z.number()])).nullish(),
  })).default([]),
});

/** Articles of any wikis and items by id, together, with only the properties that we use. */
export const graphqlRoute: Route = {
  name: "graphql",

  choose: (needed, spare) => [...needed, ...spare],

  request(keys) {
    const declared: string[] = [];
    const fields: string[] = [];
    const variables: Record<string, string | string[]> = {};
    pagesAmong(keys).forEach(({ wiki, title }, i) => {
      declared.push(`$t${i}:String!`);
      // As a variable, each site id would make the server load its list of sites once for every field.
      const site = JSON.stringify(wiki);
      fields.push(`a${i}:itemBySitelink(siteId:${site},title:$t${i}){...F}`);
      variables[`t${i}`] = title;
    });
    const ids = idsAmong(keys);
    if (ids.length > 0) {
      declared.push("$ids:[ItemId!]!");
      fields.push("itemsById(ids:$ids){...F}");
      variables.ids = ids;
    }
    const query = `query(${declared.join(",")}){ ${
      fields.join(" ")
    } } ${FRAGMENT}`;
    return {
      action: "wbgraphql",
      contentType: "application/json",
      body: JSON.stringify({ query, variables }),
    };
  },

  read(body, keys) {
    const { data, errors = [] } = bodySchema.safeParse(body).data ?? {};
    const pages = pagesAmong(keys);
    if (!data) {
      const passing = errors.find(({ message }) =>
        /^internal\b/i.test(message)
      );
      if (passing) throw new Error(passing.message);
      const named = (wiki: string) =>
        errors.some(({ message }) =>
          /site/i.test(message) && message.includes(`"${wiki}"`)
        );
      throw new RefusedError(
        errors[0]?.message ?? "the answer is not GraphQL",
        [...new Set(pages.map((page) => page.wiki))].filter(named),
      );
    }

    // A null beside an error is a failure, unless the error is that the item does not exist.
    const faults = errors.filter(({ message }) =>
      !/does not exist/.test(message)
    );
    const answers: Answers = [];
    const take = (
      key: Answers[number][0],
      value: unknown,
      ...at: (string | number)[]
    ) => {
      const failed = faults.some(({ path }) =>
        path
          ? at.every((step, i) => (path[i] ?? step) === step)
          : value === null
      );
      if (failed || value === undefined) return;
      const item = itemSchema.nullable().safeParse(value);
      if (!item.success) {
        throw new RefusedError("an item has an unexpected shape");
      }
      answers.push([key, item.data]);
    };
    pages.forEach((page, i) => take(page, data[`a${i}`], `a${i}`));
    const items: unknown[] = Array.isArray(data.itemsById)
      ? data.itemsById
      : [];
    idsAmong(keys).forEach((id, i) => take(id, items[i], "itemsById", i));
    return answers;
  },
};
