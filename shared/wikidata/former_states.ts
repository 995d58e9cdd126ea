/** Former states with one evident heir among today's countries. */
const HEIRS: Record<string, string[]> = {
  BR: ["Q217230"], // Empire of Brazil
  // Qing, Ming, Song, Tang; the Republic of 1912 to 1949
  CN: ["Q8733", "Q9903", "Q7462", "Q9683", "Q13426199"],
  DE: [
    // Empire, Weimar Republic, Nazi Germany, Reich, West Germany
    ...["Q43287", "Q41304", "Q7318", "Q1206012", "Q713750"],
    // Prussia and its kingdom; Bavaria, Saxony, Württemberg, Baden, Hanover
    ...[
      "Q38872",
      "Q27306",
      "Q154195",
      "Q153015",
      "Q159631",
      "Q186320",
      "Q164079",
    ],
  ],
  // Kingdom, First Republic, the two Empires, Third Republic
  FR: ["Q70972", "Q58296", "Q71084", "Q71092", "Q70802"],
  // The kingdoms of Great Britain and Ireland, Great Britain, England, Scotland
  GB: ["Q174193", "Q161885", "Q179876", "Q230791"],
  IE: ["Q31747"], // Irish Free State
  IN: ["Q1775277"], // Dominion of India
  // Kingdom, Venice, Papal States, Naples, Florence
  IT: ["Q172579", "Q4948", "Q170174", "Q173065", "Q148540"],
  JP: ["Q188712", "Q205662"], // Empire, Tokugawa shogunate
  NL: ["Q170072"], // Dutch Republic
  // Two kingdoms, Second Republic, People's Republic
  PL: ["Q1649871", "Q577867", "Q207272", "Q211274"],
  PT: ["Q45670"], // Kingdom of Portugal
  RO: ["Q203493"], // Kingdom of Romania
};

const HEIR_OF = new Map(
  Object.entries(HEIRS).flatMap(([code, states]) =>
    states.map((state) => [state, code])
  ),
);

/** Unions and divided states, which stand for no single country whatever their items say. */
const WITHOUT_HEIR = new Set([
  "Q458", // European Union
  "Q15180", // Soviet Union
  "Q33946", // Czechoslovakia
  "Q36704", // Yugoslavia
  "Q83286", // Socialist Yugoslavia
  "Q16957", // East Germany
  "Q28513", // Austria-Hungary
  "Q34266", // Russian Empire
  "Q12548", // Holy Roman Empire
  "Q12560", // Ottoman Empire
]);

/** The code of a former state's heir; null if it has none; undefined if it is not listed. */
export function heirOf(qid: string): string | null | undefined {
  return WITHOUT_HEIR.has(qid) ? null : HEIR_OF.get(qid);
}
