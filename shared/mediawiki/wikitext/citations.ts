import type { Source } from "../../domain/addition.ts";
import { findDates, writtenDate } from "../../text/written_dates.ts";
import { unescapeXml } from "../xml.ts";
import { expand, type Template } from "./expand.ts";

/** A source, with what its citation says of its age short of a day: `2024` or `2024-03`. */
export interface Citation extends Source {
  period: string | null;
}

const MAX_URL_LENGTH = 1000;
const MAX_REFERENCE_LENGTH = 10_000;
export const ADDRESS = /https?:\/\/[^\s<>[\]{}|"\ue000-\uf8ff]+/gi;
const ARCHIVED =
  /^https?:\/\/(?:web\.archive\.org\/web|archive\.(?:today|is|ph))\/[\w.*-]+\/(https?:\/\/.+)/;

const PUBLISHED_ON = new RegExp(
  "^(?:date|datum|fecha|data|dato|dátum|дата|tarih|tanggal|ngày|날짜|日付|日期|تاريخ|تاریخ|תאריך|ημερομηνία|" +
    "publication.?date|air.?date|pubdate|published|en ligne le|publicatiedatum|publiceringsdatum|utgivningsdatum|" +
    "publdatum|utgivelsesdato|udgivelsesdato|data publikacji|datum vydání|julkaistu|ajankohta|дата публикации|datepublished)$",
);
const YEAR = /^(?:year|jahr|année|año|anno|ano|jaar|år|rok|год|рік|yıl)$/;
const MONTH = /^(?:month|monat|mois|mes|mese|maand|месяц)$/;
const DAY = /^(?:day|tag|jour|día|giorno|dag|число)$/;
const IS_ARCHIVE = /ar[ck]h?[ií][vwe]|arquiv|архив|архів/;
/** What follows is the day on which the editor read the source, or archived it. */
const READ_ON = new RegExp(
  "retriev|access|archiv|abgerufen|abruf|zugriff|consult|geraadpleegd|bezocht|läst|hämtad|besøkt|hentet|" +
    "acess|acced|dostęp|обращени|проверено|процитовано|erişim|viitattu|閲覧|查阅|확인",
  "i",
);

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const DAY_IN_ADDRESS = [
  /(?<!\d)(?<y>20\d\d)([/_-])(?<m>\d\d?|[a-z]{3})[a-z]{0,6}\2(?<d>\d\d?)(?![\da-z])/,
  /[/_=-][a-z]{0,5}(?<y>20\d\d)\/?(?<m>[01]\d)\/?(?<d>[0-3]\d)(?:\d{4,10})?(?!\d)/,
];
/** Whether the day or the month comes first depends on the language. */
const YEAR_LAST = /(?<!\d)[0-3]\d([./_-])[0-3]\d\1(?:20\d\d)(?!\d)/;
const PERIOD_IN_ADDRESS = /\/(?<y>(?:19|20)\d\d)(?:[/-](?<m>[01]\d))?\//;

function dateInAddress(
  { pathname, search }: URL,
  language: string,
): string | null {
  const path = (pathname + search).toLowerCase();
  const read = (pattern: RegExp): string | null => {
    const { y, m, d } = pattern.exec(path)?.groups ?? {};
    return y ? writtenDate(y, MONTHS.indexOf(m ?? "") + 1 || m, d) : null;
  };
  const yearLast = YEAR_LAST.exec(path)?.[0].replaceAll("_", "-") ?? "";
  return DAY_IN_ADDRESS.map(read).find(Boolean) ??
    findDates(yearLast, language)[0]?.date ?? read(PERIOD_IN_ADDRESS);
}

/** Null for anything but a web address. A copy in an archive counts as its original. */
export function citationOf(
  address: string,
  language: string,
  stated?: string,
): Citation | null {
  const given = unescapeXml(address).replace(/[.,;:']{1,9}$/, "");
  const url = URL.parse(ARCHIVED.exec(given)?.[1] ?? given);
  if (
    !url || !/^https?:$/.test(url.protocol) || url.username || url.password ||
    url.href.length > MAX_URL_LENGTH || !url.hostname.includes(".") ||
    /(?:^|\.)wikipedia\.org$/.test(url.hostname)
  ) return null;
  const dates = [stated, dateInAddress(url, language)];
  const date = dates.find((some) => some?.length === 10) ?? null;
  return {
    url: url.href,
    host: url.hostname.replace(/^www\d?\./, ""),
    date,
    period: date ?? dates.find(Boolean) ?? null,
  };
}

function statedDate(text: string, language: string): string | undefined {
  return findDates(text, language).map(({ date }) => date)
    .filter((date) => !date.startsWith("--"))
    .sort((a, b) => a.length - b.length).at(-1);
}

/** The source that a citation template names, in any language's form of it. */
export function citationInTemplate(
  { named, unnamed }: Template,
  language: string,
): Citation | null {
  const fields = [...named];
  const valueOf = (name: RegExp): string =>
    fields.find(([key, value]) => value && name.test(key))?.[1] ?? "";
  const [address] = [
    named.get("url")?.replace(/^\/\//, "https://") ?? "",
    ...fields.filter(([key]) => !IS_ARCHIVE.test(key)).map(([, v]) => v),
    ...unnamed,
    ...named.values(),
  ].flatMap((value) => value.match(ADDRESS) ?? []);
  if (!address) return null;
  const [day, month, year] = [valueOf(DAY), valueOf(MONTH), valueOf(YEAR)];
  const apart = /^\d+$/.test(month)
    ? `${year}-${month}-${day}`
    : `${day} ${month} ${year}`;
  return citationOf(
    address,
    language,
    statedDate(valueOf(PUBLISHED_ON), language) ?? statedDate(apart, language),
  );
}

/** The sources in the content of a `<ref>`: templates, bracketed links and bare addresses. */
export function citationsIn(reference: string, language: string): Citation[] {
  const found: Citation[] = [];
  const cut = reference.slice(0, MAX_REFERENCE_LENGTH);
  const rest = expand(cut, {
    template(template) {
      if (IS_ARCHIVE.test(template.name) && cut.indexOf("{{") > 0) return "";
      const citation = citationInTemplate(template, language);
      if (citation) found.push(citation);
      // A date template's values, as a date can be read from them.
      const values = template.unnamed;
      return citation ? "" : values.join(values.every(Number) ? "-" : " ");
    },
    link: (target, label) => label ?? target,
    tag: () => "",
  });
  // A citation template that is never closed still shows its address.
  const bare = found.length === 0 && rest.endsWith("{{") ? cut : rest;
  // A date within a link's label may belong to the source's title, so one outside it comes first.
  const words = bare.replace(ADDRESS, "");
  const untilRead = (text: string): string => text.split(READ_ON, 1)[0] ?? "";
  const date =
    statedDate(untilRead(words.replace(/\[[^[\]]*\]/g, "")), language) ??
      findDates(untilRead(words), language).findLast(({ date }) =>
        date.length === 10
      )?.date;
  for (const address of bare.match(ADDRESS) ?? []) {
    const citation = citationOf(address, language, date);
    if (citation) found.push(citation);
  }
  return found;
}
