import { columnName } from "../../shared/files/table.ts";

/**
 * Only this much of a heading is read: any cell may be tried as one, and the
 * search for a unit is slow on long text.
 */
const MAX_HEADING_LENGTH = 200;

/** One spelling for `Último`, `<ULTIMO>` and `Último (R$)`: without accents, punctuation or a unit. */
export function headingKey(heading: string): string {
  const plain = heading.slice(0, MAX_HEADING_LENGTH).normalize("NFKD").replace(
    /(?<=\S) *[([].*[)\]]\W*$/,
    "",
  )
    .replace(/ı/g, "i").replace(/ł/gi, "l").replace(/ø/gi, "o");
  return columnName(plain);
}

/** Finds a heading in a list of words separated by blanks: its position, or -1. */
export function vocabulary(words: string): (heading: string) => number {
  const keys = words.trim().split(/\s+/).map(headingKey);
  return (heading) => keys.indexOf(headingKey(heading));
}

export const dateRank = vocabulary(`
  date datetime tradedate tradingdate tradingday observationdate pricedate effectivedate
  timestamp day ds dt datum handelstag tag data fecha dia jour séance datahora dato päivä
  päivämäärä pvm tarih tanggal tarikh ngày дата ημερομηνία תאריך التاريخ تاريخ วันที่ दिनांक तारीख
  日期 交易日期 日付 年月日 データ日付 日時 날짜 일자 time opentime timeopen gmttime localtime
  unix unixtime epoch ts t period timeperiod week zeit 时间 時間
  weekending weekend weekstart month woche semaine semana monat mois mes
`);

export const clockRank = vocabulary(`
  time zeit uhrzeit hora heure ora tijd tid czas godzina saat время 时间 時間 時刻 시간
`);

/** Headings of columns that name the series a row belongs to, the most exact first. */
export const subjectRank = vocabulary(`
  symbol symbols ticker tickers tickersymbol tic tscode code stockcode secid ric símbolo symbole
  simbolo código kod sembol тикер 代码 股票代码 证券代码 證券代號 代號 コード 銘柄コード 종목코드
  isin wkn permno article title page instrument security stock asset index indexname indice
  name nombre nome nom naam nazwa company coin pair 名称 名稱 銘柄名 종목명 seriesid series variable
  keyword topic country
`);
