import { z } from "zod";
import { cleanText } from "../text/clean.ts";
import {
  COORDINATES,
  END_TIME,
  type Item,
  itemFrom,
  PROPERTIES,
  type Statement,
} from "./item.ts";
import {
  type Answers,
  idsAmong,
  pagesAmong,
  RefusedError,
  type Route,
} from "./route.ts";

const FRAGMENT = `fragment F on Item { id description(languageCode:"en") ${
  PROPERTIES.map((property) => {
    const value = property === COORDINATES
      ? "...on GlobeCoordinateValue{latitude longitude globe}"
      : "...on ItemValue{id}";
    return `${property.toLowerCase()}:statements(propertyId:"${property}"){ ` +
      `rank valueType value{${value}} qualifiers(propertyId:"${END_TIME}"){valueType} }`;
  }).join(" ")
} }`;

const qid = z.string().regex(/^Q\d+$/);

const statementSchema = z.object({
  rank: z.string().toLowerCase().pipe(
    z.enum(["preferred", "normal", "deprecated"]),
  ),
  valueType: z.string(),
  value: z.object({
    id: qid.optional(),
    latitude: z.number().optional(),
    longitude: z.number().optional(),
    globe: z.string().optional(),
  }).nullish(),
  qualifiers: z.array(z.object({ valueType: z.string() })),
}).transform(({ rank, valueType, value, qualifiers }): Statement => ({
  rank,
  ended: qualifiers.some((qualifier) => qualifier.valueType !== "NO_VALUE"),
  noValue: valueType === "NO_VALUE",
  item: value?.id,
  point: value?.globe === undefined ? undefined : {
    lat: value.latitude ?? NaN,
    lon: value.longitude ?? NaN,
    globe: value.globe,
  },
}));

const itemSchema = z.object({ id: qid, description: z.string().nullish() })
  .catchall(z.array(statementSchema))
  .transform((item): Item =>
    itemFrom(
      item.id,
      item.description ? cleanText(item.description) : null,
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
      declared.push(`$s${i}:SiteId!,$t${i}:String!`);
      fields.push(`a${i}:itemBySitelink(siteId:$s${i},title:$t${i}){...F}`);
      Object.assign(variables, { [`s${i}`]: wiki, [`t${i}`]: title });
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
