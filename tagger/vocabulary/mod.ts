import { languageOfWiki } from "../../shared/domain/wikis.ts";
import { Lexicon, parseTerms, type Term } from "../lexicon.ts";
import { AR } from "./ar.ts";
import { CS } from "./cs.ts";
import { DE } from "./de.ts";
import { EN } from "./en.ts";
import { ES } from "./es.ts";
import { FA } from "./fa.ts";
import { FR } from "./fr.ts";
import { HE } from "./he.ts";
import { ID } from "./id.ts";
import { IT } from "./it.ts";
import { JA } from "./ja.ts";
import { KO } from "./ko.ts";
import { NAMES } from "./names.ts";
import { NL } from "./nl.ts";
import { PL } from "./pl.ts";
import { PT } from "./pt.ts";
import { RU } from "./ru.ts";
import { BG, CA, EL, FI, HI, HU, NO, RO, SH, TH } from "./smaller.ts";
import { SV } from "./sv.ts";
import { TR } from "./tr.ts";
import { UK } from "./uk.ts";
import { VI } from "./vi.ts";
import { ZH } from "./zh.ts";

/** By language code. `lexicon.ts` explains the notation. */
export const VOCABULARIES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ar: AR,
    cs: CS,
    de: DE,
    en: EN,
    es: ES,
    fa: FA,
    fr: FR,
    he: HE,
    id: ID,
    it: IT,
    ja: JA,
    ko: KO,
    nl: NL,
    pl: PL,
    pt: PT,
    ru: RU,
    sv: SV,
    tr: TR,
    uk: UK,
    vi: VI,
    zh: ZH,
    bg: BG,
    ca: CA,
    el: EL,
    fi: FI,
    hi: HI,
    hu: HU,
    no: NO,
    ro: RO,
    sh: SH,
    th: TH,
    // Close enough in writing to share a vocabulary.
    arz: AR,
    bs: SH,
    da: NO,
    hr: SH,
    nn: NO,
    sr: SH,
    ms: ID,
    wuu: ZH,
    yue: ZH,
  }),
);

const compiled = new Map<string, Lexicon>();

/** Compiled on first use. A language without a vocabulary still has the shared names. */
export function lexiconOfWiki(wiki: string): Lexicon {
  const vocabulary = VOCABULARIES.get(languageOfWiki(wiki)) ?? "";
  let lexicon = compiled.get(vocabulary);
  if (!lexicon) {
    lexicon = new Lexicon(parseTerms(vocabulary).concat(names()));
    compiled.set(vocabulary, lexicon);
  }
  return lexicon;
}

let nameTerms: Term[] | undefined;
const names = () => nameTerms ??= parseTerms(NAMES);

let descriptions: Lexicon | undefined;

/** Without the names: a description that mentions Google is rarely about it. */
export function descriptionLexicon(): Lexicon {
  return descriptions ??= new Lexicon(parseTerms(EN));
}
