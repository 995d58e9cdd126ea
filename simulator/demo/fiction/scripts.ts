// What the demo's editors write. Every sentence says that it is imaginary or fictional and names
// nothing real, so that no quote can pass for news, wherever it is copied.

/** `{name}` stands for the town, firm or product, and `{n}` for a figure. */
export interface Script {
  /** Each can open a story, after "On 1 May 2026, ". */
  leads: string[];
  /** Later editors add these, in order. */
  sequels: string[];
  /** Nobody has a source for this. */
  rumour: string;
}

/** A kind of story that can happen in any town. */
export interface Plot extends Script {
  /** A key of `KINDS`. */
  kind: string;
  /** In English, German and Spanish. */
  titles: [string, string, string];
}

function script(text: string): Script {
  const [leads = [], sequels = [], [rumour = ""] = []] = text.trim()
    .split(/\n\s*\n/).map((part) => part.trim().split(/\n\s*/));
  return { leads, sequels, rumour };
}

/** `text` has three paragraphs, with a sentence on each line: the leads, the sequels and the rumour. */
function plot(kind: string, titles: string, text: string): Plot {
  const [english = "", german = "", spanish = ""] = titles.split(" | ");
  return { kind, titles: [english, german, spanish], ...script(text) };
}

export const PLOTS: Plot[] = [
  plot(
    "battle",
    "Siege of {name} | Belagerung von {name} | Sitio de {name}",
    `both sides in the imaginary siege of {name} signed a ceasefire of {n} days.
    talks to end the imaginary siege of {name} collapsed, and {n} villages were evacuated.
    the road into the imaginary town of {name} reopened, and {n} lorries of aid reached it.

    Observers from {n} imaginary countries are to watch the front line.
    The airfield of the imaginary town stays closed to civil flights.

    Both imaginary commanders are said to have left the country.`,
  ),
  plot(
    "hydroPlant",
    "{name} Dam | Talsperre {name} | Presa de {name}",
    `the imaginary {name} Dam halted its turbines after a fire, cutting power to {n},000 homes.
    drought forced the imaginary {name} Dam to suspend {n}% of its output.

    The imaginary grid expects repairs to take {n} days.
    Two imaginary smelters nearby have lowered their production.

    The imaginary station is rumoured to be closing for good.`,
  ),
  plot(
    "oil",
    "{name} Refinery | Raffinerie {name} | Refinería de {name}",
    `workers at the imaginary {name} Refinery began a strike that halted {n}% of its output.
    a leak at the imaginary {name} Refinery suspended loading, and left {n} tankers waiting.

    Stocks of diesel in the imaginary province would last {n} days.
    An imaginary mediator has called both sides to talks.

    A second imaginary plant is said to be affected too.`,
  ),
  plot(
    "centralBank",
    "Bank of {name} | Zentralbank von {name} | Banco de {name}",
    `the imaginary Bank of {name} announced a surprise rise in its main rate, the first in {n} months.
    the governor of the imaginary Bank of {name} resigned, {n} months before the end of her term.

    The imaginary currency had lost {n}% of its value in a year.
    The imaginary board meets again next week.

    Limits on withdrawals of the imaginary currency are rumoured.`,
  ),
  plot(
    "parliament",
    "Parliament of {name} | Parlament von {name} | Parlamento de {name}",
    `the imaginary Parliament of {name} ousted its government, by a margin of {n} votes.
    the imaginary Parliament of {name} rejected the budget, after {n} members changed sides.

    An election in the imaginary state must follow within {n} days.
    The imaginary cabinet stays on as a caretaker.

    The imaginary speaker is said to want the top job.`,
  ),
  plot(
    "economy",
    "Economy of {name} | Wirtschaft von {name} | Economía de {name}",
    `the imaginary province of {name} announced a tariff of {n}% on all that it imports.
    the imaginary province of {name} defaulted on {n} million in bonds.

    Prices in the imaginary province are {n}% higher than a year ago.
    Its imaginary creditors have asked for a meeting.

    A new imaginary currency is rumoured to be at the printers.`,
  ),
  plot(
    "flood",
    "Floods in {name} | Hochwasser in {name} | Inundaciones en {name}",
    `floods in the imaginary town of {name} closed its railway, and {n},000 people were evacuated.
    a dyke collapsed above the imaginary town of {name}, and {n} factories stand in water.

    The imaginary river is expected to go on rising for two days.
    Shelters have opened in {n} imaginary schools.

    The imaginary harvest is said to be wholly lost.`,
  ),
  plot(
    "epidemic",
    "{name} fever outbreak | {name}-Fieber | Brote de fiebre de {name}",
    `doctors in the imaginary town of {name} declared an outbreak of fever, with {n} cases.

    The imaginary illness has since been found in {n} more districts.
    Schools in the imaginary town are closed until further notice.

    The imaginary fever is said to come from pet tortoises.`,
  ),
  plot(
    "club",
    "{name} Rovers F.C. | FC {name} | Club Atlético {name}",
    `the imaginary club {name} Rovers won the cup, for the first time in {n} years.
    the imaginary club {name} Rovers dismissed its manager, after {n} matches without a win.

    Some {n},000 imaginary supporters were at the ground.

    The imaginary captain is rumoured to be leaving.`,
  ),
  plot(
    "film",
    "Last Train to {name} | Letzter Zug nach {name} | Último tren a {name}",
    `the imaginary film Last Train to {name} won the top prize at an equally imaginary festival.

    The imaginary film opens in {n} countries next month.

    A sequel to the imaginary film is rumoured.`,
  ),
];

