export const SV = `
politics: riksdag*, *valet, ^valet, valkrets*, politi* parti, politik*, politisk*, *partiet, regering*, *minister,
  *ministrar, president*, parlament*, *departementet, ambassad*, folkomröstning*, statskupp*, protesterna, demokrat*,
  *demokraterna, socialism, kommunism, grundlag*, europeiska unionen, förenta nationerna
(politics): kung, kejsare, landshövding
war: krig, krigs*, *kriget, *krigen, ^slaget vid, ^slaget om, ^belägringen, ^operation, invasion*, *offensiven,
  *konflikten, *upproret, massakern, *massakern, folkmord*, terror*, *attentatet, militär*, armé*, *armén, flygvap*,
  försvarsmakt*, regemente*, *regemente, *bataljon, *brigaden, *flottilj, infanteri*, artilleri*, pansar*, stridsvagn*,
  *gevär, kärnvapen, ubåt*
(war): general, amiral, officer, överste
economics: ekonom*, nationalekonom*, inflation, arbetslöshet*, *skatt, frihandel*, bruttonationalprodukt, statsskuld*,
  fackförening*, *strejken, kapitalism, fattigdom
finance: bank, *banken, sparbank, *börsen, aktie, finans*, försäkring*, valuta, swedbank
crypto: kryptovalut*, blockkedj*
technology: programvar*, dator*, programspråk, operativsystem, databas*, algoritm*, internet, artificiell intelligens,
  *processor, halvledar*, elektronik, mobiltelefon*, rymdfar*, rymdsond*, rymdstation*
healthcare: sjukdom*, *sjukdom, syndrom, *cancer, *infektion, *virus, *pandemin, epidemi*, influensa, vaccin*, medicin*,
  läkemed*, *terapi, *kirurgi, *sjukhus, *sjukhuset, sjukvård*, lasarett, psykiatr*
(healthcare): läkare
energy: energi*, kärnkraft*, *kraftverk, kraftstation, vindkraft*, vattenkraft*, solenergi, petroleum, naturgas,
  *raffinaderi, elnät*
consumer: varuhus*, *bryggeri, flygbolag*, detaljhandel*
(consumer): bilmärke, varumärke
disaster: jordbävning*, tsunami*, översvämning*, ^orkanen, ^stormen, skogsbr*, *branden, *katastrofen, *olyckan,
  flight %
never: fotboll*, ishockey*, handboll*, *mästerskapet, *mästerskapen, olympiska, allsvenskan, säsong*, avsnitt,
  *festivalen
(never): *serie, roman, sång, låt, musikalbum, musikgrupp, *spel, *spelare, skådespelare, sångare, författare, konstnär
place: museum, *museet, kyrka, församling, socken, slott, *gatan, station, kommun, distrikt
(place): ort, sjö, berg, vattendrag, ö
neutral: *talet, urvalet, intervalet, frälsningsarmén
`;
