export const DE = `
politics: *wahl, *wahlen, wahlkreis*, *wahlkreis, wahlrecht*, wahlkampf*, *partei, parteien, parteitag*, politik*,
  *politik, politisch*, *minister, *ministerin, ministerium, *ministerium, ministerpräsident*, bundespräsident*,
  staatspräsident*, präsident der, präsidentschaft*, bundeskanzler*, ^kabinett, *regierung, regierungskrise, *parlament,
  parlament*, bundestag*, landtag*, reichstag*, nationalrat*, bundesrat*, ständerat*, nationalversammlung,
  repräsentantenhaus*, abgeordnete*, ^senat, senator*, *bürgermeister, gouverneur*, botschaft, botschafter*, diplomat*,
  beziehungen, *gesetz, gesetz über, gesetz zur, gesetzgebung, verfassung, volksabstimmung*, volksinitiative,
  volksentscheid, ^vertrag von, abkommen, protest*, putsch*, *putsch, staatsstreich, #revolution, demokrat*,
  sozialdemokrat*, *koalition, sozialismus, kommunismus, nationalsozialismus, faschismus, *extremismus, liberalismus,
  menschenrecht*, staatsoberhäupter, vereinte nationen, europäische union, alternative für deutschland, die grünen,
  =die linke, cdu, csu, spd, fdp, afd, övp, fpö, sozialist*, kommunist*, marxis*, nationalis*, populis*, anarchis*,
  monarchie, ^friede von, ^frieden von, kreistag, stadtrat, staatssekretär*, nsdap, ^die grünen, ^die partei
(politics): politiker*, *politiker, präsident, könig, königin, kaiser, sultan, landrat, staatsmann, mdb, mdl, partei
war: krieg, kriege, krieges, *krieg, *kriege, *krieges, *kriegs, kriegs*, ^schlacht, *schlacht, gefecht, ^belagerung,
  *feldzug, *offensive, ^operation, invasion, überfall auf, *aufstand, *konflikt, massaker, völkermord, luftangriff*,
  *anschlag, *anschläge, terror*, waffenstillstand*, militär*, armee, *armee, armeekorps, heer, heeres*, *streitkräfte,
  volksmarine, *regiment, *bataillon, *brigade, *geschwader, infanterie*, artillerie*, kavallerie*,
  panzer*, *panzer, *kaserne, *gewehr, *pistole, *kanone, *haubitze, *waffe, *waffen, *munition, marschflugkörper,
  *kreuzer, schlachtschiff*, zerstörer, fregatte*, flugzeugträger, u boot*, ^u %, kampfflugzeug*, generale,
  ritterkreuz*, miliz, offizier*, dienstgrad*, *korps, *kommando, *truppe, *truppen, kreuzzug*, kreuzzüge,
  konzentrationslager, ^kz, *bombe, *revolte, reichswehr
(war): general, general*, admiral, *admiral, offizier, *offizier, oberst, soldat, feldherr, ss mitglied,
  widerstandskämpfer*
economics: wirtschaft, wirtschafts*, volkswirtschaft*, marktwirtschaft, planwirtschaft, weltwirtschaft*, ökonom*,
  *ökonomie, inflation*, rezession, konjunktur*, bruttoinlandsprodukt, arbeitslos*, arbeitsmarkt*, arbeitsrecht,
  mindestlohn, tarifvertrag, *gewerkschaft, gewerkschaftsbund, *streik, *steuer, *steuern, steuerrecht, zollunion,
  freihandel*, außenhandel*, welthandel*, handelskrieg, handelsabkommen, handelskammer, staatsverschuldung,
  bundeshaushalt, geldpolitik, subvention*, kapitalismus, globalisierung, armut, bürgergeld, einkommen*
(economics): ökonom*, volkswirt, gewerkschafter*
finance: bank, banken, bankhaus, *bank, sparkasse, *sparkasse, börse, *börse, aktie, aktien, aktienindex, *anleihe,
  *fonds, finanz*, *versicherung, versicherungs*, kredit*, hypothek*, währung*, *währung, wechselkurs, leitzins, zins,
  wertpapier*, investment*, insolvenz*, banknote*, euromünzen, dollar$, rubel, schweizer franken, geldwäsche
(finance): bankier, bankmanager*, investor
crypto: kryptowährung*, kryptobörse*, kryptowert*, kryptogeld
technology: software*, *software, hardware, computer*, *computer, informatik, *informatik, programmier*,
  betriebssystem*, dateisystem*, dateiformat*, datenbank*, *datenbank, algorithmus, *algorithmus, internet*, webbrowser,
  suchmaschine*, künstliche intelligenz, maschinelles lernen, *prozessor, *prozessoren, halbleiter*, elektronik,
  *elektronik, transistor*, smartphone*, mobilfunk*, mobiltelefon*, telekommunikation*, verschlüsselung*, cyber*,
  roboter, robotik, raumfahrt*, raumsonde*, raumstation*, *satellit, trägerrakete*, weltraumteleskop, raketenstarts,
  raumfahrer*, *schnittstelle, *rechner, *speicherkarte, festplatte*, netzwerkprotokoll*, *server, digitalkamera*
(technology): informatiker*, programmierer, astronaut*, kosmonaut, rakete, protokoll, app
healthcare: *krankheit, krankheiten, *erkrankung, syndrom, *syndrom, *karzinom, *tumor, brustkrebs, lungenkrebs,
  *infektion, *entzündung, *virus, *pandemie, *epidemie, *grippe, *fieber, impf*, *impfung, *impfstoff, medizin*,
  *medizin, arznei*, medikament*, pharma*, *therapie, *chirurgie, *klinik, klinikum, *klinikum, *kliniken, *krankenhaus,
  *spital, gesundheit*, krankenkasse*, psychiatr*, diabetes, demenz, tuberkulose, malaria, cholera, masern, *itis,
  *ektomie, *ämie, *mycin, *umab, *sklerose, *thrombose, *störung, *schmerz, *schmerzen, *fraktur, *pathie, *skopie,
  *infarkt, *insuffizienz
(healthcare): arzt, ärztin, *arzt, chirurg, apotheker
energy: energie*, *kraftwerk, *kraftwerke, kraftwerk*, kernenergie, windenergie, solarenergie, erneuerbare energien,
  *reaktor, windpark, *windpark, windkraft*, wasserkraft*, solarpark, solarzelle*, photovoltaik*, erdöl*, erdgas*,
  ölfeld*, ölpreis*, gasfeld, *raffinerie, pipeline, braunkohle*, steinkohle*, ^zeche, kohleausstieg, atomausstieg,
  stromnetz*, stromerzeugung, stromausfall, umspannwerk, stadtwerke, *kraftstoff
consumer: einzelhandel*, supermarkt*, discounter, warenhaus, kaufhaus, brauerei, *brauerei, fluggesellschaft*,
  automobil*, elektroauto*, edeka, rewe, kaufland
(consumer): automarke, marke, pkw, getränk, biermarke
disaster: erdbeben, *beben, tsunami, hochwasser, *hochwasser, *sturmflut, überschwemmung*, ^hurrikan, hurrikansaison,
  ^taifun, ^zyklon, ^orkan, waldbrand*, waldbrände, großbrand, stadtbrand, ^brand der, ^brand des, ^brand im,
  *katastrophe, *unglück, *unfall, *absturz, *einsturz, explosion*, erdrutsch, bergsturz, vulkanausbruch, ^ausbruch des,
  hitzewelle*, dürre, hungersnot, ölpest, flug %$, airlines flug %, airways flug %, ^untergang der
never: fußball*, handball*, basketball*, volleyball*, eishockey*, tennis*, leichtathletik*, biathlon*, *meisterschaft,
  *meisterschaften, *pokal, *liga, *cup, olympi*, saison, staffel, episoden*, diskografie, filmografie, *festival,
  *orchester, tatort, polizeiruf, krieg der sterne, krieg der welten, krieg und frieden, großer preis, *auswahl,
  =kraftwerk, sportler*, ^der, ^die, ^das, ^ein, ^eine, damen$, herren$
(never): *film, filme, *serie, roman, lied, oper, *spiel, *spieler, *spielerin, schauspieler*, sänger*, musiker*,
  komponist*, maler*, schriftsteller*, *trainer, zeitschrift, gemälde, begriffsklärung, familienname, gattung, drama,
  comic
place: museum, *museum, *denkmal, *denkmäler, *denkmale, *friedhof, *kirche, kloster, schloss, burg, *straße, *platz,
  *brücke, bahnhof, *stadion, *gebäude, *schule, universität, *gedenkstätte, *kapelle
(place): gemeinde, stadt, fluss, berg, insel, ortsteil
neutral: sandbank, werkbank, parkbank, samenbank, genbank, doggerbank, heilsarmee, schildkrötenpanzer,
  kinetische energie, dunkle energie, naturgesetz, vorwahl, telefonvorwahl, partnerwahl, tauschbörse, partnerbörse,
  rosenkrieg, editwar
`;
