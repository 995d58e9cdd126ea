/** A place in degrees, standing for `edits` edits. */
export interface WeightedPoint {
  lat: number;
  lon: number;
  edits: number;
}

export interface KMeansOptions {
  k: number;
  /** The most rounds of one start. */
  iterations: number;
  /** A start has converged when no centre moves further than this, in kilometres. */
  epsilon: number;
  seed: number;
}

export interface Clustering<Point> {
  /** Fewer than `k` when there are fewer places. */
  clusters: { lat: number; lon: number; members: Point[] }[];
  iterations: number;
  converged: boolean;
}

type Vector = [x: number, y: number, z: number];

const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;
const MAX_STARTS = 10;
/** Points times centres, over all starts: a large job gets fewer starts. */
const WORK_PER_ROUND = 500_000;

function vectorOf({ lat, lon }: { lat: number; lon: number }): Vector {
  const radius = Math.cos(lat * RADIANS);
  return [
    radius * Math.cos(lon * RADIANS),
    radius * Math.sin(lon * RADIANS),
    Math.sin(lat * RADIANS),
  ];
}

/** The squared chord, which orders points as the great circle does. */
function gap(a: Vector, b: Vector): number {
  const x = a[0] - b[0], y = a[1] - b[1], z = a[2] - b[2];
  return x * x + y * y + z * z;
}

function kilometres(a: Vector, b: Vector): number {
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(gap(a, b)) / 2));
}

/** Along the great circle. */
export function distanceKm(
  a: { lat: number; lon: number },
  b: { lat: number; lon: number },
): number {
  return kilometres(vectorOf(a), vectorOf(b));
}

/** Numbers in [0, 1): a counter through an integer hash. */
function drawsFrom(seed: number): () => number {
  let counter = seed | 0;
  return () => {
    let bits = counter = counter + 0x9e3779b9 | 0;
    bits = Math.imul(bits ^ bits >>> 16, 0x21f0aaad);
    bits = Math.imul(bits ^ bits >>> 15, 0x735a2d97);
    return ((bits ^ bits >>> 15) >>> 0) / 2 ** 32;
  };
}

interface Mass {
  at: Vector;
  weight: number;
}

/** k-means++: each centre is drawn in proportion to edits times squared distance from those before. */
function firstCentres(masses: Mass[], k: number, draw: () => number): Vector[] {
  const centres: Vector[] = [];
  let odds = masses.map(({ weight }) => 4 * weight);
  while (centres.length < k) {
    let left = draw() * odds.reduce((sum, odd) => sum + odd, 0);
    const centre = masses[odds.findIndex((odd) => (left -= odd) < 0)]?.at;
    if (!centre) break;
    centres.push(centre);
    odds = masses.map(({ at, weight }, i) =>
      Math.min(odds[i]!, weight * gap(at, centre))
    );
  }
  return centres;
}

function nearest(at: Vector, centres: Vector[]): number {
  let best = 0;
  for (let i = 0, least = Infinity; i < centres.length; i++) {
    const distance = gap(at, centres[i]!);
    if (distance >= least) continue;
    least = distance;
    best = i;
  }
  return best;
}

/** The mean of each centre's points, pushed back out to the surface. */
function moveCentres(
  masses: Mass[],
  owners: number[],
  centres: Vector[],
): Vector[] {
  const sums = centres.map((): Vector => [0, 0, 0]);
  masses.forEach(({ at, weight }, i) => {
    const sum = sums[owners[i]!]!;
    sum[0] += weight * at[0];
    sum[1] += weight * at[1];
    sum[2] += weight * at[2];
  });
  return sums.map(([x, y, z], i) => {
    const length = Math.hypot(x, y, z);
    // No points, or points that cancel out, have no mean.
    return length < 1e-9 ? centres[i]! : [x / length, y / length, z / length];
  });
}

function settle(
  masses: Mass[],
  centres: Vector[],
  { iterations: most, epsilon }: KMeansOptions,
) {
  let owners: number[] = [];
  let iterations = 0;
  let converged = false;
  for (; iterations < most && !converged; iterations++) {
    owners = masses.map(({ at }) => nearest(at, centres));
    const moved = moveCentres(masses, owners, centres);
    converged = moved.every((centre, i) =>
      kilometres(centre, centres[i]!) <= epsilon
    );
    centres = moved;
  }
  const cost = masses.reduce(
    (sum, { at, weight }, i) => sum + weight * gap(at, centres[owners[i]!]!),
    0,
  );
  return { centres, owners, iterations, converged, cost };
}

/**
 * Weighted k-means on unit vectors, so that the date line and the poles need no special care.
 * Returns the best of several starts.
 */
export function sphericalKMeans<Point extends WeightedPoint>(
  points: Point[],
  options: KMeansOptions,
): Clustering<Point> {
  const { k, iterations, seed } = options;
  if (!(k >= 1 && iterations >= 1)) {
    throw new RangeError(
      `Cannot cluster with k or iterations under 1: got ${k} and ${iterations}`,
    );
  }
  const masses = points.map((point) => ({
    at: vectorOf(point),
    weight: point.edits,
  }));
  const draw = drawsFrom(seed);
  const starts = Math.min(
    MAX_STARTS,
    Math.ceil(WORK_PER_ROUND / (points.length * k)),
  );
  const best = Array.from(
    { length: starts },
    () => settle(masses, firstCentres(masses, k, draw), options),
  )
    .reduce((a, b) => b.cost < a.cost ? b : a);
  const members = Map.groupBy(points, (_, i) => best.owners[i]!);
  return {
    clusters: [...members].map(([owner, members]) => {
      const [x, y, z] = best.centres[owner]!;
      return {
        lat: Math.atan2(z, Math.hypot(x, y)) / RADIANS,
        lon: Math.atan2(y, x) / RADIANS,
        members,
      };
    }),
    iterations: best.iterations,
    converged: best.converged,
  };
}
