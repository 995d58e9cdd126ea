import assert from "node:assert/strict";
import { scratchFolder } from "../../../testing/cli.ts";
import { yahooSpellings } from "../spelling.ts";
import { readPositions } from "./read.ts";

/** Each position as its likeliest symbol, its ISIN, or its problem. */
async function understood(content) {
  using folder = scratchFolder();
  const { positions } = await readPositions(folder.write("p.csv", content));
  return positions.map((one) =>
    one.problem ?? yahooSpellings(one)[0] ?? one.isin ?? `? ${one.symbol}`
  );
}

const FUND = "it is a fund, not a company";

const EXPORTS = {
  Fidelity: [
    `\ufeffAccount Number,Account Name,Symbol,Description,Quantity,Last Price,Current Value,Type\r
Z1,Individual,SPAXX**,HELD IN MONEY MARKET,,,$49.00,Cash,\r
Z1,Individual,BA,BOEING CO,10,$180.00,"$1,800.00",Cash,\r
Z1,Individual, -AAPL261218C200,AAPL DEC 18 2026 $200 CALL,1,$5.00,$500.00,Margin,\r
Z2,Roth IRA,BA,BOEING CO,1,$180.00,$180.00,Cash,\r
Z2,Roth IRA,CASH,PATHWARD FINANCIAL INC,1,$70.00,$70.00,Cash,\r
Z2,Roth IRA,Pending Activity,,,,$-25.00,,\r
\r
"The data in this spreadsheet is for your use alone, and is no advice."\r
"Date downloaded Oct-07-2026 10:45 p.m ET"\r\n`,
    ["BA", "AAPL", "CASH"],
  ],
  Schwab: [
    `"Positions for All-Accounts as of 12:33 PM ET, 2026/05/04","","",""
"Individual ...123","","",""
"Symbol","Description","Qty (Quantity)","Security Type"
"BRK/B","BERKSHIRE HATHAWAY CLASS B","2","Equity"
"SCHB","SCHWAB US BROAD MARKET","1,200","ETFs & Closed End Funds"
"Cash & Cash Investments","--","--","Cash and Money Market"
"Account Total","--","--","--"

"Roth Contributory IRA ...456"
"Symbol","Description","Qty (Quantity)","Security Type"
"TSM 12/18/2026 200.00 C","CALL TAIWAN SEMI","1","Option"`,
    ["BRK-B", FUND, "TSM"],
  ],
  "Interactive Brokers": [
    `Statement,Header,Field Name,Field Value
Statement,Data,Period,"July 25, 2026"
Mark-to-Market Performance Summary,Header,Asset Category,Symbol,Prior Quantity
Mark-to-Market Performance Summary,Data,Stocks,GONE,5
Open Positions,Header,DataDiscriminator,Asset Category,Currency,Symbol,Quantity
Open Positions,Data,Summary,Stocks,GBP,BA.,100
Open Positions,Data,Summary,Stocks,EUR,ALV,3
Open Positions,Data,Lot,Stocks,EUR,ALV,3
Open Positions,Total,,Stocks,EUR,,
Open Positions,Data,Summary,Stocks,HKD,700,100
Open Positions,Data,Summary,Stocks,USD,BRK B,1
Dividends,Header,Currency,Date,Description,Amount
Dividends,Data,USD,2026-05-15,MSFT Cash Dividend,220
Trades,Header,DataDiscriminator,Asset Category,Currency,Symbol,Quantity,T. Price
Trades,Data,Order,Stocks,USD,GONE,-5,10
Financial Instrument Information,Header,Asset Category,Symbol,Description,Conid,Security ID,Listing Exch
Financial Instrument Information,Data,Stocks,ALV,ALLIANZ SE-REG,1,DE0008404005,IBIS
Financial Instrument Information,Data,Stocks,GONE,SOLD INC,2,,NYSE`,
    ["BA.L", "ALV.DE", "0700.HK", "BRK-B"],
  ],
  Vanguard: [
    `Account Number,Investment Name,Symbol,Shares,Share Price,Total Value,
1,VANGUARD FEDERAL MONEY MARKET FUND,VMFXX,500,1,500,
1,APPLE INC,AAPL,8,200,1600,
1,U S TREASURY BILL,null,1000,0.99,990,


Account Number,Trade Date,Transaction Type,Investment Name,Symbol,Shares,
1,2026-03-02,Buy,SOLD SINCE INC,GONE,4,`,
    ["AAPL", "it has no symbol or ISIN"],
  ],
  Degiro: [
    `Product,Symbool/ISIN,Aantal,Slotkoers,Lokale waarde,,Waarde in EUR
CASH & CASH FUND & FTX CASH (EUR),,,,EUR,"12,34","12,34"
ASML HOLDING,NL0010273215,2,"677,40",EUR,"1354,80","1354,80"
VANGUARD FTSE ALL-WORLD UCITS ETF,IE00BK5BQT80,9,"100,00",EUR,"900,00","900,00"`,
    ["NL0010273215", FUND],
  ],
  "Trading 212": [
    `Action,Time,ISIN,Ticker,Name,No. of shares,Currency (Price / share),Currency (Total)
Deposit,2026-01-02 10:00:00,,,,,,GBP
Market buy,2026-01-05 15:00:00,US0378331005,AAPL,Apple,0.3,USD,GBP
Market buy,2026-01-05 15:01:00,US5949181045,MSFT,Microsoft,0.1,USD,GBP
Limit buy,2026-01-06 15:01:00,US5949181045,MSFT,Microsoft,0.2,USD,GBP
Market buy,2026-01-07 09:00:00,GB0002634946,BA,BAE Systems,10,GBX,GBP
Dividend (Dividend),2026-02-01 09:00:00,US5949181045,MSFT,Microsoft,0.3,USD,GBP
Market sell,2026-02-05 15:00:00,US5949181045,MSFT,Microsoft,0.3,USD,GBP`,
    ["AAPL", "the file's trades leave none", "BA.L"],
  ],
  "a sheet of one's own": [
    "Mein Depot\n\nName;Ticker;Börse;Stück\nSAP;sap;Xetra;1,5\nToyota;7203;TSE;100\nSumme;Summe;;\n",
    ["SAP.DE", "7203.T"],
  ],
  "one symbol a line": [
    "# mine\nba\n\n2330.tw  # chips\nBRK.B\nCODE\nUS0378331005\nBA\nmy best ideas\n",
    ["BA", "2330.TW", "BRK-B", "CODE", "US0378331005", "? my best ideas"],
  ],
  "trades with odd amounts": [
    'Action;Ticker;Name;Shares\nBuy;AA;A;1.200\nSell;AA;A;900,5\nBuy;BB;"B\nInc";２\nSell;BB;B;2,0\nBuy;CC;C;n/a',
    ["AA", "the file's trades leave none", "CC"],
  ],
  "symbols with amounts": ["BA,10,USD\nTSM,5,USD", ["BA", "TSM"]],
  TradingView: ["###CHIPS,NASDAQ:NVDA,TWSE:2330,LSE:BP.", [
    "NVDA",
    "2330.TW",
    "BP.L",
  ]],
};

