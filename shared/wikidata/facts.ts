import type { ItemFacts } from "../domain/place_fields.ts";
import type { Item } from "./item.ts";
import type { GetItem } from "./locate.ts";

// Beyond three levels, classes are as general as "entity" and say nothing of the topic.
const MAX_LEVELS = 3;
const MAX_SUPERCLASSES = 60;
const MAX_VALUES = 30;

/** What an item says of itself, without superclasses. */
export function ownFacts({ values, description }: Item): ItemFacts {
  const some = (qids: string[] = []) => qids.slice(0, MAX_VALUES);
  return {
    classes: some([...values.P31 ?? [], ...values.P279 ?? []]),
    occupations: some(values.P106),
    industries: some(values.P452),
    superclasses: [],
    description,
  };
}

/** Adds the P279 ancestors that `getItem` gives. */
export async function withSuperclasses(
  facts: ItemFacts,
  getItem: GetItem,
): Promise<ItemFacts> {
  let level = [...facts.classes, ...facts.occupations, ...facts.industries];
  const seen = new Set(level);
  const superclasses: string[] = [];
  for (let depth = 0; depth < MAX_LEVELS && level.length > 0; depth++) {
    const items = await Promise.all(
      level.map((qid) => getItem(qid)),
    );
    const parents = new Set(items.flatMap((item) => item?.values.P279 ?? []));
    level = [...parents.difference(seen)].slice(
      0,
      MAX_SUPERCLASSES - superclasses.length,
    );
    for (const qid of level) seen.add(qid);
    superclasses.push(...level);
  }
  return { ...facts, superclasses };
}
