import { graphqlSync } from "graphql";
import { z } from "zod";
import { type Answer, MAX_ITEMS, type Repository } from "./items.ts";
import { createSchema, itemNode } from "./schema.ts";

const requestSchema = z.object({
  query: z.string().trim().min(1),
  variables: z.record(z.string(), z.unknown()).optional().catch(undefined),
  operationName: z.string().optional().catch(undefined),
});

function readRequest(body: string) {
  try {
    return requestSchema.parse(JSON.parse(body));
  } catch {
    return null;
  }
}

function rejection(message: string, size = 0): Answer {
  return { body: { errors: [{ message }] }, size };
}

export interface GraphqlRequest {
  contentType: string;
  body: string;
  /** Makes the first lookup fail while the others succeed. */
  partial: boolean;
}

/** Returns the function that answers `action=wbgraphql`. */
export function graphqlRoute(
  { items, isSite }: Repository,
): (request: GraphqlRequest) => Answer {
  const schema = createSchema(isSite);
  return function answerQuery({ contentType, body, partial }) {
    if (!/^application\/json\s*(;|$)/i.test(contentType)) {
      return rejection("Requests must be sent as 'application/json'");
    }
    const request = readRequest(body);
    if (!request) {
      return rejection("The 'query' field is required and must not be empty");
    }

    let size = 0;
    const redirects: Record<string, string> = {};
    // A returned error nulls its own field or list entry, and nothing else.
    const counted = (lookup: () => object | null) =>
      ++size === 1 && partial ? new Error("Internal server error") : lookup();
    const byId = (id: string) =>
      counted(() => {
        const entity = items.byId(id);
        if (!entity) return new Error(`Item "${id}" does not exist.`);
        if (entity.id !== id) redirects[id] = entity.id;
        return itemNode(entity);
      });
    const result = graphqlSync({
      schema,
      source: request.query,
      variableValues: request.variables,
      operationName: request.operationName,
      rootValue: {
        item: ({ id }: { id: string }) => byId(id),
        itemsById: ({ ids }: { ids: string[] }) => ids.map(byId),
        itemBySitelink: (
          { siteId, title }: Record<"siteId" | "title", string>,
        ) =>
          counted(() => {
            const entity = items.bySitelink(siteId, title);
            return entity ? itemNode(entity) : null;
          }),
      },
    });

    if (size > MAX_ITEMS) {
      const excess = Math.ceil(100 * (size - MAX_ITEMS) / MAX_ITEMS);
      return rejection(
        `The query complexity is ${excess}% over the limit.`,
        size,
      );
    }
    // Wikidata puts its own errors in place of the located ones, so they have no path.
    const errors = result.errors?.map((error) =>
      error.message.endsWith(" does not exist.")
        ? { message: error.message }
        : error
    );
    const extensions = Object.keys(redirects).length > 0
      ? { message: "Redirects have been resolved", redirects }
      : undefined;
    return { body: { errors, data: result.data, extensions }, size };
  };
}
