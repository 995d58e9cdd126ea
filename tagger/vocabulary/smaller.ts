// The commonest words of languages with less traffic.

export const CA = `
politics: elecció, eleccions, electoral*, ^partit, polític*, govern, ministr*, ministeri, parlament*, alcalde*,
  constitució, diputa*
war: guerra, guerres, ^batalla, ^setge, exèrcit, militar*, regiment, atemptat*, bombardeig*, massacre, terroris*
economics: economia, econòmic*, inflació, impost, vaga general, sindicat*
finance: banc, banca, borsa de, financ*, moneda
crypto: criptomoned*
technology: programari, informàtic*, ordinador*, llenguatge de programació, sistema operatiu, internet, algorisme*
healthcare: malalti*, síndrome, càncer, virus, pandèmia, vacuna*, medicina, hospital, salut, *itis
energy: petroli*, gas natural, central nuclear, central tèrmica, hidroelèctric*, eòlic*
consumer: supermercat*, aerolíni*
disaster: terratrèmol*, inundaci*, incendi, incendis, ^huracà, accident, explosió
never: futbol, bàsquet, campionat*, copa, olímpic*, temporada, club, festival
(never): pel lícula, sèrie, novel la, cançó, àlbum, grup
place: museu, monument*, església, castell, carrer, plaça, estació, edifici, casa
`;

export const HU = `
politics: választás*, *választás, választókerület*, párt, pártja, *párt, politik*, kormány, *kormány, miniszter*,
  országgyűlés*
war: háború*, *háború, csata, ostroma, hadsereg*, hadművelet, hadosztály, *ezred, katonai, harckocsi, terror*,
  mészárlás
economics: gazdaság*, közgazd*, infláció, munkanélküliség, *vedelemadó
finance: bank, *tőzsde, pénzügy*, biztosító, forint
crypto: kriptovalut*
technology: szoftver*, számítógép*, programozás*, operációs rendszer, internet, űrszonda, űrhajó*
healthcare: *betegség, szindróma, *vírus, *járvány, vakcina, *gyulladás, kórház, gyógyszer*, orvostudomány*
(healthcare): orvos
energy: *erőmű, kőolaj*, földgáz*, atomenergia
consumer: légitársaság*, áruház*
disaster: földrengés*, árvíz*, hurrikán, tűzvész, *katasztrófa, *katasztrófája, *baleset
never: labdarúg*, *bajnokság, *kupa, olimpi*, epizód*, szezon*, csillagok háborúja
(never): sorozat, regény, dal, együttes, színész*, *játék, egyértelműsítő
place: múzeum, templom, utca, tér, vasútállomás
`;

export const FI = `
politics: *vaalit, *vaaleissa, *puolue, politiik*, poliitikko, hallitus, *ministeri, *ministeriö, eduskun*,
  kansanedustaj*, presidentti
war: sota, *sota, *sodan, taistelu, piiritys, armeija*, *rykmentti, *pataljoona, prikaati, panssari*, *kivääri, sotila*,
  terrori*
economics: talous, taloustie*, inflaatio, työttömyys, *vero
finance: pankki, *pankki, pörssi, vakuutus*, valuutta
crypto: kryptovaluut*, lohkoketju
technology: ohjelmisto*, tietokone, ohjelmointi*, käyttöjärjestelmä, internet, tekoäly
healthcare: *tauti, *sairaus, *oireyhtymä, *syöpä, *virus, *pandemia, *rokote, *sairaala, lääke*
energy: *voimala, *voimalaitos, ydinvoima*, tuulivoima, maakaasu, maaöljy
consumer: lentoyhtiö*, tavaratalo*, panimo
disaster: maanjäristys, tsunami, tulva*, hurrikaani, *onnettomuus, metsäpalo*
never: jalkapallo*, jääkiek*, *kilpailut, olympia*, kausi, tähtien sota
(never): elokuva, *sarja, romaani, albumi, kappale, yhtye, *peli, näyttelijä
place: museo, kirkko, *katu, rautatieasema
`;

export const RO = `
politics: alegeri*, partidul, politic*, guvern*, ministr*, minister*, parlament*, președintele, constituți*, tratatul,
  proteste*
war: război*, bătălia, asediul, armata, militar*, regimentul, divizia %, masacrul, atentat*, teroris*
economics: economi*, inflați*, șomaj*, impozit*
finance: banca, bursa, financ*, asigurări
crypto: criptomoned*
technology: software, informatic*, limbaj de programare, sistem de operare, internet
healthcare: boala, boală, sindrom*, cancer*, virus*, pandemi*, vaccin*, medicin*, spital*
energy: petrol*, gaze naturale, hidrocentral*, termocentral*, centrala nuclear*
consumer: supermarket*, companie aeriană
disaster: cutremur*, inundați*, incendiul, uraganul, accident*, explozia, dezastrul
never: fotbal*, campionat*, cupa, olimpic*, sezon*, episoade*, războiul stelelor
(never): serial*, roman, cântec, formație, joc, dezambiguizare
place: muzeul, monument*, biserica, strada, gara, comuna
`;

