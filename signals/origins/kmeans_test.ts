import assert from "node:assert/strict";
import { sphericalKMeans } from "./kmeans.ts";

const cluster = (points, k, options) =>
  sphericalKMeans(
    points.map(([lat, lon, edits = 1]) => ({ lat, lon, edits })),
    { k, iterations: 50, epsilon: 0, seed: 1, ...options },
  );
const centres = ({ clusters }) =>
  clusters.map(({ lat, lon }) => [Math.round(lat) + 0, Math.round(lon) + 0]);

Deno.test("Places either side of the date line make one cluster, centred between them", () => {
  for (let seed = 0; seed < 20; seed++) {
    assert.deepEqual(
      centres(
        cluster([[-17, 178], [-17, -176], [50, 1], [50, -1]], 2, { seed }),
      ),
      [[-17, -179], [50, 0]],
    );
  }
});

Deno.test("A centre is drawn to the busier place, and can lie at a pole", () => {
  assert.deepEqual(centres(cluster([[0, 0, 3], [0, 8, 1]], 1)), [[0, 2]]);
  assert.equal(centres(cluster([[80, 0], [80, 120], [80, -120]], 1))[0][0], 90);
});

Deno.test("Too few places give fewer clusters, and opposite places a real centre", () => {
  assert.deepEqual(centres(cluster([], 3)), []);
  assert.deepEqual(centres(cluster([[1, 2], [3, 4]], 5)), [[1, 2], [3, 4]]);
  assert.ok(
    centres(cluster([[0, 0], [0, 180]], 1)).flat().every(Number.isFinite),
  );
});

Deno.test("A seed repeats its result, and iterations and epsilon each end a run", () => {
  const points = Array.from(
    { length: 300 },
    (_, i) => [i * 37 % 140 - 70, i * 101 % 360 - 180],
  );
  assert.deepEqual(cluster(points, 6), cluster(points, 6));
  assert.equal(cluster(points, 6, { iterations: 1 }).converged, false);
  const loose = cluster(points, 6, { epsilon: 20_000 });
  assert.deepEqual([loose.iterations, loose.converged], [1, true]);
});
