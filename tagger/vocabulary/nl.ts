export const NL = `
politics: verkiezing*, *verkiezing, *verkiezingen, politiek*, politic*, *partij, partij voor, ^kabinet,
  kabinetsformatie, regering*, minister*, president van, presidenten, premier van, burgemeester*, parlement*,
  tweede kamer*, eerste kamer*, senaat, gemeenteraad, provinciale staten, grondwet*, ^wet op, ^verdrag van, ambassade*,
  betrekkingen, protesten, staatsgreep, democrat*, socialisme, communisme, mensenrechten, verenigde naties,
  europese unie
(politics): koning, keizer
war: oorlog*, *oorlog, *oorlogen, ^slag bij, ^slag om, ^beleg van, ^operatie, invasie, *offensief, conflict, opstand,
  bloedbad, genocide, bombardement*, *aanslag, *aanslagen, terroris*, militair*, leger, landmacht, luchtmacht,
  krijgsmacht, koninklijke marine, regiment, bataljon, infanterie*, artillerie*, pantser*, *geweer, kernwapen*,
  onderzee*, ^hr ms, ^zr ms, navo
(war): generaal, admiraal, verzetsstrijder
economics: economi*, inflatie, recessie, werkloosheid, minimumloon, belasting*, *belasting, vrijhandel*, handelsoorlog,
  binnenlands product, staatsschuld, vakbond*, staking, kapitalisme, armoede
finance: bank, *bank, banken, effectenbeurs, aandelen*, obligatie*, financ*, verzekering*, hypothe*, belegging*, valuta,
  gulden$, ^de nederlandsche bank
(finance): bankier, munteenheid
crypto: cryptovaluta, cryptomunt*, cryptogeld
technology: software*, computer*, informatica, programmeer*, besturingssysteem, algoritme, internet*,
  kunstmatige intelligentie, *processor, halfgeleider*, elektronica, smartphone, telecom*, ruimtevaart*, ruimtesonde,
  ruimtestation, *satelliet
healthcare: ziekte*, *ziekte, syndroom, *syndroom, *stoornis, *kanker, *ontsteking, *infectie, *virus, *pandemie,
  *epidemie, vaccin*, geneeskunde, geneesmiddel*, medisch*, *therapie, *chirurgie, *ziekenhuis, gezondheid*, psychiatr*,
  *itis
(healthcare): arts
energy: energie*, kernenergie, windenergie, zonne energie, kerncentrale*, elektriciteit*, kolencentrale, waterkracht*,
  windpark, aardolie, aardgas*, gasveld, olieveld, *raffinaderij, steenkool*, kernreactor
consumer: supermarkt*, warenhuis, winkelketen, brouwerij, luchtvaartmaatschappij*, albert heijn
(consumer): automerk, merk, bier, winkel
disaster: aardbeving*, zeebeving, tsunami, overstroming*, watersnood*, ^orkaan, ^tyfoon, bosbrand*, stadsbrand, ramp,
  *ramp, *ongeluk, *ongeval, explosie*, hittegolf, hongersnood, vlucht %
never: voetbal*, wielr*, hockey*, tennis*, *kampioenschap, *kampioenschappen, olympisch*, eredivisie, seizoen,
  afleveringen, discografie, *festival, ^ronde van, beker, ^de, ^het
(never): *serie, boek, roman, lied, nummer, strip*, *spel, acteur, zanger*, schilder, schrijver, doorverwijspagina,
  geslacht
place: museum, *museum, *monument, *monumenten, begraafplaats, *kerk, kasteel, *straat, *plein, *brug, station,
  *stadion
neutral: rechtbank, zandbank, voedselbank, databank, doggersbank, leger des heils, schietpartij, steekpartij,
  waterpartij
`;
