// What pandas, R, SQL and spreadsheets write for a missing value.
const MISSING = /^(nan|nat|na|n\/a|#n\/a|<na>|null|none|\\n)$/i;
const TRUE =
  /^(true|t|yes|y|1(\.0)?|wahr|vrai|verdadero|verdadeiro|vero|waar|истина)$/i;
const FALSE = /^(false|f|no|n|0(\.0)?|falsch|faux|falso|onwaar|ложь)$/i;

/** A cell as text, where any word may be meant: there are articles called "NaN" and "1984". */
export function textOf(value: unknown): string | undefined {
  if (typeof value === "number") return String(value);
  return typeof value === "string" ? value : undefined;
}

/** A cell that holds an id, a date or a keyword, where "NaN" and "NULL" mean nothing. */
export function codeOf(value: unknown): string | undefined {
  const text = textOf(value)?.normalize("NFKC").trim();
  return !text || MISSING.test(text) ? undefined : text;
}

/** A whole number, also as `12.0` or `1,234,567`. `1.35E+09` has lost digits, and is none. */
export function integerOf(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  if (typeof value !== "string") return undefined;
  if (/^\d+$/.test(value)) return Number(value);
  const text =
    codeOf(value)?.replace("\u2212", "-").replace(/[.,]0{1,2}$/, "") ?? "";
  const [, decimals = "", exponent] =
    /^-?\d(?:\.(\d+))?e\+?(\d+)$/i.exec(text) ?? [];
  if (exponent) {
    return decimals.length >= Number(exponent) ? Number(text) : undefined;
  }
  return /^[+-]?(\d+|\d{1,3}([,.'\s]\d{3})+)$/.test(text)
    ? Number(text.replace(/[,.'\s]/g, ""))
    : undefined;
}

/** A keyword or a wiki's name, however it was typed. */
export function keywordOf(value: unknown): string | undefined {
  return codeOf(value)?.toLowerCase().replace(/\.$/, "");
}

export function decimalOf(value: unknown): number | undefined {
  const number = Number(codeOf(value)?.replace(",", "."));
  return Number.isFinite(number) ? number : undefined;
}

export function flagOf(value: unknown): boolean | undefined {
  if (typeof value === "boolean") return value;
  const text = codeOf(value);
  if (!text) return undefined;
  return TRUE.test(text) ? true : FALSE.test(text) ? false : undefined;
}
