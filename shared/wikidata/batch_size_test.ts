import assert from "node:assert/strict";
import { gapMs } from "../net/request_turns.ts";
import { BatchSize } from "./batch_size.ts";
import { graphqlRoute } from "./graphql_route.ts";
import { BATCH_LIMIT } from "./route.ts";

function settle(size, latency) {
  for (let i = 0; i < 20; i++) size.note(size.limit, latency(size.limit));
  return size.limit;
}

Deno.test("batches shrink until they are answered within a second, and grow again", () => {
  const size = new BatchSize(gapMs(200));
  const slow = (n) => 150 + 60 * n;
  const limit = settle(size, slow);
  assert.ok(limit >= 8 && slow(limit) < 1000, `${limit}`);
  assert.equal(settle(size, (n) => 100 + n), BATCH_LIMIT);
});

Deno.test("batches stay full when requests are scarce, or when small ones are slow too", () => {
  assert.equal(
    settle(new BatchSize(gapMs(10)), (n) => 150 + 60 * n),
    BATCH_LIMIT,
  );
  assert.equal(settle(new BatchSize(gapMs(200)), () => 1500), BATCH_LIMIT);
});

Deno.test("site ids are sent as literals, and titles as variables", () => {
  const { query, variables } = JSON.parse(
    graphqlRoute.request([{ wiki: "dewiki", title: '"}' }]).body,
  );
  assert.match(query, /siteId:"dewiki"/);
  assert.deepEqual(variables, { t0: '"}' });
});
