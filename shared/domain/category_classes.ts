// Wikidata classes and occupations, each with its English label. `serious` keeps an item from being
// marked as sport or entertainment, and `business` does so unless the description says otherwise.
const CLASSES = `
sport: Q349 sport, Q31629 type of sport, Q476028 association football club, Q847017 sports club,
  Q12973014 sports team, Q13393265 basketball team, Q6979593 national association football team,
  Q4438121 sports organization, Q27020041 sports season, Q1539532 season of a sports club,
  Q16510064 sporting event, Q13406554 sports competition, Q18608583 recurring sporting event,
  Q500834 tournament, Q623109 sports league, Q15991303 association football league,
  Q16466010 association football match, Q1478437 association football competition,
  Q18536594 Olympic sporting event, Q26213387 Olympic delegation, Q46190676 tennis event,
  Q159821 Summer Olympic Games, Q82414 Winter Olympic Games,
  Q114609228 recurring sporting event edition, Q47345468 tennis tournament edition,
  Q26132862 Olympic sports discipline event,
  Q483110 stadium, Q1076486 sports venue, Q1154710 association football venue,
  Q2066131 athlete, Q50995749 sportsperson, Q41583 coach, Q937857 association football player,
  Q628099 association football coach, Q3665646 basketball player, Q5137571 basketball coach,
  Q10871364 baseball player, Q19204627 American football player, Q11774891 ice hockey player,
  Q12299841 cricketer, Q14089670 rugby union player, Q14373094 rugby league player,
  Q10833314 tennis player, Q11513337 athletics competitor, Q2309784 sport cyclist, Q10843402 swimmer,
  Q11338576 boxer, Q13474373 professional wrestler, Q11607585 mixed martial arts fighter, Q11303721 golfer,
  Q10873124 chess player, Q378622 racing driver, Q10349745 racing automobile driver,
  Q10841764 Formula One driver, Q13382576 rower, Q15117302 volleyball player, Q12840545 handball player,
  Q13141064 badminton player, Q13219587 figure skater, Q4144610 alpine skier
entertainment: Q11424 film, Q24862 short film, Q202866 animated film, Q506240 television film, Q24856 film series,
  Q5398426 television series, Q15416 television program, Q1259759 miniseries, Q21191270 television series episode,
  Q3464665 television series season, Q581714 animated series, Q63952888 anime television series,
  Q21198342 manga series, Q1004 comics, Q196600 media franchise, Q8261 novel, Q95074 fictional character,
  Q15632617 fictional human, Q15773347 film character, Q15773317 television character, Q1114461 comics character,
  Q7889 video game, Q7058673 video game series, Q131436 board game, Q482994 album, Q134556 single, Q7366 song,
  Q169930 extended play, Q105543609 musical work, Q207628 composed musical work, Q215380 musical group,
  Q5741069 rock band, Q2088357 musical ensemble, Q188451 music genre, Q1344 opera, Q2743 musical,
  Q1573906 concert tour, Q868557 music festival, Q220505 film festival, Q4504495 award ceremony,
  Q16913666 Academy Awards ceremony, Q276 Eurovision Song Contest, Q2658935 beauty contest,
  Q33999 actor, Q10800557 film actor, Q10798782 television actor, Q2259451 stage actor, Q2405480 voice actor,
  Q2526255 film director, Q3282637 film producer, Q2059704 television director, Q28389 screenwriter,
  Q947873 television presenter, Q245068 comedian, Q4610556 model, Q177220 singer, Q639669 musician,
  Q36834 composer, Q753110 songwriter, Q488205 singer-songwriter, Q2252262 rapper, Q855091 guitarist,
  Q486748 pianist, Q386854 drummer, Q130857 disc jockey, Q183945 record producer, Q5716684 dancer,
  Q17125263 YouTuber
business: Q43845 businessperson, Q131524 entrepreneur, Q484876 chief executive officer,
  Q2961975 business executive, Q557880 investor, Q4830453 business, Q783794 company, Q6881511 enterprise
serious: Q82955 politician, Q372436 statesperson, Q193391 diplomat, Q116 monarch, Q83307 minister,
  Q3242115 revolutionary, Q11499147 political activist, Q188094 economist, Q806798 banker, Q12414919 terrorist,
  Q891723 public company, Q3839081 disaster, Q8065 natural disaster, Q171558 accident, Q744913 aviation accident,
  Q2165983 stampede, Q106673346 crowd crush, Q1309431 structural failure, Q168983 conflagration,
  Q7625093 structure fire, Q179057 explosion, Q2223653 terrorist attack, Q217327 suicide attack,
  Q891854 bomb attack, Q3199915 massacre, Q21480300 mass shooting, Q3882219 assassination, Q124757 riot,
  Q273120 protest, Q49776 strike, Q192909 scandal, Q350604 armed conflict, Q198 war, Q40231 public election,
  Q3241045 disease outbreak
`;

export const CATEGORY_OF_CLASS: ReadonlyMap<string, string> = new Map(
  CLASSES.trim().split(/\n(?=\w)/).flatMap((section) => {
    const kind = section.slice(0, section.indexOf(":"));
    return (section.match(/Q\d+/g) ?? []).map((id) => [id, kind]);
  }),
);
