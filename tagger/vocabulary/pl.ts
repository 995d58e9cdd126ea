export const PL = `
politics: wybory, wyborach, wyborcz*, polity*, ^partia, partie, ^rząd, rządu, minister*, ministr*, prezyden*, premierzy,
  sejm*, senat*, posłowie, poseł, parlament*, konstytuc*, ^ustawa, ^traktat, ambasad*, dyploma*, ^stosunki, protesty,
  zamach stanu, demokra*, socjalizm, komunizm, prawa człowieka, unia europejska, prawo i sprawiedliwość,
  platforma obywatelska, władcy
(politics): król, cesarz, wojewoda, starosta, kasztelan
war: wojna, wojny, wojnie, wojen*, wojsk*, ^bitwa, ^oblężenie, ^operacja, inwazja, ofensywa, konflikt, ^powstanie,
  ^zbrodnia w, masakra, ludobójstwo, bombardowanie, ^zamach*, terrory*, armia, armii, siły zbrojne, sił zbrojnych,
  siły powietrzne, pułk*, batalion*, brygada, brygady, dywizj*, eskadra, piechoty, artyleri*, kawalerii, pancern*,
  czołg*, karabin*, pistolet*, armata, haubica, broń, pocisk*, okręt*, niszczyciel*, krążownik*, lotniskow*, ^orp,
  virtuti militari, korpus*, dywizjon*, flotyll*, kompania piechoty, garnizon*, lotnictwa, partyzan*
(war): generał*, admirał, oficer*, żołnierz*, major, kapitan, porucznik, podpułkownik
economics: gospodark*, gospodarcz*, ekonom*, inflacja, recesja, bezroboci*, podat*, płaca, handel zagraniczny,
  wolnego handlu, wojna handlowa, pkb, produkt krajowy, dług publiczny, związek zawodowy, strajk*, kapitalizm, ubóstwo
finance: bank, banku, banki, bankow*, banknot*, giełd*, finans*, ubezpiecze*, kredyt*, obligacj*, walut*, inwestyc*,
  dolar, monety
crypto: kryptowalut*, łańcuch bloków
technology: oprogramowani*, komputer*, informaty*, programowani*, system operacyjny, baza danych, algorytm*, internet*,
  sztuczna inteligencja, procesor*, mikroprocesor*, półprzewodnik*, elektronika, smartfon*, telekomunikac*, cyber*,
  kosmiczn*
healthcare: chorob*, nowotw*, zapalenie, zakażeni*, zaburzeni*, wirus*, *wirus, pandemi*, epidemi*, grypa, szczepi*,
  medyc*, leki, farmac*, *terapia, chirurg*, szpital*, zdrowi*, psychiatr*, cukrzyca, gruźlica
(healthcare): lekarz*, lek
energy: energety*, elektrowni*, elektrociepłowni*, ropa naftowa, naftow*, gaz ziemny, gazociąg*, rurociąg*, rafineri*,
  kopalnia węgla, węgiel kamienny, reaktor*, farma wiatrowa, fotowolta*, energia odnawialna, energia jądrowa
consumer: supermarket*, hipermarket*, sieć handlowa, linie lotnicze, browar*, samochód*
disaster: trzęsienie ziemi, trzęsienia ziemi, tsunami, powódź, powodzi*, ^huragan, ^tajfun, ^cyklon, pożar*, erupcja,
  katastrof*, wypadek, ^wybuch, eksplozja, susza, klęska głodu
never: piłk*, piłce, siatk*, koszyk*, hokej*, tenis*, mistrzostw*, puchar*, turniej*, igrzysk*, olimpij*, reprezentacja,
  sezon*, odcink*, dyskografia, festiwal*, klub, gwiezdne wojny, rajd
(never): serial*, powieść, singel, utwór, piosenka, zespół muzyczny, gra, aktor*, muzyk, malarz, pisarz,
  ujednoznacznienie, obraz
place: muzeum, pomnik, cmentarz, kościół, parafia, cerkiew, zamek, pałac, ulica, aleja, plac, most, stacja, stadion,
  gmina, powiat, uniwersytet, szkoła, liceum
(place): województwo, obwód, rejon, wieś
neutral: armia zbawienia, wojna edycyjna
`;
