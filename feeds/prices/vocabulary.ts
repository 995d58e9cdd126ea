import { vocabulary } from "../series/headings.ts";

export type Field = "open" | "high" | "low" | "close" | "adj_close" | "volume";

/** Headings as vendors write them, without blanks. Of two columns that fit a field, the earlier word wins. */
const FIELDS: Record<Field, (heading: string) => number> = {
  close: vocabulary(`
    close closing closeprice closingprice closelast closevalue closingvalue closeindex closingindexvalue
    priceclose officialclose dailyclose clsprc closeprc
    schluss schlusskurs schlusspreis schlussstand tagesschluss clôture clot coursdeclôture fermeture
    cierre preciodecierre preciocierre fechamento preçodefechamento fecho chiusura prezzodichiusura
    slot slotkoers sluiting slutkurs stängning stängningskurs sluttkurs lukkekurs luk päätös päätöskurssi
    zamknięcie kurszamknięcia závěr závěrečnýkurz záró záróár închidere kapanış kapanışfiyatı
    закрытие ценазакрытия закриття κλείσιμο סגירה שערסגירה שערנעילה מדדנעילה إغلاق الإغلاق سعرالإغلاق
    penutupan tutup đóngcửa giáđóngcửa ปิด ราคาปิด बंद
    收盘 收盘价 收盘指数 收盘点位 收盤 收盤價 收盤指數 收市 收市價 終値 종가
    last lastprice pxlast lasttradedprice ltp settle settlement settlementprice
    letzter letzterkurs zuletzt dernier derniercours último últimopreço últimoprecio ultimoprezzo
    laatste senaste senast siste sidste seneste viimeisin ostatnio ostatni poslední utolsó son şimdi
    последняя посл τελευταία שעראחרון اخرسعر آخرسعر terakhir lầncuối ล่าสุด 最新价 現在値 현재가
    price kurs cours precio preço cotação cotización prezzo koers pris hinta cena fiyat цена τιμή
    שער מחיר السعر harga giá ราคา 价格 價格 価格 基準価額 가격
    nav prc indexvalue indexlevel level value obsvalue wert valor valeur valore значение
  `),
  adj_close: vocabulary(`
    adjclose adjustedclose closeadj closeadjusted adjusted adjcloseprice adjustedcloseprice
    adjustedclosingprice adjprice adjschluss berschluss bereinigterschlusskurs clôtureajustée
    cierreajustado fechamentoajustado chiusuraaggiustata 調整後終値 終値調整値 复权收盘价 수정종가
  `),
  open: vocabulary(`
    open opening openprice openingprice priceopen pxopen first eröffnung eroeffnung eröffnungskurs erster
    ouverture ouv premier apertura abertura openingskoers öppning öppningskurs åpning åbning avaus
    otwarcie kursotwarcia otevření nyitó deschidere açılış открытие откр ценаоткрытия відкриття άνοιγμα
    פתיחה שערפתיחה افتتاح الافتتاح pembukaan buka mở mởcửa giámởcửa เปิด ราคาเปิด
    开盘 开盘价 開盤 開盤價 開盤指數 開市 始値 시가 오픈
  `),
  high: vocabulary(`
    high highprice pricehigh pxhigh dayhigh max maximum hoch tageshoch höchstkurs haut plushaut
    máximo máxima massimo hoog hoogste högsta högst högstakurs høy høyeste høj ylin najwyższy kursmax maks
    nejvyšší maxim yüksek enyüksek максимум макс υψηλό גבוה שערגבוה أعلى tertinggi cao caonhất สูงสุด
    最高 最高价 最高價 最高指數 高 高値 고가
  `),
  low: vocabulary(`
    low lowprice pricelow pxlow daylow min minimum tief tagestief tiefstkurs bas plusbas
    mínimo mínima laag laagste lägsta lägst lägstakurs lav laveste alin najniższy kursmin
    nejnižší minim düşük endüşük минимум мин χαμηλό נמוך שערנמוך أدنى terendah thấp thấpnhất ต่ำสุด
    最低 最低价 最低價 最低指數 低 安値 저가
  `),
  volume: vocabulary(`
    volume vol pxvolume totalvolume sharestraded totaltradedquantity noofshares stücke stück volumen
    volym volyymi wolumen wol objem hacim hac объём обсяг όγκος נפח מחזור الحجم kl khốilượng ปริมาณ
    成交量 交易量 成交股數 出来高 売買高 거래량
  `),
};

/**
 * Headings of columns that accompany prices, such as the day's change, and are
 * not series of their own.
 */
const aside = vocabulary(`
  change chg changepercent percentchange pctchange pctchg return returns var variation variación
  variação veränderung zmiana изм fark 涨跌幅 涨跌额 前日比 変化率 변동 turnover umsatz 成交额
  dividend dividends stocksplits splits capitalgains openinterest openint marketcap trades vwap
  prevclose previousclose preclose year month day weekday
`);

export interface Heading {
  field: Field;
  /** Lower for a more exact word. */
  rank: number;
}

export function fieldOf(heading: string): Heading | null {
  // Alpha Vantage numbers its headings, and some vendors add the currency.
  const bare = heading.replace(/^\d[a-z]?\. /, "")
    .replace(/[ _](in )?(USD|EUR|GBP|JPY|CHF|INR|CNY|BRL|CAD|AUD)$/i, "");
  // Brackets usually hold a unit, and are dropped.
  const word = /[([]\s*adj/i.test(bare) ? bare.replace(/[()[\]]/g, "") : bare;
  for (const [field, rankOf] of Object.entries(FIELDS)) {
    // Chinese exchanges follow each heading with its English.
    const rank = Math.max(
      rankOf(word),
      rankOf(word.replace(/^[^ -~]{2,}(?=[A-Z])/, "")),
    );
    if (rank >= 0) return { field: field as Field, rank };
  }
  return null;
}

export function isAside(heading: string): boolean {
  return heading.includes("%") || aside(heading) >= 0;
}

/** The field and symbol in a heading such as `AAPL.Close`, `Adj Close_AAPL` or `('Close', 'AAPL')`. */
export function compoundOf(
  heading: string,
): Heading & { symbol: string } | null {
  const text = heading.slice(0, 100).replace(/^\('(.*)', '(.*)'\)$/, "$1 $2");
  const cuts = [...text.matchAll(/[ ._:/-]+/g)].map(({ index, 0: gap }) => ({
    left: text.slice(0, index),
    right: text.slice(index + gap.length),
  }));
  // The longest word is tried first, so that "Adj Close" is not taken for "Close".
  const readings = [
    ...cuts.map(({ left, right }) => ({ word: right, symbol: left })),
    ...cuts.toReversed().map(({ left, right }) => ({
      word: left,
      symbol: right,
    })),
  ];
  for (const { word, symbol } of readings) {
    const found = fieldOf(word);
    if (found && symbol) return { ...found, symbol };
  }
  return null;
}
