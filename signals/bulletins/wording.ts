// Words that tell of an event, and words that give a vandal away, in the large languages.

/** Matches `words` whole, or from their start where one ends in `*`; and `anywhere` for scripts without spaces. */
function wording(words: string[], anywhere = "(?!)"): RegExp {
  const patterns = words.flatMap((line) => line.split(" "))
    .map((word) => word.replaceAll("_", " ").replace(/\*$/, "\\p{L}*"));
  return new RegExp(
    `(?<![\\p{L}\\p{N}])(?:${
      patterns.join("|")
    })(?![\\p{L}\\p{N}])|${anywhere}`,
    "iu",
  );
}

export const DEATH = wording([
  "died dies found_dead (?:pronounced|declared|confirmed|is|was)_dead passed_away was_(?:killed|assassinated|murdered) death_date date_of_death",
  "starb verstarb gestorben sterbedatum meurt mort(?:e|o)? décède décédée? date_de_décès murió falleci* muere morreu faleceu morì muore deceduto",
  "overleed overleden stierf overlijden* sterfdatum avled död død døde kuoli zmarła? zemřela? elhunyt öldü hayatını_kaybetti meninggal qua_đời",
  "умер(?:ла)? скончал* погиб(?:ла)? помер(?:ла)? дата_смерти توفي* درگذشت נפטר*",
], "死去|逝世|去世|病逝|사망|별세");

export const EVENT = wording(
  [
    "kill* dead deaths? injur* wounded missing casualt* crash* explo(?:sion|ded)* struck hit occurred erupt* collaps* sank capsized derail* " +
    "attack* shooting shot bomb* invad* invasion airstrike* fire flood* earthquake landfall outbreak evacuat* coup ceasefire declared",
    "announc* resign* step(?:ped|s)?_down appointed named elected ousted fired dismissed sworn succeed* replaced won wins awarded nominated defeated",
    "arrested charged indicted convicted sentenced ruled sued lawsuit fined banned sanction* signed approved rejected voted passed agreed reached",
    "acquir* merge* takeover bankrupt* insolven* default* recall* grounded halt* suspend* la(?:id|y)_off layoffs? strike nationali* breach* outage launched disclosed filed_for job_cuts",
    "getötet tote verletzt* stürzte absturz erdbeben anschlag ereignete kündigte bekannt rücktritt zurück gewählt ernannt insolvenz* übernahme verhaftet",
    "tués? morts blessés? écras* séisme attentat annonc* démission* élue? nommée? faillite rachat arrêtée? survenue?",
    "muertos heridos estrell* terremoto sismo atentado ocurri* anunci* renunci* dimiti* elegid* quiebra detenid* mortos feridos ocorr* eleit* falência",
    "morti feriti precipit* annunci* dimission* elett* doden gewonden aardbeving aanslag kondigde akkoord failliet dödades skadades meddelade avgick",
    "погибл* пострада* взрыв* землетрясени* крушени* произош* объяви* отставк* избран* назначен* банкрот* загинул* вибух* оголоси* zginęł* ogłosi* deprem* istifa*",
    "قتل* مقتل زلزال انفجار أعلن* استقال*",
  ],
  "死亡|負傷|受伤|地震|墜落|坠毁|爆発|爆炸|発生|发生|發生|発表|宣布|辞任|辞职|当選|当选|破産|破产|買収|收购|발생|발표|사임|지진",
);

/** A company's results, which are news although they are about last year. */
export const RESULTS = wording([
  "(?:annual|quarterly|financial)_(?:report|results|loss|profit) (?:fourth|last|final).quarter q4 fiscal earnings revenues? (?:net|operating|record)_(?:loss|profit|income)",
  "umsatz geschäftsjahr* chiffre_d.affaires ingresos выручк*",
], "決算|财报|財報");

/** What someone thinks of the news, which is not itself news. */
export const OPINION = wording([
  "writing_(?:in|for) wrote_(?:in|that) argue[ds] opined notes noted praised critici[sz]ed commented columnist commentator op-ed editorial interview*",
  "kritisierte kommentierte lobte critiqué critic[oó] раскритиков*",
]);

/** The opening of a sentence that only goes on from another. */
export const CONTINUATION =
  /^(?:["“„«]|\p{Ll}|(?:However|But|By contrast|Similar(?:ly)?|This|These|Many of|(?:He|She|It|They) (?:also|added))\b)/u;

/** "Today" and "on Monday", which editors write only of the last few days. */
export const JUST_NOW = wording([
  "yesterday this_(?:morning|afternoon|evening) earlier_today (?:announced|died|said)_today today_(?:announced|died|said) on_(?:mon|tues|wednes|thurs|fri)day",
  "gestern ayer ontem ieri gisteren вчера",
]);

/** What comes before a year that is only background: "the worst since 1990", "who joined in 2015". */
export const BACKGROUND =
  /(?<!\p{L})(?:(?:since|seit|depuis|desde|dal|sinds|sedan|siden) (?:\S{1,12} ){0,2}|(?:which|who) [^,.]{0,40})$/u;

const ABUSE = wording([
  "fuck* shit* bitch* cunt* dick penis poop* butt ass(?:hole)?s? sucks? stupid idiots? dumb losers? retard* fag* nigg(?:er|a)s? gay_lol boobs farts? " +
  "lol lmao omg haha* yolo ur r\\.?i\\.?p rest_in_peace i_(?:am|love|hate|think) we_(?:love|will_miss) you(?:r_mom|_suck)? jk",
  "scheiße arschloch hurensohn merde putain connard mierda puta caca cazzo merda хуй* сука говно",
]);
const QUOTED = /["“„«][^"“”„«»]{0,600}["”“»]/g;

/** Whether a sentence reads like no encyclopedia's, apart from what it quotes. */
export function looksLikeVandalism(text: string): boolean {
  const own = text.replace(QUOTED, "");
  const count = (letters: RegExp): number => own.match(letters)?.length ?? 0;
  const capitals = count(/\p{Lu}/gu);
  return ABUSE.test(own.replace(/(?<=\S )\p{Lu}\p{Ll}+/gu, "")) ||
    /[!?]{2}|(\p{L})\1{3}|!$/u.test(own) ||
    (capitals >= 12 && capitals > count(/[\p{Ll}\p{Lo}]/gu));
}
