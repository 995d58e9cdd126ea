// A message as lines of text and links, short enough for a service.
import { QUOTE_CREDIT } from "../../shared/domain/addition.ts";
import { printable } from "../../shared/text/clean.ts";
import { type Quotation, shortened } from "../quotation.ts";
import type { Message } from "./message.ts";

export interface Part {
  /** May be a stranger's, and is yet to be escaped. */
  text: string;
  url?: string;
  /** The text is a cited host, and says enough where a link cannot be hidden behind it. */
  cited?: boolean;
}

/** Each starts with our own words or a ticker, so that no stranger's text opens a heading or a list. */
export type Line = Part[];

const MOST_SOURCES = 3;
/** The lengths to which strangers' texts are cut, each tried in turn. */
const ROOMS = [700, 350, 170, 80, 40];

export const oneLine = (text: string, room: number): string =>
  shortened(printable(text), room).toWellFormed();

/** "Editwire page alert: Quake · Japan". */
export function heading(message: Message, room: number): string {
  const sender = message.simulated ? "Simulated" : "Editwire";
  return `${sender} ${message.kind}: ${oneLine(message.subject, room)}`;
}

/** The marks and tickers, which a reader must see however little of a message is shown. */
export function flagsOf({ simulated, marks, tickers }: Message): string[] {
  return [
    ...simulated ? ["Simulated"] : [],
    ...marks,
    ...tickers.length > 0 ? [tickers.join(", ")] : [],
  ];
}

export function quoteLines(
  { text, sources }: Quotation,
  room: number,
): [Line, Line] {
  const cited = sources.slice(0, MOST_SOURCES).flatMap(({ host, url }, i) => [
    { text: i === 0 ? "Source: " : ", " },
    {
      text: oneLine(host, room),
      cited: true,
      url: url.length <= room ? url : undefined,
    },
  ]);
  return [
    [{ text: `“${oneLine(text, room)}”` }],
    cited.length > 0 ? cited : [{ text: "Unsourced" }],
  ];
}

export function remarkLines({ remarks }: Message, room: number): Line[] {
  return remarks.map((remark) => [{ text: oneLine(remark, room) }]);
}

export function creditLine({ url }: Quotation): Line {
  return [{ text: QUOTE_CREDIT.text, url }];
}

/** The ticker, the headline and its source come first. */
export function linesOf(message: Message, room: number): Line[] {
  const { quote, link } = message;
  const [first, ...rest]: [Line, ...Line[]] = quote
    ? [...quoteLines(quote, room), [{ text: heading(message, room) }]]
    : [[{ text: heading(message, room) }]];
  // Without a quote the heading comes first, and says "Simulated" itself.
  const flags = flagsOf({
    ...message,
    simulated: message.simulated && !!quote,
  });
  return [
    [...flags.map((flag) => ({ text: `${flag} · ` })), ...first],
    ...rest,
    ...remarkLines(message, room),
    ...link && link.url.length <= 10 * room ? [[link]] : [],
    ...quote ? [creditLine(quote)] : [],
  ];
}

/** The longest rendering that `fits`. Texts are cut before they are escaped, so no markup is cut in half. */
export function fitted<T>(
  render: (room: number) => T,
  fits: (rendered: T) => boolean,
): T {
  return ROOMS.values().map(render).find(fits) ?? render(20);
}
