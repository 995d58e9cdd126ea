// Words that tell of an event, by its kind, in the large languages.
import { wording } from "./wording.ts";

export const DEATH = wording([
  "died dies_(?:at|aged|of|after) found_dead (?:pronounced|declared|confirmed|is|was)_dead passed_away was_(?:killed|assassinated|murdered) death_date date_of_death",
  "starb verstarb gestorben sterbedatum meurt mort(?:e|o)? décède décédée? date_de_décès murió falleci* muere morreu faleceu morì muore deceduto",
  "overleed overleden stierf overlijden* sterfdatum avled död død døde kuoli zmarła? zemřela? elhunyt öldü hayatını_kaybetti meninggal qua_đời",
  "умер(?:ла)? скончал* погиб(?:ла)? помер(?:ла)? дата_смерти توفي* درگذشت נפטר*",
], "死去|逝世|去世|病逝|사망|별세");

const KINDS = {
  casualties: wording([
    "kill* dead died deaths? fatalit* injur* wounded missing casualt* getötet tote verletzt* tués? morts blessés?",
    "muertos heridos mortos feridos morti feriti doden gewonden dödades skadades погибл* пострада* загинул* zginęł* قتل* مقتل",
  ], "死亡|負傷|受伤"),
  crash: wording([
    "crash* accident collision collided sank capsized derail* stürzte absturz écras* estrell* precipit* neergestort крушени*",
  ], "墜落|坠毁|추락"),
  fire: wording([
    "fire blaze explo(?:sions?|ded|sión|são) blast incendi[eo] incêndio esplosione взрыв* пожар* вибух* انفجار",
  ], "爆発|爆炸|火災|火灾|화재"),
  disaster: wording([
    "earthquake tsunami erupt* flood* landfall landslide outbreak evacuat* erdbeben séisme terremoto sismo aardbeving землетрясени* deprem* زلزال",
  ], "地震|지진"),
  attack: wording([
    "attack* shooting shot bomb* invad* invasion airstrike* coup ceasefire anschlag attentat atentado aanslag",
  ]),
  takeover: wording([
    "acquir* acquisition merge[ds]? merger takeover t(?:ook|aken?)_over bought buyout to_(?:buy|sell|purchase) purchased sold_(?:its|to) sp[iu]n.off divest*",
    "übern(?:ahme?|immt|ommen|ehmen) fusion rachat rach[eè]t* adqui* compr(?:a|ó|ou) aquisição acquis* overname overgenomen förvärv* przeję* поглощ* приобре* купил*",
  ], "買収|合併|收购|收購|合并|인수|합병"),
  insolvency: wording([
    "bankrupt* insolven* defaulted chapter_11 (?:into|entered)_administration receivership liquidat* nationali[sz]* bail.?out",
    "faillite redressement_judiciaire quiebra falência fallimento failliet* konkurs* upadłoś* iflas* банкрот* банкрут* إفلاس*",
  ], "破産|倒産|破产|破產|파산"),
  recall: wording([
    "recall* grounded grounding rückruf* rappel* retirada richiam* terugroep* återkalla* отозва*",
  ], "リコール|召回|리콜"),
  leadership: wording([
    "resign* step(?:ped|s|ping)?_down quit ousted fired sacked dismissed appointed appointment succeed(?:ed|s|ing)? successor replace[ds] elected sworn",
    "(?:named|became|new)_(?:\\S+_){0,3}(?:ceo|chief|chair\\p{L}*|president|prime_minister)",
    "rücktritt zurückgetreten trat_.{0,80}_zurück nachfolger* gewählt ernannt démission* élue? nommée? renunci* dimiti* dimisión elegid* nombrad* eleit*",
    "dimission* dimess* elett* afgetreden avgick отставк* відставк* избран* назначен* rezygn* istifa* استقال*",
  ], "辞任|辞职|辭職|就任|当選|当选|사임"),
  closure: wording([
    "la(?:id|y|ying)_off lay-?offs? redundanc* job_(?:cuts|losses) (?:cut|cuts|cutting|eliminate|shed|loss_of)_(?:\\S+_){0,4}(?:jobs|positions|workforce|staff)",
    "(?:will|would|to)_close closed closure shut(?:ting)?_?down ceased halt* suspend* stellenabbau schließung licenci* fermeture despid* cierre",
  ], "裁员|閉鎖|关闭"),
  strike: wording([
    "(?:on|to|a)_strike walkout streik* grève huelga greve sciopero staking забастовк*",
  ], "罢工|파업"),
  breach: wording(["breach* cyber.?attack* ransomware hacked outage"]),
  law: wording([
    "arrested charged indicted convicted sentenced ruled sued lawsuit fined banned sanction* raided",
    "verhaftet verurteilt arrêtée? condamnée? detenid* condenad* арестова*",
  ], "逮捕"),
};

type EventKind = keyof typeof KINDS;

/** Words for something that happened, which do not say what. */
const HAPPENED = wording([
  "struck hit occurred collaps* declared announc* named won wins awarded nominated defeated signed approved rejected voted passed agreed reached launched disclosed filed_for",
  "ereignete kündigte bekannt zurück annonc* survenue? ocurri* anunci* ocorr* annunci* kondigde akkoord meddelade произош* объяви* оголоси* ogłosi* أعلن*",
], "発生|发生|發生|発表|宣布|발생|발표");

/** A story's turn, which is news although it repeats the story's words. */
export const TURN = wording([
  "withdr[ae]wn? called_off abandoned terminated cancell?ed blocked rejected fell_through overturned reinstated denied",
  "gescheitert abgesagt untersagt* annulée? cancelad*",
]);

export function kindsOfEvent(text: string): Set<EventKind> {
  const kinds = Object.keys(KINDS) as EventKind[];
  return new Set(kinds.filter((kind) => KINDS[kind].test(text)));
}

/** The words of a text that tell of an event: one for each kind, at most. */
export function eventWords(text: string): string[] {
  return [DEATH, HAPPENED, ...Object.values(KINDS)]
    .flatMap((words) => words.exec(text)?.[0] ?? []);
}
