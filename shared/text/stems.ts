import { tokenize } from "./tokens.ts";

const STEM_LENGTH = 5;
/** The commonest words of the large languages. Those under three letters never count. */
const FUNCTION_WORDS = new Set(
  ("the and was were are has had have been being that this these those with from for its his her she they their them " +
    "which who not but also after before into than then when while would will could said over about there such other " +
    "der die das den dem des und ein eine einer einem einen von mit für auf ist sich wurde wurden nach bei aus als dass " +
    "les une est dans par pour sur que qui aux avec son ses été los las del con por una fue para sus como " +
    "della che per dei nel alla dos com uma foi het een van dat met voor werd zijn door aan " +
    "och att som för med till har det til ble blev się nie jest что для был была было как при года році року")
    .split(" "),
);
const SYLLABIC = /[\p{sc=Han}\p{sc=Hangul}]/u;

/**
 * The words that carry a text's meaning, cut short so that their endings do not matter. Numbers
 * stay whole, and lose their separators.
 */
export function stemsOf(text: string): Set<string> {
  const stems = new Set<string>();
  for (const word of tokenize(text.replace(/(?<=\d)[,. ](?=\d{3}\b)/g, ""))) {
    const [, number] = /^0*(\d+)/.exec(word) ?? [];
    if (number) stems.add(number);
    else if (SYLLABIC.test(word)) stems.add(word.slice(0, 2));
    else if (word.length >= 3 && !FUNCTION_WORDS.has(word)) {
      stems.add(word.slice(0, STEM_LENGTH));
    }
  }
  return stems;
}

export function isNumber(stem: string): boolean {
  return /^\d/.test(stem);
}

/** FNV-1a, as a positive 31-bit number. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) {
    hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  }
  return hash >>> 1 || 1;
}
