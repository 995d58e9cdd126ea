// What the templates that editors use within sentences show to a reader. Wikipedia's own code for
// them is not at hand, so this covers the common ones of the large languages.
import { localeOf, writtenDate } from "../../text/written_dates.ts";
import type { Template } from "./expand.ts";

/** Stands for a template whose text is unknown. */
export const UNKNOWN = "\u0001";

type Show = (template: Template, language: string) => string | undefined;

const dayFormats = new Map<string, Intl.DateTimeFormat>();

function showDay(date: string, language: string): string {
  const format = dayFormats.get(language) ??
    new Intl.DateTimeFormat(localeOf(language), {
      dateStyle: "long",
      timeZone: "UTC",
    });
  dayFormats.set(language, format);
  return format.format(Date.parse(date));
}

const showDate: Show = ({ unnamed }, language) => {
  const values = unnamed.filter(Boolean).slice(0, 3);
  const [a = "", b, c = ""] = values;
  const [year, day] = /^\d{4}$/.test(a) ? [a, c] : [c, a];
  const date = /^\d{4}$/.test(year) && day && writtenDate(year, b, day);
  if (date) return showDay(date, language);
  if (!values.every(Number)) {
    return unnamed[1] && /\d{4}/.test(a) ? a : values.join(" ");
  }
  return values.slice(0, 2).join("-");
};

const RANGE = /^(?:to|and|or|by|x|[-–×±]|\+\/-)(?:\(-\))?$/;

const showMeasure: Show = ({ unnamed }) =>
  unnamed.slice(0, RANGE.test(unnamed[1] ?? "") ? 4 : 2).join(" ")
    .replace("(-)", "").replace(/ ([CF])$/, " °$1");

const CURRENCIES =
  "us\\$|usd|a\\$|aud|ca\\$|cad|hk\\$|nz\\$|nt\\$|s\\$|r\\$|eur|euro|€|gbp|£|jpy|¥|cny|rmb|inr|₹|krw|₩|chf|sek|nok|dkk|rub";

const first: Show = ({ unnamed }) => unnamed[0];
const second: Show = ({ unnamed }) => unnamed[1] ?? unnamed[0];
const joined = (by: string): Show => ({ unnamed }) =>
  unnamed.filter(Boolean).join(by);
const fixed = (text: string): Show => () => text;

