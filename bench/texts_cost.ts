// What reading texts costs where it gives nothing: on a large dump, and on pathological wikitext.
import process from "node:process";
import { Article } from "../feeds/revisions/article.ts";
import { compareRevisions } from "../feeds/revisions/compare.ts";
import { tracePassages } from "../signals/bulletins/trace.ts";
import { runForJson, scratchFolder } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { DUMP_END, dumpStart, pageXml } from "../testing/dumps.ts";
import { ACME, cite } from "../testing/texts.ts";
import { atMost, type Figure } from "./report.ts";
import { timed } from "./usage.ts";

const [PAGES, REVISIONS] = [1000, 20];

export async function dumpFigures(): Promise<Figure[]> {
  using folder = scratchFolder();
  const path = folder.write("dump.xml", dumpStart());
  const body = Array.from(
    { length: 60 },
    (_, i) => `Workshop ${i} made a part.${cite()}\n`,
  ).join("");
  for (let id = 1; id <= PAGES; id++) {
    const revisions = Array.from({ length: REVISIONS }, (_, i) => ({
      rev: id * REVISIONS + i,
      time: new Date(Date.UTC(2015, i, 1, 0, id)).toISOString(),
      text: `${ACME}Version ${i}.\n${body}${"More. ".repeat(i)}`,
    }));
    Deno.writeTextFileSync(
      path,
      pageXml({ id, title: `Page ${id}`, revisions }),
      { append: true },
    );
  }
  Deno.writeTextFileSync(path, DUMP_END, { append: true });
  const cpu = async (EDITWIRE_TEXTS: string) => {
    await using db = await testDatabase();
    const variables = { DATABASE_URL: db.url, EDITWIRE_TEXTS };
    return (await timed(() =>
      runForJson(["replay", path, "--offline"], variables)
    )).children;
  };
  const megabytes = Math.round(Deno.statSync(path).size / 1e6);
  return [
    atMost(
      `CPU to replay ${megabytes} MB that nobody follows, against texts off`,
      await cpu("on") / await cpu("off"),
      1.5,
    ),
  ];
}

const REPEATED = [
  ..."{{ }} [[ ]] <ref> <!-- <nowiki> [http://a.example ' \" ( . , | = < &amp; -{ 1 a 年 {{a}} {{cn}} [[a]] {{nowrap| <ref>a</ref> <references> <br>"
    .split(" "),
  ...[
    " ",
    "\n",
    "\n{|",
    "\n|}",
    "a\n",
    "a. ",
    "A. ",
    "5 March ",
    "<ref name=a ",
    "http://a.example/ ",
    "{{a}} ",
    "|a=b\n",
  ],
];
const FRAMES = [["Word ", ""], ["Word.<ref>", "</ref>"], [
  "{{Infobox\n|a=",
  "\n}}",
]];

export function pathologicalFigures(): Figure[] {
  const milliseconds = (text: (variant: number) => string) => {
    const started = process.cpuUsage();
    const change = compareRevisions(
      new Article(text(0), "en"),
      new Article(text(1), "en"),
    );
    tracePassages([{ time: 0, person: "", ...change }]);
    return process.cpuUsage(started).user / 1000;
  };
  const shapes = [
    ...REPEATED.flatMap((piece) =>
      FRAMES.map(([open, close]) => (size: number) => (variant: number) =>
        `${open}${piece.repeat(size / piece.length)}${variant}${close}`
      )
    ),
    (size: number) => (variant: number) =>
      Array.from(
        { length: size / 25 },
        (_, i) => `Part ${i} was sold ${variant} times.`,
      ).join(" "),
  ];
  const growths = shapes.map((shape) => {
    // Under 20 ms, a ratio would measure only noise.
    const growth = () =>
      milliseconds(shape(200_000)) / Math.max(20, milliseconds(shape(50_000)));
    const first = growth();
    if (first > 8 && Deno.env.get("BENCH_SHOW")) {
      console.log(first, JSON.stringify(shape(30)(0)));
    }
    return first > 8 ? Math.min(first, growth()) : first;
  });
  return [
    atMost(
      `CPU for four times the wikitext, worst of ${shapes.length} pathological pages`,
      Math.max(...growths),
      8,
    ),
  ];
}
