import { isRecord } from "../../shared/domain/edit.ts";
import type { Entity, Snak } from "../entity.ts";
import { type Answer, apiError, type Items } from "./items.ts";

const LONGEST_QUERY = 300;
const MAX_RESULTS = 500;
const KEYWORD = /haswbstatement:(?:"([^"]*)"|(\S+))/g;

function textOf({ datavalue }: Snak): unknown {
  return isRecord(datavalue?.value) ? datavalue.value.id : datavalue?.value;
}

/** Whether an item has `P414`, `P414=Q82059` or `P414=Q82059[P249=AAPL]`, at any rank, ended or not. */
function hasStatement(entity: Entity, wanted: string): boolean {
  const property = wanted.split("=", 1)[0] ?? "";
  return entity.claims?.[property.toUpperCase()]?.some(
    ({ mainsnak, qualifiers }) => {
      const plain = `${property}=${textOf(mainsnak)}`;
      const qualified = Object.entries(qualifiers ?? {}).flatMap((
        [name, snaks],
      ) => snaks.map((snak) => `${plain}[${name}=${textOf(snak)}]`));
      return [property, plain, ...qualified].some((indexed) =>
        indexed.toLowerCase() === wanted.toLowerCase()
      );
    },
  ) ?? false;
}

function hasWord(
  { labels = {}, sitelinks = {} }: Entity,
  word: string,
): boolean {
  const names = [
    ...Object.values(labels).map(({ value }) => value),
    ...Object.values(sitelinks).map(({ title }) => title),
  ];
  return names.join(" ").toLowerCase().split(/[^\p{L}\p{N}]+/u).includes(word);
}

/** Answers `list=search`, for words and `haswbstatement`. */
export function search(params: URLSearchParams, items: Items): Answer {
  const query = params.get("srsearch") ?? "";
  if (!query) {
    return apiError("missingparam", 'The "srsearch" parameter must be set.');
  }
  if (query.length > LONGEST_QUERY) {
    return apiError(
      "cirrussearch-query-too-long",
      `Search request is longer than the maximum allowed length. (Actual: ${query.length}; allowed: ${LONGEST_QUERY})`,
    );
  }
  const conditions = Array.from(
    query.matchAll(KEYWORD),
    ([, quoted, bare]) => (quoted ?? bare ?? "").split("|"),
  );
  const words = query.replace(KEYWORD, " ").toLowerCase().match(/\S+/g) ?? [];
  const found = [...items.all()].filter((entity) =>
    conditions.every((any) => any.some((one) => hasStatement(entity, one))) &&
    words.every((word) => hasWord(entity, word))
  );
  const limit = Math.min(Number(params.get("srlimit") ?? 10), MAX_RESULTS);
  return {
    body: {
      batchcomplete: true,
      query: {
        searchinfo: { totalhits: found.length },
        search: found.slice(0, limit).map(({ id }) => ({ ns: 0, title: id })),
      },
    },
    size: 0,
  };
}
