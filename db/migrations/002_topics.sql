-- A keyword matches in every language and nothing vetoes it, so only unambiguous words
-- belong here. "Earthquake" and "election" are also films: they are in tagger/vocabulary/.
insert into wm_topic (key, label, keywords) values
  ('finance', 'Finance', '{nasdaq,nyse,euribor,eurobond,forex,reinsurance,stockbroker,securitization}'),
  ('politics', 'Politics', '{referendum,impeachment,gerrymandering,gubernatorial,parliamentarian,bundestagswahl}'),
  ('economics', 'Economics', '{macroeconomics,microeconomics,econometrics,hyperinflation,stagflation,keynesian,tariffs}'),
  ('war', 'War', '{airstrike,airstrikes,ceasefire,counterinsurgency,counteroffensive,howitzer,paramilitary}'),
  ('crypto', 'Crypto', '{bitcoin,ethereum,cryptocurrency,cryptocurrencies,blockchain,stablecoin,dogecoin,binance}'),
  ('technology', 'Technology', '{semiconductor,semiconductors,microprocessor,cybersecurity,ransomware,supercomputer,spaceflight}'),
  ('healthcare', 'Healthcare', '{vaccine,vaccination,epidemiology,chemotherapy,immunotherapy,pharmacology}'),
  ('energy', 'Energy', '{opec,hydroelectric,hydropower,photovoltaic,photovoltaics,oilfield,aramco}'),
  ('consumer', 'Consumer', '{hypermarket,hypermarkets,supermarkets,automaker,carmaker,automakers,carmakers}'),
  ('disaster', 'Disaster', '{derailment,megathrust,foreshock,mudslides,landslides,supertyphoon,pyroclastic}');