/** Danish and Norwegian. */
export const NO = `
politics: *valget, *valg, *partiet, politik*, politisk*, regjering*, regering*, *minister, storting*, folketing*,
  *departementet
war: krig, *krigen, *krig, verdenskrig*, ^slaget ved, ^slaget om, militær*, hæren, *regiment, *bataljon, terror*,
  massakren
economics: økonom*, inflasjon, inflation, arbeidsledighet, arbejdsløshed, fagforening*
finance: bank, sparebank*, børs, finans*, forsikring*, valuta
crypto: kryptovalut*
technology: programvare, software, datamaskin*, programmering*, operativsystem, styresystem, internet*
healthcare: *sykdom, *sygdom, syndrom, *kreft, *virus, *pandemien, vaksine*, vaccine*, medisin*, *sykehus, sygehus,
  hospital
energy: *kraftverk, *kraftværk, vindkraft*, vannkraft*, oljefelt*, naturgas*, kjernekraft, atomkraft
consumer: flyselskap*, flyselskab*, bryggeri, supermarked*
disaster: jordskjelv*, jordskælv*, *ulykken, *katastrofen, *brannen, ^orkanen
never: fotball*, fodbold*, håndb*, *mesterskap, *mesterskapet, olympiske, ol, vm, em, sesong*, sæson*
(never): *serie, roman, sang, *spill, *spiller, skuespiller
place: museum, kirke, stasjon, station, kommune
neutral: utvalg, udvalg, utvalget, udvalget
`;

/** Serbian, Croatian and Bosnian, in both alphabets. */
export const SH = `
politics: izbori, избори, stranka, странка, partija, партија, politi*, полити*, ^vlada, ^влада, ministar*, министар*,
  predsjedni*, председни*, skupštin*, скупштин*, sabor, ustav, устав, protesti, протести
war: rat, rata, ratu, рат, рата, рату, bitka, битка, opsada, опсада, ^operacija, ^операција, vojsk*, војск*, vojn*,
  војн*, armij*, армиј*, brigada, бригада, divizija, дивизија, korpus, корпус, masakr, масакр, pokolj, ustanak, устанак,
  tenk, тенк, puška, пушка
economics: ekonom*, економ*, privreda, привреда, gospodarstvo, inflacija, инфлација, porez*, порез*
finance: banka, банка, burza, берза, financ*, финанс*, dinar, динар, valuta, валута
crypto: kriptovalut*, криптовалут*
technology: softver*, софтвер*, računa*, рачунар*, programski, програмски, internet, интернет, algorit*, алгорит*
healthcare: bolest*, болест*, sindrom, синдром, virus, вирус, pandemij*, пандемиј*, medicin*, медицин*, bolnica,
  болница
energy: *elektrana, *електрана, naft*, нафт*, plinovod, гасовод
consumer: supermarket*, супермаркет*, pivovara, пивара
disaster: potres, zemljotres, земљотрес, poplav*, поплав*, požar*, пожар*, nesreća, несрећа, katastrofa, катастрофа
never: nogomet*, фудбал*, fudbal*, košar*, кошар*, prvenstvo, првенство, kup, куп, лига, фк, nk, sezona, сезона,
  olimpij*, олимпиј*
(never): филм, serija, серија, албум, roman, роман, pjesma, песма, sastav, група
place: muzej, музеј, spomenik, споменик, crkva, црква, ulica, улица, dugi rat
`;

export const BG = `
politics: избори, партия, полити*, правителство*, министър*, министерство*, президент*, народно събрание, парламент*,
  конституция
war: война, войни, войн*, битка, обсада, армия, военн*, полк, дивизия, въстание, танк, крайцер*, атентат*, терор*
economics: икономи*, инфлация, безработица, данък*
finance: банка, фондова борса, финанс*, валута
crypto: криптовалут*, биткойн*
technology: софтуер*, компют*, програмиране, операционна система, интернет
healthcare: болест*, синдром, вирус*, пандемия, ваксин*, медицин*, болница
energy: аец, тец, вец, електроцентрал*, нефт*, природен газ, газопровод*
consumer: супермаркет*, авиокомпани*
disaster: земетресени*, наводнени*, пожар, катастрофа, авария
never: футбол*, първенство, купа, олимпийск*, сезон*, междузвездни войни
(never): филм, сериал, роман, албум, песен, група
place: музей, паметник, църква, улица, община, войник*
`;

