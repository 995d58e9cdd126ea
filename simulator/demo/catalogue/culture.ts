export const CULTURE = `
# footballer
BR | Pelé | pt:Pelé | ar:بيليه
AR | Diego Maradona | es:Diego Maradona | it:Diego Armando Maradona
NL | Johan Cruyff | nl:Johan Cruijff
DE | Franz Beckenbauer | de:Franz Beckenbauer
PT | Eusébio | pt:Eusébio
HU ES | Ferenc Puskás
GB | Bobby Charlton
# club
GB | Liverpool F.C. | ar:نادي ليفربول
GB | Arsenal F.C.
ES | Real Madrid CF | es:Real Madrid Club de Fútbol
DE | Borussia Dortmund | de:Borussia Dortmund
IT | Juventus FC | it:Juventus Football Club
FR | Olympique de Marseille | fr:Olympique de Marseille
EG | Al Ahly SC
AR | Boca Juniors | es:Club Atlético Boca Juniors
UY | Peñarol
RS | Red Star Belgrade
HR | HNK Hajduk Split
TN | Espérance Sportive de Tunis
IR | Persepolis F.C. | fa:باشگاه فوتبال پرسپولیس
# singer
US | Elvis Presley | de:Elvis Presley
US | Aretha Franklin
GB | David Bowie | it:David Bowie
FR | Édith Piaf | fr:Édith Piaf
EG | Umm Kulthum | ar:أم كلثوم (مطربة)
JM | Bob Marley
NG | Fela Kuti
IN | Lata Mangeshkar | hi:लता मंगेशकर
CU US | Celia Cruz | es:Celia Cruz
PK | Nusrat Fateh Ali Khan | ur:نصرت فتح علی خان
IL | Ofra Haza | he:עפרה חזה
CV | Cesária Évora
# writer
GB | Jane Austen
US | Toni Morrison
CO | Gabriel García Márquez | es:Gabriel García Márquez
RU | Leo Tolstoy | ru:Толстой, Лев Николаевич
JP | Natsume Sōseki | ja:夏目漱石
NG | Chinua Achebe
IE | James Joyce
SE | Astrid Lindgren | de:Astrid Lindgren
PL | Stanisław Lem | pl:Stanisław Lem
AT | Stefan Zweig | de:Stefan Zweig
# film
US | The Godfather | it:Il padrino (film)
US | Casablanca (film)
US | Star Wars (film)
JP | Spirited Away | ja:千と千尋の神隠し | zh:千与千寻
JP | Seven Samurai | ja:七人の侍
KR | Parasite (2019 film) | ko:기생충 (영화)
FR | Amélie | fr:Le Fabuleux Destin d'Amélie Poulain
IN | Sholay | hi:शोले (1975 फ़िल्म)
IT | La Dolce Vita | it:La dolce vita
IR | A Separation | fa:جدایی نادر از سیمین
DE | Metropolis (1927 film) | de:Metropolis (Film)
# taxon
- | Lion | de:Löwe | ar:أسد
- | Axolotl | fr:Axolotl
- | Blue whale | ja:シロナガスクジラ
- | Red fox | ru:Обыкновенная лисица
- | Ginkgo biloba | zh:银杏
- | Octopus
# idea
- | Chess | ru:Шахматы | he:שחמט | fa:شطرنج
- | Photosynthesis | es:Fotosíntesis
- | Pythagorean theorem | de:Satz des Pythagoras
- | Black hole | fr:Trou noir | ja:ブラックホール
- | Jazz | it:Jazz
- | Prime number | pl:Liczby pierwsze
- | Stoicism
- | Origami | ja:折り紙
- | Turing Award
# noItem
- | List of lighthouses in Chile
- | List of birds of Uganda
- | Rugby union in Fiji
- | Architecture of Estonia
- | List of knots
- | Glossary of botanical terms
- | Dry stone | de:Trockenmauerwerk
`;
