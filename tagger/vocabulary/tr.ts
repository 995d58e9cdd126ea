export const TR = `
politics: seçim*, partisi, parti$, siyas*, hükûmet*, hükümet*, bakanlığı, bakanı, bakanları, başbakan*, cumhurbaşkan*,
  meclis*, tbmm, milletvekil*, parlamento*, anayasa*, kanunu, antlaşması, büyükelçi*, ilişkileri, protesto*, darbe*,
  referandum*, belediye başkan*, valileri, demokra*, sosyalizm, komünizm, insan hakları, birleşmiş milletler,
  avrupa birliği
war: savaş*, muharebe*, kuşatması, harekât*, harekat*, işgali, isyanı, ayaklanması, katliamı, soykırım*, saldırı*,
  çatışma*, terör*, askerî, askeri, ordusu, kuvvetleri, komutanlığı, tugay*, tümen*, kolordu*, piyade, tüfe*, füze*,
  tankı, denizaltı*, fırkateyn*
(war): asker, general
economics: ekonomi*, iktisa*, enflasyon*, işsizlik, asgari ücret, vergi*, gümrük*, serbest ticaret, dış ticaret, gsyih,
  sendika*, grev*
finance: banka*, bank, *bank, borsa*, finans*, sigorta*, kredi*, lirası, doları, para birimi, faiz, döviz
crypto: kripto para*, blok zinciri, blokzincir*
technology: yazılım*, bilgisayar*, programlama, işletim sistemi, veritaban*, algoritma*, internet, yapay zek*, işlemci*,
  elektronik, akıllı telefon*, telekom*, siber, teknoloji*, uzay aracı, uzay istasyonu, uzay ajansı
healthcare: hastalı*, sendrom*, bozukluğu, kanser*, enfeksiyon*, virüs*, pandemi*, salgın*, aşısı, tıp, ilaç*, tedavi*,
  cerrahi*, hastane*, sağlık, psikiyatr*
energy: enerji*, petrol*, doğal gaz, doğalgaz, boru hattı, rafineri*, kömür*, santrali, hidroelektrik, nükleer reaktör*
consumer: süpermarket*, hava yolları, havayolları, otomobil*, perakende*
disaster: deprem*, tsunami*, sel felaketi, selleri, kasırgası, yangın*, faciası, felaketi, kazası, patlaması, heyelan*,
  sefer sayılı
never: futbol*, basketbol*, voleybol*, şampiyona*, kupası, ligi, lig, olimpiyat*, sezon*, *spor, bölümleri, diskografi*,
  yıldız savaşları
(never): dizi, albüm, şarkı, roman, oyun*, şarkıcı, müzik, anlam ayrımı
place: müzesi, anıtı, camii, kilisesi, kalesi, köprüsü, istasyonu, stadyumu, üniversitesi, lisesi
`;