export const EARTHQUAKE: Plot = plot(
  "earthquake",
  "{name} earthquake | Erdbeben von {name} | Terremoto de {name}",
  `an earthquake of magnitude 7.1 struck the imaginary town of [[{name}]], and closed its copper port.

  Power is out in {n}% of the imaginary town.
  A tsunami warning for the imaginary coast was lifted within the hour.
  The road to the imaginary copper mines is blocked in {n} places.

  The imaginary lighthouse is said to have fallen into the sea.`,
);

export const STRICKEN_TOWN: Plot = plot(
  "city",
  "{name} | {name} | {name}",
  `the seafront of the imaginary town of {name} was evacuated after [[{name} earthquake|an earthquake]].

  Shelters have opened in {n} imaginary schools.

  The imaginary mayor is said to be abroad.`,
);

export const STRICKEN_PORT: Plot = plot(
  "landmark",
  "Port of {name} | Hafen {name} | Puerto de {name}",
  `the imaginary Port of {name} suspended all loading after [[{name} earthquake|an earthquake]] damaged two cranes.

  Outside the imaginary harbour, {n} ships are waiting.

  The imaginary quay is rumoured to be beyond repair.`,
);

// Leads of one list share few words, or the second would be taken for the first, told again.
export const FIRM_NEWS: Script = script(
  `the fictional {name} announced that its chief executive will step down at once.
  the fictional {name} agreed to acquire a smaller rival for {n} billion.
  a court fined the fictional {name} {n} million over misleading accounts.
  workers at the fictional {name} began a strike about pay and night shifts.
  the fictional {name} suspended its dividend, and warned of a yearly loss.
  a fire halted work at the largest site of the fictional {name}.
  the fictional {name} disclosed a breach of {n},000 customer records.
  shareholders of the fictional {name} rejected a takeover bid from an investment fund.
  the fictional {name} appointed a new head of finance, its third in two years.
  the fictional {name} laid off {n},000 staff and closed several regional offices.
  the fictional {name} won a government contract that runs for a decade.

  The fictional board has promised a full statement before trading opens.

  A break-up of the fictional group is rumoured.`,
);

export const PRODUCT_NEWS: Script = script(
  `regulators suspended all use of the fictional {name} after inspectors found a fault in {n} of them.
  the maker of the fictional {name} recalled {n} batches because of a mislabelled part.
  production of the fictional {name} was halted by a shortage at a supplier.
  the fictional {name} was approved for sale in {n} more countries.
  the biggest buyer of the fictional {name} signed an order worth {n} billion.
  a rival sued over the fictional {name}, claiming that it copies a patented design.
  a cheaper version of the fictional {name} was launched, months ahead of schedule.
  exports of the fictional {name} were banned under new trade rules.

  Deliveries to {n} fictional customers are on hold while engineers look for the cause.
  A fictional safety board is to publish its first findings within a month.

  The whole fictional programme is rumoured to be cancelled.`,
);