export const EL = `
politics: εκλογές, εκλογικ*, κόμμα, πολιτικ*, κυβέρνηση, υπουργ*, πρωθυπουργ*, βουλή, βουλευτ*, σύνταγμα της, συνθήκη,
  δημοψήφισμα
war: πόλεμος, πολέμου, πολεμικ*, μάχη, ναυμαχία, πολιορκία, στρατός, στρατιωτικ*, μεραρχία, σφαγή, τρομοκρατ*
economics: οικονομ*, πληθωρισμός, ανεργία, φόρος
finance: τράπεζα, χρηματιστήριο, νόμισμα
crypto: κρυπτονόμισμα*
technology: λογισμικό, υπολογιστ*, προγραμματισμού, διαδίκτυο, πληροφορική
healthcare: νόσος, σύνδρομο, καρκίνος, ιός, πανδημία, εμβόλιο, ιατρικ*, νοσοκομείο
energy: πετρέλαιο, φυσικό αέριο, υδροηλεκτρικ*, πυρηνική ενέργεια
consumer: αερογραμμές
disaster: σεισμός, πλημμύρ*, πυρκαγι*, δυστύχημα, ναυάγιο
never: ποδοσφαίρ*, ποδόσφαιρο, πρωτάθλημα, κύπελλο, ολυμπιακ*
(never): ταινία, σειρά, άλμπουμ, τραγούδι
place: μουσείο, ναός, οδός, δήμος
`;

export const HI = `
politics: चुनाव, निर्वाचन, पार्टी, राजनीति*, सरकार, मंत्री, मंत्रालय, प्रधानमंत्री, मुख्यमंत्री, राष्ट्रपति, संसद,
  लोकसभा, लोक सभा, विधानसभा, विधान सभा, संविधान, अधिनियम
war: युद्ध, विश्वयुद्ध, सेना, वायुसेना, नौसेना, सैन्य, रेजिमेंट, आतंकवाद*, मिसाइल, विद्रोह
economics: अर्थव्यवस्था, अर्थशास्त्र, आर्थिक, मुद्रास्फीति, बेरोजगारी, आयकर
finance: बैंक, शेयर बाजार, बीमा, वित्त*, रुपया
crypto: क्रिप्टो*, बिटकॉइन
technology: कंप्यूटर, कम्प्यूटर, सॉफ्टवेयर, इंटरनेट, प्रोग्रामिंग, अंतरिक्ष यान
healthcare: रोग, कैंसर, विषाणु, वायरस, महामारी, चिकित्सा, अस्पताल, स्वास्थ्य
energy: पेट्रोलियम, परमाणु ऊर्जा, सौर ऊर्जा, जलविद्युत, कोयला
consumer: एयरलाइंस
disaster: भूकंप, भूकम्प, बाढ़, चक्रवात, सुनामी, दुर्घटना, आपदा
never: क्रिकेट, फ़िल्म, फिल्म, धारावाहिक, ओलंपिक, कप
`;

export const TH = `
politics: เลือกตั้ง, ^พรรค, การเมือง, รัฐบาล, รัฐมนตรี, ^กระทรวง, รัฐสภา, สภาผู้แทน, รัฐธรรมนูญ, รัฐประหาร,
  ประธานาธิบดี, ประท้วง
war: สงคราม, ยุทธการ, กองทัพ, ทหาร, กองพล, อาวุธ, รถถัง, ก่อการร้าย, เรือหลวง
economics: เศรษฐกิจ, เศรษฐศาสตร์, เงินเฟ้อ, ^ภาษีมูลค่า, ^ภาษีเงินได้
finance: ธนาคาร, หลักทรัพย์, การเงิน, ประกันภัย, สกุลเงิน
crypto: คริปโท, บิตคอยน์
technology: คอมพิวเตอร์, ซอฟต์แวร์, อินเทอร์เน็ต, ระบบปฏิบัติการ, ดาวเทียม
healthcare: ^โรค, มะเร็ง, ไวรัส, การระบาด, วัคซีน, การแพทย์, โรงพยาบาล
energy: โรงไฟฟ้า, ปิโตรเลียม, การไฟฟ้า, ก๊าซธรรมชาติ
consumer: สายการบิน, ห้างสรรพสินค้า
disaster: แผ่นดินไหว, อุทกภัย, สึนามิ, ^พายุ, เพลิงไหม้, อุบัติเหตุ
never: ฟุตบอล, วอลเลย์บอล, โอลิมปิก, ภาพยนตร์, ละคร, ฤดูกาล, เพลง
place: ^วัด, ^สถานี, ^อำเภอ, ^จังหวัด, ^โรงเรียน, ^ถนน
`;
