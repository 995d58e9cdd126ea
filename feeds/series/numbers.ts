export type DecimalMark = "." | ",";

interface Spelled {
  /** Digits, dots and commas. */
  digits: string;
  /** The sign, exponent and any `K` or `M`, as one factor. */
  factor: number;
}

const PLAIN = /^-?\d+(\.\d+)?$/;
const CURRENCY =
  /[A-Z]{0,2}\p{Sc}|^[A-Z]{3} ?(?=[-\d])|(?<=\d ?)(?:[A-Z]{3}|zł|kr\.?|Kč|Ft|TL|pts|руб\.?|円|元|원)$|^(?:Rs\.?|Rp|kr\.?|R) ?/gu;
const NUMBER =
  /^([+-]?) ?([\d.,]*\d[\d.,]*)(?:e([+-]?\d{1,3}))? ?(k|m|b|t|mio\.?|mrd\.?|mn|bn|[万萬亿億])? ?%?$/i;
const SIZES: [suffix: RegExp, size: number][] = [
  [/^k/i, 1e3],
  [/[万萬]/, 1e4],
  [/[亿億]/, 1e8],
  [/^(b|mrd)/i, 1e9],
  [/^m/i, 1e6],
  [/^t/i, 1e12],
];
// Indian grouping has pairs before the last three digits.
const FITS: Record<DecimalMark, RegExp> = {
  ".": /^(\d*|[1-9]\d{0,2}(,\d{2,3})*,\d{3})(\.\d*)?$/,
  ",": /^(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?$/,
};
const MISSING =
  /^([-–—.?_*]*|null|none|nil|nan|nat|#?n[/.]?[ad]\.?( .*)?|<na>|\\n)$/i;

/** Whether a cell is one of the usual ways to say "no value". */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

function spelled(cell: string): Spelled | null {
  if (cell.length > 60) return null;
  if (PLAIN.test(cell) && cell[0] !== "-") return { digits: cell, factor: 1 };
  // Google Trends writes <1 for a value that is above 0.
  if (/^< ?1$/.test(cell)) return { digits: "1", factor: 0.5 };
  const text = cell.normalize("NFKC").replace(/[−–]/g, "-")
    .replace(/^\((.*)\)$/, "-$1").replace(CURRENCY, "")
    .replace(/(?<=\d)[ '’](?=\d{3}(?!\d))/g, "").trim()
    .replace(/^([\d.,]+)-$/, "-$1");
  const [, sign, digits, exponent = 0, suffix = ""] = NUMBER.exec(text) ?? [];
  if (!digits) return null;
  const size = SIZES.find(([known]) => known.test(suffix))?.[1] ?? 1;
  return {
    digits,
    factor: (sign === "-" ? -1 : 1) * size * 10 ** Number(exponent),
  };
}

/** A cell's number, with any currency, grouping or size such as `12.5M`; null for other text. */
export function readNumber(cell: string, mark: DecimalMark): number | null {
  const parts = spelled(cell);
  if (!parts || !FITS[mark].test(parts.digits)) return null;
  const bare = Number(
    parts.digits.replaceAll(mark === "." ? "," : ".", "").replace(",", "."),
  );
  const value = Math.abs(parts.factor) === 1
    ? bare * parts.factor
    : Number((bare * parts.factor).toPrecision(15));
  return Number.isFinite(value) ? value : null;
}

export function isNumber(cell: string): boolean {
  return (readNumber(cell, ".") ?? readNumber(cell, ",")) !== null;
}

export interface Evidence {
  /** How many cells can be read only with each mark. */
  votes: Record<DecimalMark, number>;
  /** The first cell that reads both ways, such as `1.234`. */
  ambiguous?: string;
  /** The first cell that is a whole number above 0 and has no mark. */
  whole?: number;
}

/** What the cells of one column tell of their decimal mark. */
export function weighMarks(cells: string[]): Evidence {
  const evidence: Evidence = { votes: { ".": 0, ",": 0 } };
  for (const cell of cells) {
    const digits = spelled(cell)?.digits;
    if (!digits) continue;
    const [point, comma] = [FITS["."].test(digits), FITS[","].test(digits)];
    if (point !== comma) evidence.votes[point ? "." : ","]++;
    else if (point && /[.,]/.test(digits)) evidence.ambiguous ??= cell;
    else if (Number(digits) > 0) evidence.whole ??= Number(digits);
  }
  return evidence;
}
