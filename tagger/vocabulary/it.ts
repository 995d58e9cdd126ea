export const IT = `
politics: elezion*, elettoral*, presidenzial*, presidente della, presidente del consiglio, presidenti del*,
  primo ministro, primi ministri, ministr*, minister*, governo, governi, governator*, sindaci, parlament*, senato,
  senator*, deputat*, legislatur*, consiglio regionale, ^partito, partiti, politic*, costituzion*, ^trattato di,
  ambasciat*, diplomat*, relazioni bilaterali, protest* in, proteste, colpo di stato, ^rivoluzione, democra*,
  socialismo, comunismo, fascis*, diritti umani, nazioni unite, unione europea, forza italia, fratelli d italia,
  movimento 5 stelle, lega nord, sovrani, ii di, iii di, iv di, comunist*, socialist*, marxis*, nazionalis*, populis*,
  anarchi*, liberalismo, monarchia, ^legge %
(politics): re, regina, imperatore, console, doge
war: guerra, guerre, ^battaglia, ^assedio, ^operazione, invasione, offensiva, conflitto, ^rivolta, insurrezione,
  ^strage, ^eccidio, massacro, genocidio, bombardament*, attentat*, terroris*, militar*, esercito, armata, forze armate,
  regia marina, regia aeronautica, reggimento, battaglione, brigata, fanteria, artiglieria, cavalleria, corazzat*,
  bersaglieri, armi, fucile, pistola, mitragliatric*, missil*, carro armato, incrociator*, cacciatorpedinier*, fregata,
  portaerei, sommergibil*
(war): generale, ammiraglio, ufficiale, partigian*, condottiero
economics: economi*, macroeconomi*, microeconomi*, inflazione, recessione, disoccupazione, salario, imposta, imposte,
  tassa*, fiscal*, dazio, dazi, libero scambio, commercio internazionale, prodotto interno lordo, debito pubblico,
  politica monetaria, sindacat*, sciopero, capitalismo, globalizzazione, povertà
finance: banca, banche, bancari*, ^banco di, borsa di, borsa valori, borsa italiana, finanz*, assicurazion*,
  cassa di risparmio, credito, monetazione, banconot*, valuta, dollaro, tasso di interesse, tasso di cambio,
  fondo di investimento
(finance): banchiere, moneta
crypto: criptovalut*, criptomonet*
technology: software, hardware, informatic*, computer, programmazione, sistema operativo, algoritm*, internet, browser,
  intelligenza artificiale, apprendimento automatico, *processore, semiconduttor*, elettronica, smartphone, telefon*,
  telecomunicazion*, crittograf*, robotica, tecnologi*, spaziale, satellite artificiale, astronaut*
healthcare: malatti*, sindrome, morbo, disturbo, tumor*, carcinoma, infezion*, virus, *virus, pandemia, epidemia,
  vaccin*, medicina, medic* chirurg*, farmac*, *terapia, chirurgi*, ospedal*, policlinico, sanità, sanitari*,
  psichiatr*, diabete, tubercolosi, malaria, *ectomia, *opatia
(healthcare): medico
energy: energia, energetic*, petroli*, gas naturale, gasdotto, oleodotto, raffineria, centrale nucleare,
  elettronuclear*, centrale elettrica, termoelettric*, idroelettric*, reattore nucleare, eolic*, fotovoltaic*,
  rete elettrica, combustibil*
consumer: supermercat*, ipermercat*, grande distribuzione, compagnia aerea, compagnie aeree, birrificio,
  casa automobilistica, esselunga, ^piaggio, moto guzzi
(consumer): marchio, automobile, birra, bevanda
disaster: terremot*, maremoto, tsunami, alluvion*, inondazion*, ^uragano, ^tifone, ^ciclone, incendio, incendi,
  eruzione, frana, valanga di, siccità, carestia, disastro, ^incidente, esplosione, naufragio, ^crollo del*,
  ^tragedia di, ^volo air*, airlines %
never: calcio, calcistic*, pallacanestro, pallavolo, tennis, ciclis*, atletica, campionat*, coppa, torneo, olimpi*,
  sportiv*, nazionale di, stagione, episodi, personaggi, discografia, filmografia, festival, gran premio, musica,
  guerre stellari, serie a, serie b, videogioc*, ^il, ^la, ^le, ^gli
(never): serie, miniserie, romanzo, singolo, brano, gruppo musicale, programma, gioco, fumetto, personaggio, opera,
  attore, attrice, cantante, pittore, scrittore, calciator*, cestista, disambigua, rivista
place: museo, monumento, cimitero, chiesa, basilica, cattedrale, abbazia, castello, palazzo, villa, ^via, piazza, ponte,
  stazione, stadio, aeroporto, università, parco, diocesi
neutral: energia cinetica, energia oscura, guardia di finanza, esercito della salvezza, banca dati
`;
