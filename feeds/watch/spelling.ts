// Turns the ways in which brokers and terminals write a share into Yahoo's way.
import { EXCHANGES } from "../../shared/wikidata/exchanges.ts";

/** A share as someone wrote it down. */
export interface Security {
  symbol?: string;
  isin?: string;
  exchange?: string;
  currency?: string;
}

/** Yahoo's suffix, the currency, and what brokers and terminals call the exchange. */
const NAMES = [
  ". USD NYSE NASDAQ AMEX ARCA BATS NDQ NSY NMS NYQ UN UW UQ",
  ".TO CAD TSX TSE TOR CN CT",
  ".SA BRL BMFBOVESPA B3 BZ",
  ".MX MXN MEXI BMV MM",
  ".L GBP GBX LSE LON LN UK",
  ".DE EUR XETRA XET ETR IBIS IBIS2 FWB FRA GY GR",
  ".PA EUR SBF EPA FP",
  ".AS EUR AEB EAM AMS NA",
  ".MI EUR BVME MIL BIT IM",
  ".MC EUR BM BME MAD SM",
  ".BR EUR ENEXT.BE EBR BB",
  ".HE EUR HEX HEL FH",
  ".VI EUR VSE VIE AV",
  ".LS EUR BVL ELI",
  ".IR EUR ISED",
  ".SW CHF XVTX SIX SWX EBS VIRTX SW",
  ".ST SEK SFB STO OMXSTO SS",
  ".CO DKK CPH OMXCOP DC",
  ".OL NOK OSE OSL",
  ".WA PLN WSE GPW PW",
  ".TA ILS TASE TLV",
  ".T JPY TSEJ TYO JT",
  ".HK HKD SEHK HKG HKEX",
  ".TW TWD TWSE TPE TT",
  ".KS KRW KRX KSE KS",
  ".KQ KRW KOSDAQ KQ",
  ".SS CNY CNH SSE SHA SEHKNTL",
  ".SZ CNY CNH SZSE SHE SEHKSZSE",
  ".NS INR NSE IS",
  ".BO BSE BOM IB",
  ".SI SGD SGX SP",
  ".JK IDR IDX IJ",
  ".AX AUD ASX",
  ".NZ NZD NZX",
  ".JO ZAR JSE SJ",
  ".SR SAR TADAWUL AB",
].map((line) => {
  const [suffix = "", ...names] = line.split(" ");
  return { suffix: suffix === "." ? "" : suffix, names };
});

const DIGITS: Record<string, number> = {
  ".HK": 4,
  ".KS": 6,
  ".KQ": 6,
  ".SS": 6,
  ".SZ": 6,
};

function suffixesIn(code: string): string[] {
  const there = EXCHANGES.filter(({ mic, country }) =>
    [mic, country].includes(code)
  );
  return [...new Set(there.map(({ suffix }) => suffix))];
}

/** By a broker's name for an exchange, a currency, a market identifier code or a country. */
function suffixesOf(given = ""): string[] {
  const name = given.toUpperCase();
  const named = NAMES.filter(({ names }) => names.includes(name));
  return named.length > 0
    ? named.map(({ suffix }) => suffix)
    : suffixesIn(name);
}

/** Whether text has the form and the check digit of an ISIN. */
export function isIsin(text: string): boolean {
  if (!/^[A-Z]{2}[A-Z\d]{9}\d$/.test(text)) return false;
  const digits = [...text].map((one) => parseInt(one, 36)).join("");
  const sum = [...digits].reverse().reduce((sum, digit, i) => {
    const value = Number(digit) * (i % 2 + 1);
    return sum + (value > 9 ? value - 9 : value);
  }, 0);
  return sum % 10 === 0;
}

/** `-AAPL261218C200`, `AAPL 12/18/2026 200.00 C` or `AAPL 18DEC26 200 C`. */
const OPTION =
  /^[-.+]?([A-Z][A-Z./]{0,5}) *(?:\d{6} ?[CP] ?[\d.]+|[\d/]{8,10} [\d.]+ [CP]|\d\d[A-Z]{3}\d\d [\d.]+ [CP])$/i;

/** The share behind an option, whose news touches the option too. Other symbols stay as they are. */
export function underlyingOf(symbol: string): string {
  return OPTION.exec(symbol.trim())?.[1] ?? symbol.trim();
}

/** A ticker apart from the exchanges that its own spelling names, if it names any. */
function split(symbol: string): [ticker: string, suffixes: string[]] {
  const [, before, after] = /^([A-Z\d]+) ?: ?(.+)$/.exec(symbol) ?? [];
  if (before && after) {
    if (suffixesOf(before).length > 0) return [after, suffixesOf(before)];
    if (suffixesOf(after).length > 0) return [before, suffixesOf(after)];
  }
  const [, ticker = "", ending = ""] = /^(.+)(\.[A-Z]{1,3})$/.exec(symbol) ??
    [];
  if (ending === ".F") return [ticker, [".F", ".DE"]];
  if (EXCHANGES.some(({ suffix }) => suffix && suffix === ending)) {
    return [ticker, [ending]];
  }
  // Reuters ends American shares with .N and .O.
  if (/^\.(N|O|OQ|US)$/.test(ending)) return [ticker, [""]];
  if (ending === ".UK") return [ticker, [".L"]];
  // Bloomberg's `7203 JP Equity`, and Trading 212's `AAPL_US_EQ`.
  const [, name = "", code] =
    /^(.+?)[ _]([A-Z]{2})(?: EQUITY|_EQ)?$/.exec(symbol) ?? [];
  const named = suffixesOf(code).slice(0, 1);
  return named.length > 0 ? [name, named] : [symbol, []];
}

function withSuffix(ticker: string, suffix: string): string {
  const plain = ticker.replace(/[./]$/, "").replace(/[./ ]+/g, "-");
  const digits = /^\d+$/.test(plain) && DIGITS[suffix];
  return (digits ? plain.replace(/^0+/, "").padStart(digits, "0") : plain) +
    suffix;
}

/**
 * The Yahoo symbols that a security may have, likeliest first; none for text that is no symbol.
 * The exchange or currency decides, since BA in pounds is BAE Systems and in dollars Boeing.
 */
export function yahooSpellings(
  { symbol = "", isin = "", exchange, currency }: Security,
): string[] {
  const [ticker, own] = split(symbol.trim().toUpperCase().replace(/^\$/, ""));
  if (!/^[A-Z\d][A-Z\d&]{0,11}([./ -][A-Z\d]{0,3}){0,2}$/.test(ticker)) {
    return [];
  }
  const home = suffixesIn(isin.slice(0, 2)).slice(0, 1);
  const paid = suffixesOf(currency);
  const suffixes = [
    own,
    suffixesOf(exchange),
    home.filter((suffix) => paid.length === 0 || paid.includes(suffix)),
    paid,
  ].find((found) => found.length > 0) ??
    // The same letters in New York would be another company.
    (/^[A-Z]{3}$/i.test(currency ?? "") ? [] : [""]);
  const spellings = suffixes
    // TSE is Toronto to some, and Tokyo to others.
    .map((suffix) => suffix === ".TO" && /^\d/.test(ticker) ? ".T" : suffix)
    .map((suffix) => withSuffix(ticker, suffix));
  // Fidelity writes BRK.B as BRKB.
  const classed = /^([A-Z]{2,4})([AB])$/.exec(spellings[0] ?? "");
  return classed ? [...spellings, `${classed[1]}-${classed[2]}`] : spellings;
}
