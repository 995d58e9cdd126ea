import {
  assertScalarType,
  buildSchema,
  GraphQLError,
  type GraphQLSchema,
  valueFromASTUntyped,
} from "graphql";
import { isRecord } from "../../shared/domain/edit.ts";
import type { Entity, Snak, Statement } from "../entity.ts";
import { ITEM_ID } from "./items.ts";

// The part of Wikidata's schema that Editwire could use, under the same names and types.
const TYPES = `
  scalar ItemId
  scalar PropertyId
  scalar SiteId
  scalar LanguageCode
  enum Rank { PREFERRED NORMAL DEPRECATED }
  enum ValueType { VALUE SOME_VALUE NO_VALUE }

  type Query {
    item(id: ItemId!): Item
    itemsById(ids: [ItemId!]!): [Item]!
    itemBySitelink(siteId: SiteId!, title: String!): Item
  }
  type Item {
    id: ItemId!
    label(languageCode: LanguageCode!): String
    description(languageCode: LanguageCode!): String
    sitelink(siteId: SiteId!): Sitelink
    statements(propertyId: PropertyId!): [Statement]!
  }
  type Sitelink { title: String! }

  interface PropertyValuePair { valueType: ValueType!, value: Value }
  type Qualifier implements PropertyValuePair { valueType: ValueType!, value: Value }
  type Statement implements PropertyValuePair {
    rank: Rank!
    valueType: ValueType!
    value: Value
    qualifiers(propertyId: PropertyId!): [Qualifier]!
  }

  union Value = ItemValue | GlobeCoordinateValue | TimeValue | StringValue
    | ExternalIdValue | QuantityValue | UnknownValue
  type ItemValue { id: String! }
  type GlobeCoordinateValue {
    latitude: Float!, longitude: Float!, precision: Float, globe: String!
  }
  type TimeValue { time: String!, precision: Int! }
  type QuantityValue { amount: String!, unit: String! }
  type StringValue { content: String! }
  type ExternalIdValue { content: String! }
  type UnknownValue { content: String! }
`;

/** The schema, with ids checked before execution: one bad id fails the whole request. */
export function createSchema(isSite: (id: string) => boolean): GraphQLSchema {
  const schema = buildSchema(TYPES);
  const restrict = (name: string, noun: string, test: typeof isSite) => {
    const scalar = assertScalarType(schema.getType(name));
    scalar.parseValue = (value) => {
      if (typeof value === "string" && test(value)) return value;
      throw new GraphQLError(
        `Cannot represent the following value as ${noun}: ${
          JSON.stringify(value)
        }`,
      );
    };
    scalar.parseLiteral = (node) =>
      scalar.parseValue(valueFromASTUntyped(node));
  };
  restrict("SiteId", "site ID", isSite);
  restrict("ItemId", "Item ID", (id) => ITEM_ID.test(id));
  restrict("PropertyId", "Property ID", (id) => /^P[1-9]\d*$/.test(id));
  return schema;
}

const VALUE_TYPES = {
  value: "VALUE",
  somevalue: "SOME_VALUE",
  novalue: "NO_VALUE",
};

const TYPE_NAMES: Record<string, string> = {
  "wikibase-entityid": "ItemValue",
  globecoordinate: "GlobeCoordinateValue",
  time: "TimeValue",
  quantity: "QuantityValue",
};

function valueOf({ datavalue, datatype }: Snak): object | null {
  if (!datavalue) return null;
  const { type, value } = datavalue;
  if (typeof value === "string") {
    const external = datatype === "external-id";
    return {
      __typename: external ? "ExternalIdValue" : "StringValue",
      content: value,
    };
  }
  return TYPE_NAMES[type] && isRecord(value)
    ? { __typename: TYPE_NAMES[type], ...value }
    : { __typename: "UnknownValue", content: JSON.stringify(value) };
}

function snakNode(snak: Snak): object {
  return { valueType: VALUE_TYPES[snak.snaktype], value: valueOf(snak) };
}

type ByProperty = { propertyId: string };
type ByLanguage = { languageCode: string };

function statementNode({ mainsnak, rank, qualifiers }: Statement): object {
  return {
    ...snakNode(mainsnak),
    rank: rank.toUpperCase(),
    qualifiers: ({ propertyId }: ByProperty) =>
      qualifiers?.[propertyId]?.map(snakNode) ?? [],
  };
}

/** An entity as the schema's `Item`. */
export function itemNode(entity: Entity): object {
  return {
    id: entity.id,
    label: ({ languageCode }: ByLanguage) =>
      entity.labels?.[languageCode]?.value,
    description: ({ languageCode }: ByLanguage) =>
      entity.descriptions?.[languageCode]?.value,
    sitelink: ({ siteId }: { siteId: string }) => entity.sitelinks?.[siteId],
    statements: ({ propertyId }: ByProperty) =>
      entity.claims?.[propertyId]?.map(statementNode) ?? [],
  };
}
