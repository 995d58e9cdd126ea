import type { Profile } from "./profile.ts";
import { areNear, areTied, regionTie, STORY_REACH } from "./ties.ts";

/**
 * The story of each alert, by id: the first raised of all that are tied to it, directly or through
 * others. A region is tied to one alert at most, so that it cannot join two stories of its country.
 */
export function groupStories(profiles: Profile[]): Map<string, string> {
  const alerts = profiles.toSorted((a, b) =>
    +a.detected_at - +b.detected_at || (a.id < b.id ? -1 : 1)
  );
  const earlier = alerts.map((_, index) => index);
  const firstOf = (index: number): number => {
    while (earlier[index] !== index) index = earlier[index] ?? index;
    return index;
  };
  const join = (a: number, b: number) => {
    const firsts = [firstOf(a), firstOf(b)];
    for (const index of [a, b, ...firsts]) earlier[index] = Math.min(...firsts);
  };

  const regions = new Map<number, { index: number; tie: number }>();
  const offer = (region: number, index: number, tie: number) => {
    if (tie > (regions.get(region)?.tie ?? 0)) {
      regions.set(region, { index, tie });
    }
  };
  for (const [i, a] of alerts.entries()) {
    for (let j = i + 1, b; (b = alerts[j]); j++) {
      if (+b.detected_at - +a.detected_at > STORY_REACH) break;
      if (!areNear(a, b) || a.kind === "region" && b.kind === "region") {
        continue;
      }
      if (a.kind === "region") offer(i, j, regionTie(a, b));
      else if (b.kind === "region") offer(j, i, regionTie(b, a));
      else if (areTied(a, b)) join(i, j);
    }
  }
  for (const [region, { index }] of regions) join(region, index);
  return new Map(
    alerts.map(({ id }, index) => [id, alerts[firstOf(index)]?.id ?? id]),
  );
}
