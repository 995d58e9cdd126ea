import { isoDay } from "../../../shared/time/time.ts";
import { below, type Random, seeded } from "../random.ts";
import type { InventedArticle } from "./subjects.ts";

/** The top-level domain `example` is reserved, so no address here can ever be anyone's. */
const PUBLISHERS = [
  "wire.example",
  "daily-sample.example",
  "placeholder-post.example",
  "lorem-times.example",
  "mock-gazette.example",
];

const LONG_DATE = new Intl.DateTimeFormat("en-GB", {
  dateStyle: "long",
  timeZone: "UTC",
});

/** A line of a subject's script, with its name and figures filled in. */
export function sentence(
  random: Random,
  { name }: InventedArticle,
  line: string,
): string {
  return line.replaceAll("{name}", name)
    .replaceAll("{n}", () => String(11 + below(random, 49)));
}

export function dated(time: number, lead: string): string {
  return `On ${LONG_DATE.format(time)}, ${lead}`;
}

/** A sentence with a reference to a report of the same day. */
export function cited(time: number, text: string): string {
  const random = seeded(`${time} ${text}`);
  const host = PUBLISHERS[below(random, PUBLISHERS.length)];
  const url = `https://${host}/invented/${below(random, 1e9)}`;
  return `${text}<ref>{{cite news |url=${url} |title=An invented report |date=${
    isoDay(time)
  }}}</ref>`;
}

/** All that an article says before a story is written into it. */
export function opening(wiki: string, title: string): string {
  const says = {
    dewiki: "ist frei erfunden",
    eswiki: "es un tema imaginario",
  }[wiki] ?? "is an imaginary subject, made up for a demonstration";
  return `'''${title}''' ${says}.`;
}
