import { languageOfWiki } from "./wikis.ts";

/** Valid on every wiki, each also followed by " talk". */
const CANONICAL = new Set(
  "special|media|user|wikipedia|project|file|image|mediawiki|template|help|category|portal|draft|module|timedtext|book|gadget|gadget definition|education program"
    .split("|").flatMap((name) => [name, `${name} talk`]).concat("talk"),
);

/** By language: the words that make a talk namespace, then the other namespaces. */
const LOCAL: Record<string, [talk: string, names: string]> = {
  ar: [
    "نقاش",
    "خاص|مستخدم|مستخدمة|ويكيبيديا|ملف|ميدياويكي|قالب|مساعدة|تصنيف|بوابة|وحدة",
  ],
  ca: [
    "discussió",
    "especial|usuari|usuària|viquipèdia|fitxer|plantilla|ajuda|categoria|viquiprojecte|mòdul|tema",
  ],
  cs: [
    "diskuse",
    "speciální|wikipedista|wikipedistka|wikipedie|soubor|šablona|nápověda|kategorie|portál|modul",
  ],
  da: ["diskussion", "speciel|bruger|fil|skabelon|hjælp|kategori|modul"],
  de: [
    "diskussion",
    "spezial|benutzer|benutzerin|datei|bild|vorlage|hilfe|kategorie|modul",
  ],
  el: [
    "συζήτηση",
    "ειδικό|χρήστης|βικιπαίδεια|αρχείο|πρότυπο|βοήθεια|κατηγορία|πύλη",
  ],
  en: ["", "mos|event|event talk|topic"],
  es: [
    "discusión",
    "especial|usuario|usuaria|archivo|imagen|plantilla|ayuda|categoría|wikiproyecto|anexo|módulo",
  ],
  fa: [
    "بحث",
    "ویژه|کاربر|ویکی\u200cپدیا|پرونده|مدیاویکی|الگو|راهنما|رده|درگاه|پیش\u200cنویس|پودمان",
  ],
  fi: [
    "keskustelu",
    "toiminnot|käyttäjä|tiedosto|malline|ohje|luokka|teemasivu|wikiprojekti|moduuli",
  ],
  fr: [
    "discussion",
    "spécial|utilisateur|utilisatrice|wikipédia|fichier|modèle|aide|catégorie|portail|projet|référence|sujet",
  ],
  he: [
    "שיחה|שיחת",
    "מיוחד|משתמש|משתמשת|ויקיפדיה|קובץ|תבנית|עזרה|קטגוריה|פורטל|טיוטה|יחידה",
  ],
  hi: ["वार्ता", "विशेष|सदस्य|विकिपीडिया|चित्र|साँचा|सहायता|श्रेणी|प्रवेशद्वार"],
  hu: [
    "vita",
    "speciális|szerkesztő|wikipédia|fájl|sablon|segítség|kategória|portál|modul",
  ],
  id: [
    "pembicaraan",
    "istimewa|pengguna|berkas|templat|bantuan|kategori|modul",
  ],
  it: [
    "discussione|discussioni",
    "speciale|utente|immagine|aiuto|categoria|portale|progetto|bozza|modulo",
  ],
  ja: [
    "ノート|会話",
    "特別|利用者|ファイル|画像|テンプレート|カテゴリ|ヘルプ|プロジェクト|モジュール",
  ],
  ko: [
    "토론",
    "특수|사용자|위키백과|파일|미디어위키|틀|도움말|분류|포털|위키프로젝트|초안|모듈",
  ],
  nl: ["overleg", "speciaal|gebruiker|bestand|sjabloon|categorie|portaal"],
  no: ["diskusjon", "spesial|bruker|fil|mal|hjelp|kategori|modul"],
  pl: [
    "dyskusja",
    "specjalna|wikipedysta|wikipedystka|plik|szablon|pomoc|kategoria|wikiprojekt|moduł",
  ],
  pt: [
    "discussão",
    "especial|usuário|usuária|usuário(a)|wikipédia|ficheiro|arquivo|imagem|predefinição|ajuda|categoria|livro|módulo",
  ],
  ro: ["discuție", "utilizator|fișier|format|ajutor|categorie|proiect|modul"],
  ru: [
    "обсуждение",
    "служебная|участник|участница|википедия|вп|файл|изображение|шаблон|справка|категория|портал|инкубатор|проект|арбитраж|модуль",
  ],
  sr: [
    "разговор",
    "посебно|корисник|корисница|википедија|датотека|шаблон|помоћ|категорија|портал|модул",
  ],
  sv: ["diskussion", "användare|fil|mall|hjälp|kategori|modul"],
  tr: [
    "tartışma|mesaj",
    "özel|kullanıcı|vikipedi|dosya|şablon|yardım|kategori|vikiproje|taslak|modül",
  ],
  uk: [
    "обговорення",
    "спеціальна|користувач|користувачка|вікіпедія|файл|шаблон|довідка|категорія|портал|модуль",
  ],
  vi: [
    "thảo luận",
    "đặc biệt|thành viên|tập tin|bản mẫu|trợ giúp|thể loại|cổng thông tin|chủ đề|mô đun|bản nháp",
  ],
  zh: [
    "讨论|討論",
    "特殊|用户|用戶|维基百科|維基百科|文件|模板|帮助|分类|分類|草稿|模块|模組|wikiproject|wikiproject talk|topic",
  ],
};

/** Whether `isNamespace` knows a language's own names, and not only the canonical ones. */
export function hasNamespaceList(language: string): boolean {
  return Object.hasOwn(LOCAL, language);
}

/**
 * Whether a lower-case prefix is a namespace on a language's Wikipedia. Talk
 * namespaces inflect ("Dyskusja wikipedysty"), so "loosely" takes any prefix
 * that starts or ends with the word for talk.
 */
export function isNamespace(
  prefix: string,
  language: string,
  match: "exactly" | "loosely",
): boolean {
  if (CANONICAL.has(prefix)) return true;
  const [talk = "", names = ""] = LOCAL[language] ?? [];
  if (`${talk}|${names}`.split("|").includes(prefix)) return prefix !== "";
  return match === "loosely" && talk !== "" &&
    talk.split("|").some((word) =>
      prefix.startsWith(`${word} `) || prefix.endsWith(word)
    );
}

/** Whether a title is outside every namespace known for its wiki. */
export function isArticleTitle(title: string, wiki = ""): boolean {
  const colon = title.indexOf(":");
  if (colon < 1) return true;
  const prefix = title.slice(0, colon).replaceAll("_", " ").trim()
    .toLowerCase();
  // Articles put a space after the colon ("Talk: A Novel" cannot exist, "Small Talk: A Novel" can).
  const isTight = !/[ _]/.test(title.charAt(colon + 1));
  return !isNamespace(
    prefix,
    languageOfWiki(wiki),
    isTight ? "loosely" : "exactly",
  );
}
