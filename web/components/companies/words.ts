const CENTS = new Intl.NumberFormat("en", {
  minimumFractionDigits: 2,
  maximumFractionDigits: 2,
});
const SMALL = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

export const formatPrice = (price: number): string =>
  (Math.abs(price) < 1 ? SMALL : CENTS).format(price);

/** A day's readers as a multiple of the usual: `1.2×`, `96×`. */
export function formatMultiple(views: number, usual: number): string {
  const ratio = views / Math.max(1, usual);
  return `${ratio.toFixed(ratio < 9.95 ? 1 : 0)}×`;
}

/** Words for a command line. `^GSPC` and `M&M.NS` mean something to a shell unless they are quoted. */
export function shellWords(symbols: string[]): string {
  return symbols.map((one) => /[\^&=]/.test(one) ? `"${one}"` : one).join(" ");
}
