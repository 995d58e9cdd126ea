/** What an edit summary says of its edit. All but `housekeeping` undo another edit. */
export type Purpose = "cleanup" | "rollback" | "revert" | "housekeeping";

/** Matches any of the patterns where a word begins, and `anywhere` for scripts without spaces. */
function wording(atWordStart: string[], anywhere: string[]): RegExp {
  return new RegExp(
    `(?<![\\p{L}\\p{N}])(?:${atWordStart.join("|")})|${anywhere.join("|")}`,
    "iu",
  );
}

const END = "(?![\\p{L}\\p{N}])";

const REVERT = wording([
  `revert|undid|undo${END}|undoing|rvv?t?${END}|roll(?:ed|ing)? ?back`, // en; revert- also es, pt
  "restor(?:ed?|ing) (?:\\S+ ){0,3}(?:revision|version)",
  "rückgängig|zurückgesetzt|wiederhergestellt|verworfen", // de
  "annulation d(?:e la \\S*|es \\S*)modif|révocation|révoqu|annule la modif|retour à la (?:dernière )?version", // fr
  "deshech[ao]|deshacer|revirti|reversión", // es
  "desfeit[ao]|desfez|desfazer|reversão", // pt
  "annullat[aeo]|ripristin(?:o|ata) (?:\\S+ ){0,2}versione", // it
  "ongedaan|teruggedraaid|teruggeplaatst|hersteld tot", // nl
  "anulowanie|wycofan[oi]|przywrócono|cofnięt", // pl
  "отмена (?:\\S+ )?\\S*прав[ко]|отменен[аы] (?:\\S+ ){0,2}\\S*(?:правк|изменени|верси)|откат|возврат к версии|скас(?:ування|овано) (?:\\S+ )?\\S*редагуван|відкинуто|відкіт", // ru, uk
  "gör version \\S+.* ogjord|rullade tillbaka|återställ", // sv
  "tilbakestil|fjerner (?:revisjon|version)|kumottu|hylättiin", // no, da, fi
  "zrušena verze|vrácen[yao]|visszavon|visszaállít|anularea modific|revenit la", // cs, hu, ro
  "geri al[ıi]n|geri getiril|membatalkan|membalikkan|dikembalikan ke|mengembalikan", // tr, id
  "lùi (?:lại )?sửa đổi|đã lùi|đã hủy sửa đổi|hồi sửa|αναίρεση|ανάκληση", // vi, el
  "الرجوع عن|استرجاع|تراجع عن|خنثی.?سازی|واگردانی|ביטול גרסה|שוחזר", // ar, fa, he
], [
  "取り消し|巻き戻し|差し戻し|撤销|撤銷|回退|还原|還原|取消.{0,80}(?:编辑|編輯)|되돌림|되돌렸|편집을? 취소|ย้อนการแก้ไข",
]);
const ROLLBACK = wording([
  "reverted (?:\\d+ )?edits? by|änderungen von .* rückgängig|révocation des modif",
  "revertidos los cambios|foram revertidas|annullate le modifiche|откат правок|wycofano edycj",
], ["巻き戻し"]);
const VANDALISM = wording([
  `v[aá]ndal|wandal|вандал|rvv${END}|spam|unconstructive|nonconstructive|test edit|huggle|cluebot`,
  "تخريب|خرابکاری|השחתה|phá hoại",
], ["荒らし|破坏|破壞|반달"]);
const REMOVAL = wording(["rm|remov|fix|clean|entf|retrait"], ["除去"]);
const HOUSEKEEPING = wording([
  `awb${END}|autowikibrowser|jwb${END}|hotcat|cat-a-lot|wpcleaner|dispenser|shortdesc helper`,
  "speedy deletion|proposing article for deletion|nominated for deletion|page curation|stub.sort",
  '(?:added|adding|tagging with) \\{\\{|protected ["“\\[]|changed protection',
  `löschantrag|schnelllösch|sla${END}|suppression immédiate|к удалению`,
], ["即時削除"]);
const SECTION = /\/\*.*?\*\//g;

export function purposeOf(comment: string | null): Purpose | null {
  if (!comment) return null;
  // A section's heading is about the subject, and not about the edit.
  const text = comment.replace(SECTION, "");
  if (REVERT.test(text)) {
    if (VANDALISM.test(text)) return "cleanup";
    return ROLLBACK.test(text) ? "rollback" : "revert";
  }
  if (VANDALISM.test(text) && REMOVAL.test(text)) return "cleanup";
  return HOUSEKEEPING.test(text) ? "housekeeping" : null;
}
