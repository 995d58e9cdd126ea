import type { Row } from "./tables.ts";

const DECIMAL_POINT = /^[-+]?([1-9]\d{0,2}(,\d{3})+|\d*)(\.\d+)?(e[-+]?\d+)?$/i;

/** NaN for text that is no number with that decimal mark. */
function amountOf(given: string, mark: "." | ","): number {
  const plain = given.normalize("NFKC").replace(/[\s'’]/g, "").replace(
    "−",
    "-",
  );
  const text = mark === "."
    ? plain
    : plain.replace(/[.,]/g, (one) => one === "." ? "," : ".");
  return text && DECIMAL_POINT.test(text)
    ? Number(text.replaceAll(",", ""))
    : NaN;
}

/**
 * Whether one security's trades surely leave none of it. With an amount that cannot be read, or
 * that reads two ways as 1.200 does, it counts as held: following too much does less harm.
 */
export function isSoldOut(trades: Row[]): boolean {
  const totals = ([".", ","] as const).flatMap((mark) => {
    const amounts = trades.flatMap(({ action, quantity }) => {
      const amount = amountOf(quantity, mark);
      if (/sell|sold|split close/i.test(action)) return -Math.abs(amount);
      if (/buy|bought|reinvest|split open|transfer/i.test(action)) {
        return amount;
      }
      return action ? [] : amount;
    });
    const total = amounts.reduce((sum, amount) => sum + amount, 0);
    return amounts.length === 0 || Number.isNaN(total) ? [] : total;
  });
  return totals.length > 0 && totals.every((total) => total < 1e-6);
}
