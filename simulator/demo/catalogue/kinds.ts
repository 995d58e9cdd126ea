/** What the articles of one section of the catalogue have in common. */
export interface Kind {
  /** The topic that a reader would file them under. */
  topic?: string;
  description: string;
  /** Their class (P31), and any occupation (P106) or industry (P452). */
  claims: Record<string, string[]>;
  /** The property that points to a country, when it is not P17. */
  countryBy?: string;
  /** The property that points to a city, when it is not P131. */
  cityBy?: string;
}

function thing(description: string, id: string, topic?: string): Kind {
  return { description, topic, claims: { P31: [id] } };
}

function person(description: string, job: string, topic?: string): Kind {
  const claims = { P31: ["Q5"], P106: [job] };
  return { description, topic, claims, countryBy: "P27" };
}

function company(description: string, industry: string, topic: string): Kind {
  const claims = { P31: ["Q4830453"], P452: [industry] };
  return { description, topic, claims, cityBy: "P159" };
}

export const KINDS: Record<string, Kind> = {
  country: thing("country", "Q6256"),
  city: thing("city", "Q515"),
  landmark: thing("landmark", "Q570116"),
  mountain: thing("mountain", "Q8502"),
  river: thing("river", "Q4022"),
  exchange: thing("stock exchange", "Q11691", "finance"),
  bank: { ...thing("banking group", "Q22687", "finance"), cityBy: "P159" },
  centralBank: thing("central bank", "Q66344", "finance"),
  economy: {
    description: "subject in economics",
    topic: "economics",
    claims: {},
  },
  politician: person("politician", "Q82955", "politics"),
  election: thing("election", "Q40231", "politics"),
  parliament: thing("national parliament", "Q35749", "politics"),
  war: thing("armed conflict", "Q198", "war"),
  battle: { ...thing("battle", "Q178561", "war"), cityBy: "P276" },
  cryptocurrency: thing("cryptocurrency", "Q13479982", "crypto"),
  cryptoVenture: company("cryptocurrency venture", "Q13479982", "crypto"),
  technology: company(
    "electronics or software company",
    "Q11661",
    "technology",
  ),
  pharmaceutical: company("pharmaceutical company", "Q507443", "healthcare"),
  epidemic: thing("epidemic", "Q44512", "healthcare"),
  disease: thing("infectious disease", "Q12136", "healthcare"),
  oil: company("petroleum and natural gas company", "Q862571", "energy"),
  nuclearPlant: thing("nuclear power station", "Q134447", "energy"),
  hydroPlant: thing("hydroelectric power station", "Q15911738", "energy"),
  retailer: company("retailer", "Q126793", "consumer"),
  carmaker: company("automaker", "Q190117", "consumer"),
  aircraftMaker: thing("aircraft manufacturer", "Q936518"),
  earthquake: thing("earthquake", "Q7944", "disaster"),
  cyclone: thing("tropical cyclone", "Q8092", "disaster"),
  flood: thing("floods", "Q8068", "disaster"),
  footballer: person("footballer", "Q937857"),
  club: thing("football club", "Q476028"),
  singer: person("singer", "Q177220"),
  writer: person("writer", "Q36180"),
  film: { ...thing("film", "Q11424"), countryBy: "P495" },
  taxon: thing("taxon", "Q16521"),
  idea: { description: "concept", claims: {} },
  overview: { description: "overview", claims: {} },
  noItem: { description: "", claims: {} },
};
