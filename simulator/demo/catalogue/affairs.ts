export const AFFAIRS = `
# exchange
US | New York Stock Exchange | ja:ニューヨーク証券取引所
US | Nasdaq
GB | London Stock Exchange
DE | Frankfurt Stock Exchange | de:Frankfurter Wertpapierbörse
JP | Tokyo Stock Exchange | ja:東京証券取引所
CN | Shanghai Stock Exchange | zh:上海证券交易所
HK | Hong Kong Stock Exchange | zh:香港交易所
IN | Bombay Stock Exchange
IL | Tel Aviv Stock Exchange | he:הבורסה לניירות ערך בתל אביב
# bank
New York City | JPMorgan Chase
New York City | Goldman Sachs
London | HSBC
Paris | BNP Paribas | fr:BNP Paribas
Moscow | Sberbank | ru:Сбербанк
DE | Deutsche Bank | de:Deutsche Bank
CH | UBS | de:UBS
BR | Itaú Unibanco | pt:Itaú Unibanco
SG | DBS Bank
QA | Qatar National Bank
# centralBank
US | Federal Reserve | es:Sistema de la Reserva Federal
GB | Bank of England
JP | Bank of Japan | ja:日本銀行
IN | Reserve Bank of India | hi:भारतीय रिज़र्व बैंक
SE | Sveriges Riksbank
NG | Central Bank of Nigeria
# economy
AR | Economy of Argentina | es:Economía de Argentina
TR | Economy of Turkey | tr:Türkiye ekonomisi
CN | Economy of China
IR | Economy of Iran | fa:اقتصاد ایران
GH | Economy of Ghana
LK | Economy of Sri Lanka
VE | Hyperinflation in Venezuela
GR | Greek government-debt crisis
- | Inflation | de:Inflation | ar:تضخم اقتصادي
- | Tariff
- | Gross domestic product | fr:Produit intérieur brut
# politician
US | Abraham Lincoln | es:Abraham Lincoln
GB | Winston Churchill | he:וינסטון צ'רצ'יל
DE | Konrad Adenauer | de:Konrad Adenauer
FR | Charles de Gaulle | fr:Charles de Gaulle
ZA | Nelson Mandela | ar:نيلسون مانديلا
IN | Jawaharlal Nehru | hi:जवाहरलाल नेहरू
SG | Lee Kuan Yew | zh:李光耀
CZ | Václav Havel
SE | Olof Palme
CL | Salvador Allende | es:Salvador Allende
GH | Kwame Nkrumah
# election
US | 2024 United States presidential election | ja:2024年アメリカ合衆国大統領選挙
GB | 2024 United Kingdom general election
DE | 2025 German federal election | de:Bundestagswahl 2025
FR | 2022 French presidential election | fr:Élection présidentielle française de 2022
IN | 2024 Indian general election
MX | 2024 Mexican general election | es:Elecciones federales de México de 2024
CA | 2025 Canadian federal election
AU | 2025 Australian federal election
PL | 2025 Polish presidential election
RO | 2024 Romanian presidential election
PH | 2022 Philippine presidential election
KE | 2022 Kenyan general election
# parliament
IL | Knesset | he:הכנסת
UA | Verkhovna Rada | uk:Верховна Рада України
NO | Storting
DK | Folketing
FI | Parliament of Finland
HU | National Assembly (Hungary)
IE | Dáil Éireann
# war
UA RU | Russo-Ukrainian War | uk:Російсько-українська війна (з 2014)
SD | Sudanese civil war (2023–present)
SY | Syrian civil war | ar:الحرب الأهلية السورية
YE | Yemeni civil war (2014–present)
MM | Myanmar civil war (2021–present)
ET | Tigray war
ML | Mali War | fr:Guerre du Mali
AF | Soviet–Afghan War
IR IQ | Iran–Iraq War | fa:جنگ ایران و عراق
KR KP | Korean War | ko:6.25 전쟁 | ja:朝鮮戦争
ES | Spanish Civil War | es:Guerra civil española
- | World War II | de:Zweiter Weltkrieg | ru:Вторая мировая война
# battle
Berlin | Battle of Berlin | de:Schlacht um Berlin
Moscow | Battle of Moscow | ru:Битва за Москву
Warsaw | Warsaw Uprising | pl:Powstanie warszawskie
BE | Battle of Waterloo | fr:Bataille de Waterloo
# cryptocurrency
- | Bitcoin | de:Bitcoin | ja:ビットコイン | fa:بیت‌کوین
- | Ethereum | ru:Ethereum
- | Dogecoin
- | Tether (cryptocurrency)
# cryptoVenture
US | Coinbase
US | Kraken (cryptocurrency exchange)
BS | FTX
JP | Mt. Gox | ja:マウントゴックス
SV | Bitcoin in El Salvador
KR | Upbit
# technology
Cupertino, California | Apple Inc. | ja:Apple | ar:أبل
Shenzhen | Huawei | zh:华为
Shenzhen | Tencent | zh:腾讯
US | Microsoft | he:מיקרוסופט
US | Nvidia | de:Nvidia
TW | TSMC | zh:台灣積體電路製造
NL | ASML Holding | nl:ASML
KR | Samsung Electronics | ko:삼성전자
DE | SAP | de:SAP
IN | Infosys
FI | Nokia
CA | Shopify
# pharmaceutical
Basel | Novartis | de:Novartis
New York City | Pfizer
DK | Novo Nordisk
GB | AstraZeneca
FR | Sanofi | fr:Sanofi
IL | Teva Pharmaceuticals
IN | Serum Institute of India
# epidemic
IT | COVID-19 pandemic in Italy | it:Pandemia di COVID-19 in Italia
BR | COVID-19 pandemic in Brazil | pt:Pandemia de COVID-19 no Brasil
GN LR SL | Western African Ebola epidemic
CD | Kivu Ebola epidemic
# disease
- | Malaria | fr:Paludisme | ar:ملاريا
- | Measles | de:Masern
- | Tuberculosis | ru:Туберкулёз
# oil
SA | Saudi Aramco | ar:أرامكو السعودية
RU | Gazprom | ru:Газпром
Rio de Janeiro | Petrobras | pt:Petrobras
Mexico City | Pemex | es:Pemex
London | Shell plc
US | ExxonMobil
NO | Equinor
MY | Petronas
DZ | Sonatrach | fr:Sonatrach
AE | Abu Dhabi National Oil Company
AZ | SOCAR
AO | Sonangol Group
# nuclearPlant
UA 47.51,34.59 | Zaporizhzhia Nuclear Power Plant | uk:Запорізька АЕС
IR | Bushehr Nuclear Power Plant | fa:نیروگاه اتمی بوشهر
FI | Olkiluoto Nuclear Power Plant
# hydroPlant
CN 30.82,111.00 | Three Gorges Dam | zh:三峡大坝
BR PY | Itaipu Dam
ET | Grand Ethiopian Renaissance Dam | ar:سد النهضة
# retailer
US | Walmart
Seattle | Nordstrom
FR | Carrefour | fr:Carrefour
DE | Lidl | de:Lidl
GB | Tesco
JP | Uniqlo | ja:ユニクロ
ES | Mercadona | es:Mercadona
ZA | Shoprite Holdings
# carmaker
JP | Toyota | ja:トヨタ自動車
Munich | BMW | de:BMW
Shenzhen | BYD Auto | zh:比亚迪汽车
IT | Ferrari | it:Ferrari
CZ | Škoda Auto
VN | VinFast | vi:VinFast
# earthquake
TR SY | 2023 Turkey–Syria earthquakes | tr:2023 Kahramanmaraş depremleri
JP 38.30,142.37 | 2011 Tōhoku earthquake and tsunami | ja:東日本大震災
HT | 2010 Haiti earthquake | fr:Séisme de 2010 à Haïti
NP | April 2015 Nepal earthquake
MA | 2023 Al Haouz earthquake
CL | 1960 Valdivia earthquake | es:Terremoto de Valdivia de 1960
PT | 1755 Lisbon earthquake | pt:Sismo de Lisboa de 1755
NZ | 2011 Christchurch earthquake
# cyclone
US | Hurricane Katrina | de:Hurrikan Katrina
PH | Typhoon Haiyan
MZ ZW MW | Cyclone Idai
# flood
PK | 2022 Pakistan floods
TH | 2011 Thailand floods
ES | 2024 Spanish floods
`;
