/** World-famous names, spelt alike in most languages that use the Latin alphabet. */
export const NAMES = `
politics: donald trump, joe biden, barack obama, kamala harris, hillary clinton, bill clinton, george w bush,
  ronald reagan, richard nixon, abraham lincoln, john f kennedy, bernie sanders, jd vance, vladimir putin,
  wladimir putin, vladimir poutine, zelensky*, selenskyj, xi jinping, mao zedong, narendra modi, rahul gandhi,
  mahatma gandhi, imran khan$, emmanuel macron, marine le pen, charles de gaulle, angela merkel, olaf scholz,
  friedrich merz, von der leyen, giorgia meloni, silvio berlusconi, pedro sánchez, keir starmer, rishi sunak,
  boris johnson, margaret thatcher, winston churchill, tony blair, nigel farage, justin trudeau, lula da silva,
  jair bolsonaro, javier milei, nicolás maduro, hugo chávez, fidel castro, claudia sheinbaum, erdoğan, netanyahu,
  netanjahu, khamenei, al assad, viktor orbán, donald tusk, kim jong un, kim jong il, shinzo abe, nelson mandela,
  adolf hitler, stalin, vladimir lenin, mussolini, gorbachev, bundestag, knesset, =brics, =g7, =g20, =asean, brexit
war: nato, hamas, hezbollah, hisbollah, taliban, al qaeda, al qaida, boko haram, al shabaab, houthi*, wagner group,
  wehrmacht, luftwaffe, kriegsmarine, bundeswehr, waffen ss, ^uss, ^hms, ^hmas, ^hmcs, ^usns, ^sms %, ^ak %,
  kalashnikov, ^mig %, mikoyan, sukhoi su, messerschmitt, focke wulf, supermarine, eurofighter, dassault rafale,
  dassault mirage, lockheed martin, northrop, grumman, general dynamics, raytheon, rheinmetall, bae systems,
  heckler koch, himars, bayraktar tb2, =leopard 2, m1 abrams, panzerkampfwagen, bin laden
economics: oecd, mercosur, mercosul, nafta$, keynes$, milton friedman, =adam smith, friedrich hayek
finance: jpmorgan, j p morgan, goldman sachs, morgan stanley, citigroup, citibank, wells fargo, hsbc, barclays, natwest,
  lloyds bank*, standard chartered, bnp paribas, société générale, crédit agricole, credit suisse, =ubs, deutsche bank,
  commerzbank, unicredit, intesa sanpaolo, banco santander, bbva, caixabank, rabobank, abn amro, nordea, sberbank,
  blackrock, berkshire hathaway, lehman brothers, merrill lynch, charles schwab, =allianz, =axa, mastercard, visa inc,
  american express, paypal, revolut, klarna, nubank, western union, moody s, fitch ratings, dow jones, s p 500, ftse,
  =dax, cac 40, nikkei 225, hang seng, ibex 35, nifty 50, sensex, euronext, euro stoxx, warren buffett, george soros
crypto: bitcoin*, litecoin, monero, zcash, coinbase, bitfinex, bitmex, bybit, =okx, kucoin, =ftx, mt gox, uniswap,
  metamask, opensea, chainlink, usd coin, usdt, ripple labs, xrp, web3, satoshi nakamoto, vitalik buterin,
  bankman fried, changpeng zhao, bored ape, cryptopunks, worldcoin, crypto com
technology: microsoft, ^windows, google, alphabet inc, apple inc, ^apple watch, ^apple vision, apple silicon, iphone,
  ipad, ipod, imac, macbook, macintosh, macos, mac os, ios, ipados, airpods, ^android, linux, unix, ubuntu linux,
  debian, freebsd, firefox, mozilla, facebook, meta platforms, =instagram, whatsapp, =twitter, =tiktok, =youtube,
  =reddit, linkedin, snapchat, wechat, bytedance, tencent, baidu, yandex, yahoo, openai, chatgpt, ^gpt, anthropic,
  deepmind, deepseek, nvidia, geforce, radeon, ryzen, ^intel, ^amd, pentium, xeon, qualcomm, broadcom, tsmc, asml, ibm,
  oracle corporation, ^cisco, ^adobe, salesforce, hewlett packard, =dell, lenovo, thinkpad, ^asus, ^samsung, huawei,
  xiaomi, oneplus, ^oppo, ^redmi, ^realme, ^nokia, ^motorola, =ericsson, sony xperia, =sony, panasonic, toshiba,
  fujitsu, foxconn, canon eos, ^nikon, raspberry pi, arduino, vodafone, verizon, =at t, t mobile, deutsche telekom,
  telefónica, amazon web services, cloudflare, github, javascript, typescript, html, html5, =css, xml, json, sql, mysql,
  postgresql, =php, kubernetes, unicode, http, ipv6, usb, bluetooth, wi fi, =5g, spacex, starlink, =nasa, roscosmos,
  =isro, blue origin, falcon 9, falcon heavy, ^ariane %, ^soyuz, ^sojus, ^sts %, sputnik %, chandrayaan, shenzhou,
  elon musk, bill gates, steve jobs, mark zuckerberg, sam altman, alan turing
healthcare: covid, sars, coronavirus, =aids, ebola, mpox, pfizer, biontech, =moderna, astrazeneca, novartis, sanofi,
  glaxosmithkline, novo nordisk, eli lilly, merck, hoffmann la roche, johnson johnson, unitedhealth*, ozempic
energy: exxon*, chevron corporation, shell plc, royal dutch shell, =bp, totalenergies, =eni, =enel, equinor, repsol,
  gazprom, rosneft, lukoil, rosatom, naftogaz, petrobras, pemex, pdvsa, petronas, petrochina, sinopec, sonatrach,
  conocophillips, halliburton, schlumberger, iberdrola, =engie, =rwe, =e on, vattenfall, électricité de france, =vestas,
  orlen, nord stream, enron, =iter, opep
consumer: ^toyota, ^lexus, ^honda, ^nissan, ^mazda, ^subaru, ^suzuki %, ^daihatsu, ^isuzu, mitsubishi motors, ^hyundai,
  ^kia, ^volkswagen, ^vw, ^audi, ^bmw, mercedes benz, mercedes amg, ^porsche, ^opel, ^škoda, ^renault, ^peugeot,
  ^citroën, ^fiat, alfa romeo, ^lancia, ^ferrari, ^lamborghini, ^maserati, ^bugatti, ^volvo, ^ford, ^chevrolet,
  ^cadillac, ^buick, ^dodge, ^chrysler, ^jeep, ^oldsmobile, ^vauxhall, land rover, range rover, aston martin, ^bentley,
  rolls royce motor, tesla inc, tesla model, tesla cybertruck, ^byd, ^geely, ^chery, ^lada, stellantis, harley davidson,
  ^ducati, costco, carrefour, tesco, =aldi, lidl, ikea, auchan, sainsbury s, 7 eleven, home depot, ebay, alibaba group,
  aliexpress, =temu, =shein, uniqlo, =h m, inditex, nike inc, adidas, reebok, gucci$, louis vuitton, lvmh, =chanel,
  =prada, =rolex, l oréal, procter gamble, nestlé, danone, coca cola, pepsi*, =red bull, heineken, carlsberg,
  anheuser busch, kraft heinz, mondelez, cadbury, nutella, haribo, mcdonald s, burger king, =kfc, starbucks, pizza hut,
  domino s, taco bell, lufthansa, ryanair, easyjet, wizz air, aeroflot, qantas, =klm, air france, air canada, air india,
  air china, airasia, jetblue, finnair, alitalia, airlines, airways
never: star wars, star trek, warhammer, warcraft, call of duty, pokémon, harry potter, game of thrones, marvel, batman,
  spider man, transformers, gundam, minecraft, fortnite, eurovision, fifa, uefa, nba, nfl, nhl, mlb, ncaa, wwe, ufc,
  atp, wta, nascar, motogp, fc, afc, cf, fk, sv, vfl, cup, liga, bundesliga, league$, grand prix, open$, racing, rally$,
  f1, arena, #open, #masters, #challenger
(never): film, album, single, ep, band, manga, anime, tv
`;
