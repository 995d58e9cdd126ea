import type { Profile } from "./profile.ts";
import { areNear, articleTie, regionTie, STORY_REACH } from "./ties.ts";

/**
 * The story of each alert, by id: the first raised of all that are tied to it, directly or through
 * others. What unrelated stories have in common must not join them, so a region or a country's
 * article is tied to one alert at most, and an old article to one of the new ones that mention it.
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

  // For each alert that has to choose, its firmest tie, and of equal ones the first.
  const chosen = new Map<number, { index: number; tie: number }>();
  const offer = (chooser: number, index: number, tie: number) => {
    if (tie > (chosen.get(chooser)?.tie ?? 0)) {
      chosen.set(chooser, { index, tie });
    }
  };
  const tieArticles = (i: number, a: Profile, j: number, b: Profile) => {
    const tie = articleTie(a, b);
    if (!tie) return;
    const firmness = tie === "firm" ? 2 : 1;
    if (a.subject === b.subject) return join(i, j);
    if (a.isCountry !== b.isCountry) {
      return a.isCountry ? offer(i, j, firmness) : offer(j, i, firmness);
    }
    if (tie === "firm") join(i, j);
    const [isNew, otherIsNew] = [a, b].map((p) => !!p.evidence.new_article);
    if (isNew && !otherIsNew) offer(j, i, firmness);
    if (otherIsNew && !isNew) offer(i, j, firmness);
  };
  for (const [i, a] of alerts.entries()) {
    for (let j = i + 1, b; (b = alerts[j]); j++) {
      if (+b.detected_at - +a.detected_at > STORY_REACH) break;
      if (!areNear(a, b) || a.kind === "region" && b.kind === "region") {
        continue;
      }
      if (a.kind === "region") offer(i, j, regionTie(a, b));
      else if (b.kind === "region") offer(j, i, regionTie(b, a));
      else tieArticles(i, a, j, b);
    }
  }
  for (const [chooser, { index }] of chosen) join(chooser, index);
  return new Map(
    alerts.map(({ id }, index) => [id, alerts[firstOf(index)]?.id ?? id]),
  );
}