const RULES: [names: string, show: Show][] = [
  [
    "cn|fact|citation needed.*|clarify|when|who|by whom|which|dubious|efn.*|refn|sfn.*|harv.*|rp|r|note|ref|#tag|anchor|" +
    "flag ?icon.*|flagdeco|.*icon|increase.*|decrease.*|steady|gain|loss|profit|update.*|better source.*|failed verification|" +
    "dead link|cbignore|refnec|référence nécessaire|ipa.*|respell|pronunciation|audio.*|listen|coord.*|wj|zwj|shy|clear|-|" +
    "bron\\??|kb|要出典|нет аи.*|cita requerida|drapeau|bandera",
    fixed(""),
  ],
  ["nbsp|spaces?|thinsp|sp|br|break", fixed(" ")],
  ["snd|spnd|sndash|spaced ndash|spaced en dash|dash", fixed(" – ")],
  ["ndash|en dash|--", fixed("–")],
  ["mdash|em dash", fixed("—")],
  ["·|dot|middot|•", fixed(", ")],
  [
    "'|`|' \"|'\"|\"'|-\"|'s|=|%|1er|1re|[2-9]e",
    ({ name }) => name.replace(/[- ]/, ""),
  ],
  [
    "as of",
    (template, language) =>
      template.named.get("alt") ??
        `${template.named.has("lc") ? "as" : "As"} of ${
          showDate(template, language)
        }`,
  ],
  [
    "(?:birth|death|start|end|film)[ -]date.*|bda|dda|dob|dts|date.{0,14}|fecha.*|data|datum|dni|morte|nascimento|" +
    "дата.*|датасмерти|дс|др|(?:生年月日|死亡年月日).*|(?:사망|출생)일.*|(?:ölüm|doğum) tarihi.*|død.*|fødsel.*",
    showDate,
  ],
  ["convert|cvt|conversion|convertir|converti", showMeasure],
  [
    "unité|nombre|nb|num|число|val|m|esd",
    ({ unnamed, named }) => [...unnamed, named.get("u") ?? ""].join(" ").trim(),
  ],
  [
    CURRENCIES,
    ({ name, unnamed }) =>
      `${name.toUpperCase()}${/\w$/.test(name) && unnamed[0] ? " " : ""}${
        unnamed[0] ?? ""
      }`,
  ],
  ["currency|monnaie", joined(" ")],
  [
    "inrconvert",
    ({ unnamed: [sum, scale = ""] }) =>
      `₹${sum} ${
        {
          c: "crore",
          l: "lakh",
          m: "million",
          b: "billion",
          t: "trillion",
        }[scale] ?? ""
      }`.trim(),
  ],
  [
    "nyse|nasdaq|lse|tyo|tsx|asx|fwb|sehk|bse|nse|krx|twse|euronext|six",
    ({ name, unnamed }) => `${name.toUpperCase()}: ${unnamed[0] ?? ""}`,
  ],
  ["m\\|?w|magnitude", ({ unnamed }) => `M ${unnamed.at(-1) ?? ""}`],
  ["circa|c\\.|ca", ({ unnamed }) => `c. ${unnamed[0] ?? ""}`],
  [
    "frac|sfrac|fraction",
    ({ unnamed: [a, b, c] }) =>
      c ? `${a} ${b}/${c}` : b ? `${a}/${b}` : `1/${a}`,
  ],
  [
    "heure|heures",
    ({ unnamed: [hour, minute = ""] }) => `${hour} h ${minute}`.trim(),
  ],
  ["e|er|ème", ({ name }) => name],
  ["s-?|siècle", ({ unnamed }) => `${unnamed[0]}e siècle`],
  ["n°|numéro", ({ unnamed }) => `n° ${unnamed[0] ?? ""}`],
  [
    "uss|hms|ms|mv|ss|rms",
    ({ name, unnamed }) => `${name.toUpperCase()} ${unnamed[0] ?? ""}`,
  ],
  ["ship", ({ unnamed }) => unnamed.slice(0, 2).join(" ")],
  [
    'citation|cita|zitat|"|quote|blockquote|cquote|quotation|citation bloc',
    ({ unnamed, named }) => {
      const said = named.get("text") ?? unnamed[0];
      return said && `“${said}”`;
    },
  ],
  [
    "ill|illm|interlanguage link.*|lien|仮リンク|link-\\w+|iw|нп\\d?|не переведено.*|нп",
    ({ unnamed, named }) =>
      named.get("lt") ?? named.get("texte") ?? named.get("label") ??
        named.get("fr") ?? unnamed[0],
  ],
  ["tsl", ({ unnamed }) => unnamed[3] || unnamed[2] || unnamed[1]],
  [
    "lang|langx|langue|transl|transliteration|color|colour|font color|w|resize",
    second,
  ],
  [
    "nowrap|nobr|nobreak|small|smaller|big|em|strong|sic|abbr|abréviation|tooltip|nihongo|formatnum|format price|" +
    "lang-.*|\\w\\ws|linktext|not a typo|sc|smallcaps|sup|sub|math|mvar|var|flag|flagcountry|flagu|marriage|nts|nobold|noitalic",
    first,
  ],
  [
    "ubl|ublist|unbulleted list|plain ?list|flat ?list|hlist|bulleted list|collapsible list|liste simple",
    joined("\n"),
  ],
];

const PATTERNS = RULES.map(([names, show]): [RegExp, Show] => [
  new RegExp(`^(?:${names})$`),
  show,
]);

/** The text that a template shows, or `UNKNOWN`. */
export function showTemplate(template: Template, language: string): string {
  const { name, unnamed } = template;
  // English writes an earthquake's magnitude with the scale first: {{M|w|7.8}}.
  if (name === "m" && language === "en") return `M${unnamed.join(" ")}`;
  const [, show] = PATTERNS.find(([names]) => names.test(name)) ?? [];
  return show?.(template, language) ?? UNKNOWN;
}
