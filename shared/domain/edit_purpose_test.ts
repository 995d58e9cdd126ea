import assert from "node:assert/strict";
import { purposeOf } from "./edit_purpose.ts";

Deno.test("the wikis' own undo and rollback summaries are reverts in the main languages", () => {
  for (
    const comment of [
      "Undid revision 1234 by [[Special:Contributions/A|A]]",
      "Reverted 2 edits by A (talk) to last revision by B",
      "Restored revision 99 by B (talk)",
      "rv, see talk",
      "Änderung 12 von A rückgängig gemacht; kein Beleg",
      "Annulation de la [[Spécial:Diff/1|modification]] de A",
      "Deshecha la edición 1 de A",
      "Revertidos los cambios de A a la última edición de B",
      "Desfeita a edição 1 de A",
      "Annullata la modifica 1 di A",
      "Versie 1 van A ongedaan gemaakt",
      "Anulowanie wersji 1 autorstwa A",
      "Отмена правки 1, сделанной A",
      "Скасування редагування № 1",
      "A (会話) による ID:1 の版を取り消し",
      "撤销A（讨论）的修订版本1",
      "A의 1판 편집을 되돌림",
      "الرجوع عن التعديل 1 بواسطة A",
      "خنثی‌سازی ویرایش 1 از A",
      "Đã lùi lại sửa đổi 1 của A",
    ]
  ) assert.match(purposeOf(comment) ?? "", /^(revert|rollback)$/, comment);
});

Deno.test("a summary about the subject is no revert", () => {
  for (
    const comment of [
      null,
      "",
      "/* Rollback of the tariffs */ add source",
      "undoubtedly the largest",
      "survivors found",
      "protesters vandalised the embassy",
      "отмена рейсов",
      "annulation des vols",
      "航班取消",
    ]
  ) assert.equal(purposeOf(comment), null, comment);
});

Deno.test("cleaning up vandalism and tagging are told from an argument", () => {
  assert.equal(purposeOf("rv vandalism"), "cleanup");
  assert.equal(
    purposeOf("Requesting speedy deletion (CSD A7)"),
    "housekeeping",
  );
});
