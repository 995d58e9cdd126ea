export const FR = `
politics: élection*, électoral*, présidentiel*, présidence, président de la république, présidents, premier ministre,
  ministre*, ministère, gouvernement*, parlement*, assemblée nationale, sénat, sénateur*, député*, législat*,
  circonscription*, ^parti, partis, politique*, référendum*, constitution, constitutionnel*, ^loi du, ^loi sur,
  ^loi relative, projet de loi, ^traité de, ^accords de, ambassade*, diplomat*, relations entre, manifestations,
  coup d état, révolution française, #révolution, conseil régional, conseil départemental, conseil général, maires,
  gouverneurs, démocrat*, socialisme, communisme, fascisme, extrême droite, extrême gauche, droits de l homme,
  nations unies, union européenne, rassemblement national, france insoumise, front populaire, front national,
  les républicains, motion de censure, communiste*, socialiste*, marxis*, nationalis*, populis*, anarchis*, libéralisme,
  monarchie, souverains, ii de, iii de, iv de, ^la france insoumise, ^la république en marche
(politics): roi, reine, empereur, maire, président, gouverneur, homme d état
war: guerre, guerres, ^bataille, ^combat de, ^siège de, ^opération, invasion, offensive, conflit, insurrection, révolte,
  massacre*, génocide, bombardement*, attentat*, #attaque, terroris*, cessez le feu, armistice, militaire*, armée,
  armées, marine nationale, régiment*, bataillon*, brigade, escadron, infanterie, artillerie, cavalerie, blindé*,
  légion étrangère, base aérienne, arme, armes, fusil*, pistolet*, mitrailleuse, ^canon de, missile*, char de combat,
  cuirassé*, croiseur*, frégate*, destroyer, porte avions, sous marin, unterseeboot, otan
(war): général, amiral, maréchal, officier, résistant*, soldat, char
economics: économi*, macroéconomi*, microéconomi*, inflation, récession, chômage, salaire*, impôt*, taxe, fiscal*,
  douane*, libre échange, commerce international, commerce extérieur, guerre commerciale, produit intérieur brut, pib,
  dette publique, politique monétaire, syndicalis*, grève*, droit du travail, marché du travail, capitalisme,
  mondialisation, pauvreté
finance: banque*, bancaire*, ^bourse de, boursi*, financ*, assurance*, crédit, caisse d épargne, monnaie*,
  taux d intérêt, taux de change, fonds d investissement, fonds souverain, investissement*, franc cfa, dollar$, krach
(finance): banquier
crypto: cryptomonnaie*, crypto monnaie*, cryptoactif*, chaîne de blocs, jeton non fongible
technology: logiciel*, informatique*, ordinateur*, programmation, système d exploitation, base de données, algorithm*,
  internet, navigateur web, moteur de recherche, réseau social, intelligence artificielle, apprentissage automatique,
  *processeur, semi conducteur*, électronique, smartphone*, téléphon*, télécom*, cyber*, cryptograph*, robotique,
  technologie*, spatial, spatiale, satellite*, astronaut*
(technology): informaticien*, langage, fusée, lanceur
healthcare: maladie*, syndrome*, cancer, tumeur*, carcinome, infection*, virus, *virus, pandémie*, épidémie*, grippe,
  fièvre, vaccin*, médecine, médical*, médicament*, pharma*, *thérapie, chirurgi*, hôpital, hôpitaux, hospitalier,
  clinique, santé, psychiatr*, diabète, paludisme, choléra, tuberculose, sida, *ectomie, *opathie, avortement
(healthcare): médecin
energy: énergie*, énergétique*, pétrol*, gaz naturel, gazoduc, oléoduc, raffinerie, charbon, houill*, électricité,
  centrale nucléaire, centrale thermique, centrale électrique, centrale solaire, hydroélectri*, réacteur nucléaire,
  éolien*, photovoltaïque*, réseau électrique, carburant*
consumer: supermarché*, hypermarché*, grande distribution, grand magasin, restauration rapide, compagnie aérienne,
  compagnies aériennes, constructeur automobile, voiture électrique, ^brasserie
(consumer): marque, automobile, bière, boisson, enseigne
disaster: séisme*, tremblement de terre, tsunami, inondation*, ^crue, ^ouragan, ^cyclone, ^typhon, ^tempête,
  saison cyclonique, incendie*, feux de forêt, éruption*, glissement de terrain, canicule*, sécheresse*, famine,
  catastrophe*, accident*, explosion*, naufrage, effondrement d*, marée noire, ^vol %, ^vol air, airlines %, airways %
never: football, rugby, handball, basket ball, tennis, hockey, cyclis*, athlétisme, championnat*, coupe, tournoi,
  olympique*, saison, épisodes, personnages, discographie, filmographie, festival, équipe, ligue, rallye,
  guerre des étoiles, jeu vidéo, musique, ^le, ^la, ^les, ^un, ^une
(never): téléfilm, série, roman, chanson, groupe, jeu, bande dessinée, opéra, pièce, acteur, actrice, chanteu*,
  musicien*, peintre, écrivain*, footballeur, joueur, joueuse, homonymie, revue, nouvelle$, tableau
place: musée, monument*, mémorial, cimetière, église, cathédrale, chapelle, abbaye, château, hôtel, rue, avenue,
  boulevard, ^place, pont, gare, stade, lycée, université, parc, canton
(place): métro, commune, rivière
neutral: armée du salut, énergie cinétique, énergie noire, satellite naturel, guerre d édition, banque alimentaire,
  aux armes, pétrologie, prix du président de la république
`;
