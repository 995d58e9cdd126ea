export const PLACES = `
# country
US | United States | es:Estados Unidos | fr:États-Unis | ja:アメリカ合衆国
DE | Germany | de:Deutschland | fr:Allemagne
FR | France | fr:France | de:Frankreich
IN | India | hi:भारत
CN | China | zh:中华人民共和国
BR | Brazil | pt:Brasil
UA | Ukraine | uk:Україна | pl:Ukraina
IR | Iran | fa:ایران
IL | Israel | he:ישראל
EG | Egypt | ar:مصر
TW | Taiwan | zh:中華民國
XK | Kosovo
MN | Mongolia
MG | Madagascar | fr:Madagascar
BO | Bolivia | es:Bolivia
NA | Namibia | de:Namibia
PG | Papua New Guinea
GL | Greenland | de:Grönland
# city
US 40.71,-74.01 | New York City | es:Nueva York | ru:Нью-Йорк
US 37.32,-122.03 | Cupertino, California
US 47.61,-122.33 | Seattle
GB 51.51,-0.13 | London | fr:Londres | ar:لندن
FR 48.86,2.35 | Paris | fr:Paris | ja:パリ
DE 52.52,13.40 | Berlin | de:Berlin
DE 48.14,11.58 | Munich | de:München
IT 41.90,12.50 | Rome | it:Roma
ES 41.39,2.17 | Barcelona | es:Barcelona
NL 52.37,4.90 | Amsterdam | nl:Amsterdam
CH 47.56,7.59 | Basel | de:Basel
PL 52.23,21.01 | Warsaw | pl:Warszawa
RU 55.76,37.62 | Moscow | ru:Москва
UA 50.45,30.52 | Kyiv | uk:Київ
TR 41.01,28.98 | Istanbul | tr:İstanbul
GR 37.98,23.73 | Athens | el:Αθήνα
JP 35.68,139.69 | Tokyo | ja:東京都
KR 37.57,126.98 | Seoul | ko:서울특별시
CN 39.90,116.41 | Beijing | zh:北京市
CN 22.54,114.06 | Shenzhen | zh:深圳市
IN 19.08,72.88 | Mumbai | hi:मुम्बई
PK 24.86,67.01 | Karachi | ur:کراچی
BD 23.76,90.39 | Dhaka | bn:ঢাকা
TH 13.76,100.50 | Bangkok | th:กรุงเทพมหานคร
VN 21.03,105.85 | Hanoi | vi:Hà Nội
ID -6.21,106.85 | Jakarta
IR 35.69,51.39 | Tehran | fa:تهران
IL 32.79,34.99 | Haifa | he:חיפה
IQ 33.32,44.37 | Baghdad | ar:بغداد
LB 33.89,35.50 | Beirut | ar:بيروت
EG 30.04,31.24 | Cairo | ar:القاهرة
NG 6.52,3.38 | Lagos
KE -1.29,36.82 | Nairobi
ET 9.03,38.74 | Addis Ababa
CD -4.32,15.31 | Kinshasa | fr:Kinshasa
SN 14.69,-17.45 | Dakar | fr:Dakar
ZA -33.92,18.42 | Cape Town | de:Kapstadt
BR -22.91,-43.17 | Rio de Janeiro | pt:Rio de Janeiro
AR -34.60,-58.38 | Buenos Aires | es:Buenos Aires
MX 19.43,-99.13 | Mexico City | es:Ciudad de México
CO 4.71,-74.07 | Bogotá | es:Bogotá
PE -12.05,-77.04 | Lima | es:Lima
CA 43.65,-79.38 | Toronto
AU -33.87,151.21 | Sydney
NZ -36.85,174.76 | Auckland
IS 64.15,-21.94 | Reykjavík
KZ 43.24,76.89 | Almaty | ru:Алма-Ата
UZ 39.65,66.96 | Samarkand | ru:Самарканд
# landmark
Paris | Eiffel Tower | fr:Tour Eiffel | de:Eiffelturm
Rome | Colosseum | it:Colosseo
Berlin | Brandenburg Gate | de:Brandenburger Tor
Barcelona | Sagrada Família
Istanbul | Hagia Sophia | tr:Ayasofya
Athens | Parthenon | el:Παρθενώνας
Beijing | Forbidden City
Sydney | Sydney Opera House
London | Tower Bridge
Tokyo | Tokyo Skytree | ja:東京スカイツリー
Tehran | Azadi Tower | fa:برج آزادی
# mountain
NP CN | Mount Everest | de:Mount Everest
TZ | Mount Kilimanjaro
JP | Mount Fuji | ja:富士山
CH IT | Matterhorn | de:Matterhorn
EC | Chimborazo
# river
CH LI AT DE FR NL | Rhine | de:Rhein | fr:Rhin
IN BD | Ganges | hi:गंगा नदी
BR PE CO | Amazon River | pt:Rio Amazonas
RU | Volga | ru:Волга
`;
