const FEW_EDITS = [1, 2, 5, 10, 20, 50];

/** The lowest count of each of six shades. Steps are geometric, since a few countries get most edits. */
export function shadeBreaks(highest: number): number[] {
  if (highest < 300) return FEW_EDITS;
  const steps: number[] = [];
  for (let power = 1; power <= highest; power *= 10) {
    steps.push(power, 3 * power);
  }
  return [1, ...steps.filter((step) => step <= highest).slice(-5)];
}

/** 0 for no edits, and up to 6. */
export function shadeOf(count: number, breaks: number[]): number {
  return breaks.filter((lowest) => count >= lowest).length;
}
