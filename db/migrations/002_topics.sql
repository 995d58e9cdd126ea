-- A keyword matches in every language, so only unambiguous words belong here.
insert into wm_topic (key, label, keywords) values
  ('finance', 'Finance', '{banking,nasdaq,nyse,bankruptcy,insurance,mortgage,securities,stockbroker,forex}'),
  ('politics', 'Politics', '{election,elections,referendum,parliament,parliamentary,politician,impeachment,legislature}'),
  ('economics', 'Economics', '{economy,economics,inflation,recession,unemployment,tariff,tariffs,taxation,gdp}'),
  ('war', 'War', '{airstrike,airstrikes,ceasefire,warfare,insurgency,artillery,infantry,terrorism}'),
  ('crypto', 'Crypto', '{bitcoin,ethereum,cryptocurrency,cryptocurrencies,blockchain,stablecoin,dogecoin}'),
  ('technology', 'Technology', '{semiconductor,semiconductors,smartphone,microprocessor,software,cybersecurity,spaceflight}'),
  ('healthcare', 'Healthcare', '{vaccine,vaccines,vaccination,pandemic,epidemic,healthcare,pharmaceutical}'),
  ('energy', 'Energy', '{opec,petroleum,refinery,hydroelectric,photovoltaic,oilfield}'),
  ('consumer', 'Consumer', '{retailer,supermarket,supermarkets,hypermarket,automaker,carmaker}'),
  ('disaster', 'Disaster', '{earthquake,earthquakes,tsunami,wildfire,wildfires,floods,derailment}');
