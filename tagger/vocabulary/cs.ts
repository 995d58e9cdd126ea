export const CS = `
politics: volby, voleb*, volbách, politi*, ^vláda, vlády, ministr*, minister*, prezident*, parlament*, senát*, sněmovn*,
  poslan*, ústava, ^zákon o, velvyslan*, vztahy, protesty, převrat, demokra*, komunis*, socialis*, evropská unie
war: válka, války, válce, váleč*, ^bitva, ^obléhání, ^operace, invaze, ofenzíva, konflikt, povstání, masakr, genocida,
  teroris*, vojen*, armád*, ozbrojené síly, pluk, prapor, brigáda, tank, puška, kulomet, ponorka, křižník*, torpédobor*
(war): generál, voják, odbojář
economics: ekonom*, hospodářs*, inflace, nezaměstnanost, daň, daně, mzda, domácí produkt, stávka, kapitalismus
finance: banka, banky, bankov*, burza, finanč*, pojišťovna, pojištění, spořitelna, akcie, měna, dolar
crypto: kryptoměn*
technology: software, počítač*, programovací, operační systém, databáze, algoritm*, internet*, umělá inteligence,
  procesor*, kosmick*
healthcare: nemoc*, choroba, syndrom, rakovina, karcinom, infekce, virus, pandemie, epidemie, vakcín*, očkování, lékař*,
  zdravotn*
energy: energetik*, elektrárn*, ropa, ropovod, plynovod, zemní plyn, rafinerie, uhlí, jaderný reaktor
consumer: supermarket*, pivovar, aerolinie, automobilka
disaster: zemětřesení, tsunami, povodeň, povodně, ^hurikán, požár*, erupce, katastrofa, nehoda, havárie, neštěstí,
  výbuch
never: fotbal*, hokej*, tenis*, mistrovství, pohár*, olympij*, sezóna, dílů, diskografie, festival, hvězdné války
(never): seriál, román, píseň, hudební, hra, herec, zpěvák, rozcestník
place: muzeum, pomník, památník, hřbitov, kostel, kaple, zámek, hrad, ulice, náměstí, nádraží, univerzita
`;
