import type { Entity } from "../entity.ts";
import {
  type Answer,
  apiError,
  ITEM_ID,
  MAX_ITEMS,
  type Repository,
} from "./items.ts";

const DEFAULT_PROPS = "info|sitelinks|aliases|labels|descriptions|claims";

/** Values are separated by `|`, or by U+001F when the list starts with one. */
function valuesOf(text: string | null): string[] {
  if (!text) return [];
  return text.startsWith("\x1f")
    ? text.slice(1).split("\x1f")
    : text.split("|");
}

function only<T>(all: Record<string, T> | undefined, keys: string[]) {
  return Object.fromEntries(
    Object.entries(all ?? {}).filter(([key]) =>
      keys.length === 0 || keys.includes(key)
    ),
  );
}

function present(entity: Entity, params: URLSearchParams): object {
  const props = valuesOf(params.get("props") ?? DEFAULT_PROPS);
  const languages = valuesOf(params.get("languages"));
  const parts = {
    labels: only(entity.labels, languages),
    descriptions: only(entity.descriptions, languages),
    aliases: {},
    claims: entity.claims ?? {},
    sitelinks: only(entity.sitelinks, valuesOf(params.get("sitefilter"))),
  };
  return {
    ...props.includes("info") &&
      { ns: 0, title: entity.id, modified: entity.modified },
    type: "item",
    id: entity.id,
    ...Object.fromEntries(
      Object.entries(parts).filter(([name]) => props.includes(name)),
    ),
  };
}

/** Answers `action=wbgetentities`. */
export function getEntities(
  params: URLSearchParams,
  { items, isSite }: Repository,
): Answer {
  for (const name of ["ids", "sites", "titles", "sitefilter", "languages"]) {
    if (valuesOf(params.get(name)).length > MAX_ITEMS) {
      return apiError(
        "toomanyvalues",
        `Too many values supplied for parameter "${name}". The limit is ${MAX_ITEMS}.`,
        { parameter: name, limit: MAX_ITEMS },
      );
    }
  }
  const ids = valuesOf(params.get("ids"));
  const sites = valuesOf(params.get("sites"));
  const titles = valuesOf(params.get("titles"));
  const unknown = sites.find((site) => !isSite(site));
  if (unknown !== undefined) {
    return apiError(
      "badvalue",
      `Unrecognized value for parameter "sites": ${unknown}.`,
    );
  }
  if (ids.length === 0 && (sites.length === 0 || titles.length === 0)) {
    return apiError("param-missing", "Give ids, or both sites and titles.");
  }
  if (sites.length > 1 && titles.length > 1 && sites.length !== titles.length) {
    return apiError(
      "params-illegal",
      "Give one site, one title, or as many sites as titles.",
    );
  }
  const invalid = ids.find((id) => !ITEM_ID.test(id));
  if (invalid !== undefined) {
    return apiError("no-such-entity", `Invalid id: ${invalid}`, {
      id: invalid,
    });
  }

  const missing = params.get("formatversion") === "2" ? true : "";
  const entities: Record<string, object> = {};
  for (const id of ids) {
    const entity = items.byId(id);
    entities[id] = entity
      ? {
        ...entity.id !== id && { redirects: { from: id, to: entity.id } },
        ...present(entity, params),
      }
      : { id, missing };
  }
  let misses = 0;
  for (const site of new Set(sites)) {
    for (const title of new Set(titles)) {
      const entity = items.bySitelink(site, title);
      if (entity) entities[entity.id] = present(entity, params);
      else entities[--misses] = { site, title, missing };
    }
  }
  return {
    body: { entities, success: 1 },
    size: ids.length + sites.length * titles.length,
  };
}
