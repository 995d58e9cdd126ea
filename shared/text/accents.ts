// Lets a search typed without accents find a name that has them, and the reverse.

/** Letters whose stroke or bar Unicode does not count as an accent. */
const STROKED = new Map(
  [..."øłđħŧı"].map((letter, i) => [letter, "oldhti"[i]]),
);

/** In lower case, and without the accents of Latin letters. Other scripts keep theirs, which make other letters. */
export function unaccented(text: string): string {
  return text.toLowerCase().normalize("NFD")
    .replace(/(?<=[a-z])\p{M}+/gu, "").normalize()
    .replace(/./gu, (letter) => STROKED.get(letter) ?? letter);
}

const range = (first: number, last: number) =>
  Array.from(
    { length: last - first + 1 },
    (_, i) => String.fromCodePoint(first + i),
  );

/** The accented letters of Europe's languages, and those with Vietnamese's besides. */
const COMMON = [...range(0xc0, 0x17f), ...range(0x218, 0x21b)];
const ALL = [...COMMON, ...range(0x1a0, 0x1b0), ...range(0x1e00, 0x1ef9)];

const [COMMON_FORMS, ALL_FORMS] = [COMMON, ALL].map((letters) =>
  Map.groupBy(letters, unaccented)
);

/** A plain letter and its commonly accented forms, all in its own case. */
export function formsOf(letter: string): string[] {
  const isLower = (form: string) => form === form.toLowerCase();
  const accented = COMMON_FORMS?.get(letter.toLowerCase()) ?? [];
  return [
    ...new Set([
      letter,
      ...accented.filter((form) => isLower(form) === isLower(letter)),
    ]),
  ];
}

/** A regular expression, for Postgres too, that finds `text` in any case and with any accents. */
export function patternOf(text: string): string {
  return [...unaccented(text)].map((letter) => {
    if (!/\p{L}/u.test(letter)) {
      return letter.replace(/[$()*+.?[\\\]^{|}]/, "\\$&");
    }
    const upper = [...letter.toUpperCase()];
    const forms = [
      letter,
      upper.length === 1 ? upper : [],
      ALL_FORMS?.get(letter) ?? [],
    ];
    return `[${[...new Set(forms.flat())].join("")}]`;
  }).join("");
}