for (const [broker, [content, expected]] of Object.entries(EXPORTS)) {
  Deno.test(`positions are read from ${broker}`, async () => {
    assert.deepEqual(await understood(content), expected);
  });
}

Deno.test("a file without securities, or with too many, is refused with the reason", async () => {
  await assert.rejects(understood("\n"), /names no security/);
  await assert.rejects(understood("Symbol,Qty\nTotal,3"), /names no security/);
  const many = Array.from({ length: 5001 }, (_, i) => `S${i}`).join("\n");
  await assert.rejects(understood(many), /5001 securities, over the limit/);
});

Deno.test("a share is spelt as Yahoo spells it, and never moved to another exchange", () => {
  const spellings = [
    [{ symbol: "7203 JP Equity" }, ["7203.T"]],
    [{ symbol: "AAPL_US_EQ" }, ["AAPL"]],
    [{ symbol: "AAPL.O" }, ["AAPL"]],
    [{ symbol: "$tsm" }, ["TSM"]],
    [{ symbol: "BRKB" }, ["BRKB", "BRK-B"]],
    [{ symbol: "VOLV B", currency: "SEK" }, ["VOLV-B.ST"]],
    [{ symbol: "00700.HK" }, ["0700.HK"]],
    [{ symbol: "TEVA.TA" }, ["TEVA.TA"]],
    [{ symbol: "600519", isin: "CNE0000018R8" }, ["600519.SS"]],
    [{ symbol: "SAN", exchange: "XMAD" }, ["SAN.MC"]],
    [{ symbol: "BT.A.L" }, ["BT-A.L"]],
    [{ symbol: "AIR", isin: "FR0000120271", currency: "EUR" }, ["AIR.PA"]],
    [{ symbol: "ASML", isin: "NL0010273215", currency: "USD" }, ["ASML"]],
    [{ symbol: "ENB", currency: "CAD" }, ["ENB.TO"]],
    [{ symbol: "BA", exchange: "Nairobi", currency: "KES" }, []],
  ];
  for (const [security, expected] of spellings) {
    assert.deepEqual(yahooSpellings(security), expected);
  }
});
