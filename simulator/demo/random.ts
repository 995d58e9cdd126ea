/** A repeatable source of numbers from 0 up to, not including, 1. */
export type Random = () => number;

const GOLDEN_RATIO = 0x9e3779b9;

function scramble(bits: number): number {
  bits = Math.imul(bits ^ bits >>> 16, 0x85ebca6b);
  bits = Math.imul(bits ^ bits >>> 13, 0xc2b2ae35);
  return (bits ^ bits >>> 16) >>> 0;
}

/** The same key always gives the same numbers. */
export function seeded(key: string): Random {
  // Two words of state: with one, seconds a few days apart would repeat each other.
  let counter = 1;
  let mask = 2;
  for (let index = 0; index < key.length; index++) {
    counter = scramble(counter + key.charCodeAt(index));
    mask = scramble(mask ^ counter);
  }
  return () => {
    counter = counter + GOLDEN_RATIO | 0;
    return scramble(scramble(counter) ^ mask) / 2 ** 32;
  };
}

export function below(random: Random, limit: number): number {
  return Math.floor(random() * limit);
}

/** With a `skew` above 1, the earlier a choice stands, the more often it is taken. */
export function pick<T>(random: Random, choices: readonly T[], skew = 1): T {
  const choice = choices[Math.floor(random() ** skew * choices.length)];
  if (choice === undefined) throw new RangeError("Cannot pick from nothing");
  return choice;
}

/** How many independent events fall in a period that has `mean` on average. */
export function poisson(random: Random, mean: number): number {
  let count = 0;
  let elapsed = 0;
  while ((elapsed -= Math.log(1 - random())) < mean) count++;
  return count;
}

export function uuid(random: Random): string {
  return "xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx"
    .replace(/x/g, () => below(random, 16).toString(16));
}

/** A draw from the standard normal distribution. */
export function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) *
    Math.cos(2 * Math.PI * random());
}

export function shuffled<T>(random: Random, items: readonly T[]): T[] {
  return items.map((item) => ({ item, rank: random() }))
    .sort((a, b) => a.rank - b.rank).map(({ item }) => item);
}
