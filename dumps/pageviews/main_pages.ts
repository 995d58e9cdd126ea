/** Main pages that sit among the articles. One inside a namespace, as on dewiki or frwiki, needs no entry. */
const TITLES = `
  af Tuisblad; am ዋናው ገጽ; an Portalada; ar,arz الصفحة الرئيسية|الصفحه الرئيسيه; ast,ca,es Portada;
  az Ana səhifə; ba Баш бит; be,be_x_old Галоўная старонка; bg Начална страница; bn প্রধান পাতা;
  br Degemer; bs Početna strana; ceb Unang Panid; ckb دەستپێک; cs Hlavní strana; cy Hafan;
  da,no Forside; de,als Hauptseite; el Κύρια Σελίδα; eo Ĉefpaĝo; et Esileht; eu Azala;
  fa صفحهٔ اصلی|صفحه اصلی; fi Etusivu; fo,is Forsíða; fr Accueil; fy Haadside; ga Príomhleathanach;
  gl Portada; gu મુખપૃષ્ઠ; ha Babban shafi; he עמוד ראשי; hi,mr मुखपृष्ठ; hr,sh Glavna stranica;
  hu Kezdőlap; hy Գլխավոր էջ; id Halaman Utama; it Pagina principale; ja メインページ;
  ka მთავარი გვერდი; kk Басты бет; km ទំព័រដើម; kn ಮುಖ್ಯ ಪುಟ; ko 대문; ku Destpêk; ky Башбарак;
  la Pagina prima; lb Haaptsäit; lo ໜ້າຫຼັກ; lt Pagrindinis puslapis; lv Sākumlapa;
  mk Главна страница; ml പ്രധാന താൾ; mn Нүүр хуудас; ms Laman Utama; mt Il-Paġna prinċipali;
  my ဗဟိုစာမျက်နှာ; ne मुख्य पृष्ठ; nl Hoofdpagina; nn Hovudside; oc Acuèlh; pa ਮੁੱਖ ਸਫ਼ਾ; pl Strona główna;
  pt Página principal; ro Pagina principală; ru Заглавная страница; si මුල් පිටුව; sk Hlavná stránka;
  sl Glavna stran; so Bogga Hore; sq Faqja kryesore; sr Главна страна; su Tepas; sv Huvudsida;
  sw Mwanzo; ta முதற் பக்கம்; te మొదటి పేజీ; tg Саҳифаи аслӣ; th หน้าหลัก; tl Unang Pahina;
  tr Anasayfa|Ana Sayfa; tt Баш бит; uk Головна сторінка; ur صفحۂ اول; uz Bosh Sahifa;
  vi Trang Chính; war Syahan nga Pakli; yi הויפט זייט; zh 首页|首頁; zh_yue 頭版; zh_min_nan Thâu-ia̍h`;

const BY_WIKI = new Map(
  TITLES.split(";").flatMap((entry) => {
    const [, wikis = "", titles = ""] = /^(\S+) (.+)$/.exec(entry.trim()) ?? [];
    return wikis.split(",").map((wiki) => [wiki, titles.split("|")]);
  }),
);

/** The titles that a main page goes by, given a wiki's id without its project: `af` for afwiki. */
export function mainPageTitles(key: string): string[] {
  return ["Main Page", ...BY_WIKI.get(key) ?? []];
}
