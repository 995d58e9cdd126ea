// Words that show what a sentence is about, and words that give a vandal away.

/** Matches `words` whole, or from their start where one ends in `*`; and `anywhere` for scripts without spaces. */
export function wording(words: string[], anywhere = "(?!)"): RegExp {
  const patterns = words.flatMap((line) => line.split(" "))
    .map((word) => word.replaceAll("_", " ").replace(/\*$/, "\\p{L}*"));
  return new RegExp(
    `(?<![\\p{L}\\p{N}])(?:${
      patterns.join("|")
    })(?![\\p{L}\\p{N}])|${anywhere}`,
    "iu",
  );
}

/** A company's results, which are news although they are about last year. */
export const RESULTS = wording([
  "(?:annual|quarterly|financial)_(?:report|results|loss|profit) (?:fourth|last|final).quarter q4 fiscal earnings revenues? (?:net|operating|record)_(?:loss|profit|income)",
  "umsatz geschäftsjahr* chiffre_d.affaires ingresos выручк*",
], "決算|财报|財報");

/** What someone thinks of the news, which is not itself news. */
export const OPINION = wording([
  "writing_(?:in|for) wrote_(?:in|that) argue[ds] opined notes_that noted praised critici[sz]ed commented columnist commentator op-ed editorial interview*",
  "kritisierte kommentierte lobte critiqué critic[oó] раскритиков*",
]);

/** What is said in answer to an event, which tells it less well than the event itself. */
export const REACTION = wording([
  "said stated tweeted tributes? condolences? expressed condemned mourn* described",
]);

/** Infobox fields whose change is an event for an organisation. */
export const KEY_FIELD = new RegExp(
  "^(?:key people|ceo|chair\\w*|president|leader.*|incumbent|owners?|parent|fate|defunct|dissolved|successor|" +
    "leitung|auflösung\\w*|dirigeants?|direction|société mère|disparition|presidente|propietario|matriz|руководитель|代表者): ",
  "i",
);

/** The opening of a sentence that only goes on from another. */
export const CONTINUATION =
  /^(?:["“„«]|\p{Ll}+ |(?:However|But|By contrast|Similar(?:ly)?|This|These|Many of|(?:He|She|It|They) (?:also|added))\b)/u;

/** "Today" and "on Monday", which editors write only of the last few days. */
export const JUST_NOW = wording([
  "yesterday this_(?:morning|afternoon|evening) earlier_today (?:announced|died|said)_today today_(?:announced|died|said) on_(?:mon|tues|wednes|thurs|fri)day",
  "gestern ayer ontem ieri gisteren вчера",
]);

/** What comes before a year that is only background: "the worst since 1990", "who joined in 2015". */
export const BACKGROUND =
  /(?<!\p{L})(?:(?:since|seit|depuis|desde|dal|sinds|sedan|siden) (?:\S{1,12} ){0,2}|(?:which|who) [^,.]{0,40})$/u;

/** What comes before a year that dates a thing, and not the event: "its 2021 models", "cars built between 2019 and 2023". */
export const DATES_A_THING =
  /.{9} (?:the|its|their|an?|from|between|until|zwischen|entre|model years?|(?<!was |were )(?:built|made|sold|produced|manufactured|founded|introduced) in|\d{4} (?:and|to|und|bis|et|y)) (?:\p{Lu}\p{L}+ )?$|\d{4}[–-]$/u;

const ABUSE = wording([
  "fuck* shit bitch* cunt* penis poop* assholes? nigg(?:er|a)s? lmao omg haha* yolo",
  "scheiße arschloch hurensohn merde putain connard mierda puta caca cazzo merda хуй* сука говно",
]);
/** Several are everyday words elsewhere: "ur" in Swedish, "retard" in French, "dick" in German. */
const ENGLISH_ABUSE = wording([
  "shit* dick butt ass sucks? stupid idiots? dumb losers? retard(?:s|ed)? fag(?:got)?s? boobs farts? lol ur r\\.?i\\.?p " +
  "rest_in_peace i_(?:am|love|hate|think) we_(?:love|will_miss) you(?:r_mom|_suck)? jk",
]);
const QUOTED = /["“„«][^"“”„«»]{0,600}["”“»]/g;
/** "Dick Costolo" and "Yahoo!" */
const NAME =
  /(?<=\S )\p{Lu}\p{Ll}+(?:!(?!!))?|^\p{Lu}\p{Ll}+(?=(?:'s)? \p{Lu})/gu;

/** Whether a sentence reads like no encyclopedia's, apart from what it quotes. */
export function looksLikeVandalism(text: string, language: string): boolean {
  const own = text.replace(QUOTED, "");
  const words = own.replace(NAME, "");
  const count = (letters: RegExp): number => own.match(letters)?.length ?? 0;
  const capitals = count(/\p{Lu}/gu);
  return ABUSE.test(words) || /[!?]{2}|(\p{L})\1{3}|!$/u.test(words) ||
    (language === "en" && ENGLISH_ABUSE.test(words)) ||
    (capitals >= 12 && capitals > 3 * count(/[\p{Ll}\p{Lo}]/gu));
}
