// Stock exchanges, and how Yahoo spells the symbols of their shares.

export interface Exchange {
  /** Its market identifier code. An item that is not in `items` is recognised by this. */
  mic: string;
  country: string;
  /** Yahoo's, with its dot; empty in the United States. */
  suffix: string;
  items: string[];
}

// Code, country, suffix and Wikidata items. Within a country, the main exchange comes first.
const TABLE = `
XNYS US - Q13677,   XNAS US - Q82059,   XASE US - Q846626,  XTSE CA TO Q818723,  XTSX CA V,
XMEX MX MX Q891559, BVMF BR SA Q796297, XBUE AR BA Q891560, XSGO CL SN Q891561,  XLIM PE LM Q2380045,
XBOG CO CL,         XLON GB L Q171240,  XDUB IE IR Q144458, XMSM IE IR,          XETR DE DE Q819468,
XFRA DE F Q151139,  XPAR FR PA Q2385849, XAMS NL AS Q478720, XBRU BE BR Q1146518, XSWX CH SW Q661834,
XWBO AT VI Q698535, XMIL IT MI Q936563 Q3642744, XMAD ES MC Q617426, XLIS PT LS Q2415561,
XATH GR AT Q755341, XSTO SE ST Q1019992, XOSL NO OL Q909158, XCSE DK CO Q1019983, XHEL FI HE Q581755,
XTAL EE TL Q1433248, XRIS LV RG Q1624698, XLIT LT VS Q600958, XWAR PL WA Q59551,  XPRA CZ PR,
XBUD HU BD Q851259, MISX RU ME Q2632892, XIST TR IS Q1407995, XTAE IL TA Q1507974, XSAU SA SR Q2006583,
XDFM AE AE,         DSMD QA QA,         XCAI EG CA,         XJSE ZA JO Q627514,  XNSE IN NS Q638740,
XBOM IN BO Q638398, XSHG CN SS Q739514, XSHE CN SZ Q517750, XHKG HK HK Q496672,  XTAI TW TW Q548621,
ROCO TW TWO Q5598539, XTKS JP T Q217475, XKRX KR KS Q495372 Q495364, XKOS KR KQ Q491503,
XSES SG SI Q1515558, XKLS MY KL Q43335, XBKK TH BK Q1330208, XIDX ID JK Q1661737, XPHS PH PS Q1526647,
XASX AU AX Q732670, XNZE NZ NZ Q627019`;

export const EXCHANGES: readonly Exchange[] = TABLE.split(",").map((entry) => {
  const [mic = "", country = "", suffix, ...items] = entry.trim().split(" ");
  return { mic, country, suffix: suffix === "-" ? "" : `.${suffix}`, items };
});

/** Numeric tickers have this many digits, with zeros in front. */
const DIGITS: Record<string, number> = {
  ".HK": 4,
  ".KL": 4,
  ".KS": 6,
  ".KQ": 6,
  ".SS": 6,
  ".SZ": 6,
};

export function exchangeOfItem(qid: string): Exchange | undefined {
  return EXCHANGES.find(({ items }) => items.includes(qid));
}

export function exchangeOfMic(mic: string): Exchange | undefined {
  return EXCHANGES.find((exchange) => exchange.mic === mic);
}

/** A ticker as Yahoo spells it with `suffix`; null for text that is no ticker. */
export function yahooSymbol(ticker: string, suffix: string): string | null {
  // Editors sometimes add the exchange, as in "NYSE: BA" or "7203.T".
  let name = ticker.normalize("NFKC").toUpperCase().replace(/^.*:/, "").trim();
  if (suffix && name.endsWith(suffix)) name = name.slice(0, -suffix.length);
  name = name.replace(/[.*]$/, "").replace(/[.\s/_-]+/g, "-");
  if (!/^[A-Z0-9&]{1,12}(-[A-Z0-9]{1,5}){0,2}$/.test(name)) return null;
  const digits = DIGITS[suffix];
  if (digits && /^\d+$/.test(name)) {
    name = name.replace(/^0+/, "").padStart(digits, "0");
  }
  return name + suffix;
}

export interface ParsedSymbol {
  /** As Yahoo spells it: `BRK-B` for `brk.b`, `0700.HK` for `700.HK`. */
  symbol: string;
  exchanges: Exchange[];
  /** The ways in which Wikidata may spell its ticker, the likeliest first. */
  tickers: string[];
}

/** Where a symbol may be listed and under which tickers; null for text that is no share's symbol. */
export function parseSymbol(text: string): ParsedSymbol | null {
  const given = text.trim().toUpperCase();
  const ending = /\.[A-Z]+$/.exec(given)?.[0];
  const suffix = EXCHANGES.find((e) => e.suffix === ending)?.suffix ?? "";
  const symbol = yahooSymbol(given, suffix);
  if (!symbol) return null;
  const name = symbol.slice(0, symbol.length - suffix.length);
  const tickers = [".", " ", "-", "/"].map((mark) =>
    name.replaceAll("-", mark)
  );
  if (DIGITS[suffix]) tickers.push(name.replace(/^0+(?=.)/, ""));
  if (suffix === ".HK") tickers.push(name.padStart(5, "0"));
  if (suffix === ".L") tickers.push(`${name}.`);
  return {
    symbol,
    exchanges: EXCHANGES.filter((e) =>
      e.suffix === suffix || (suffix === ".DE" && e.suffix === ".F")
    ),
    tickers: [...new Set(tickers)],
  };
}

/** `BRK.B` or `700.HK` as Yahoo spells it. A symbol of an unknown exchange, or of no share, is left alone. */
export function respelt(symbol: string): string {
  const ending = /\.[A-Z]{2,}$/.exec(symbol)?.[0];
  const isUnknown = ending &&
    !EXCHANGES.some(({ suffix }) => suffix === ending);
  return isUnknown ? symbol : parseSymbol(symbol)?.symbol ?? symbol;
}
