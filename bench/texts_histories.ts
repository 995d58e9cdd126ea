// Headlines and bulletins on the real histories of ../shared/data/texts, through the `replay` command.
import { sleep } from "../shared/async/waiting.ts";
import { DAY } from "../shared/time/time.ts";
import { runForJson, scratchFolder, spawnCli } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { realFile } from "../testing/real_data.ts";
import { atMost, type Figure } from "./report.ts";
import { memoryOf } from "./usage.ts";

const MONTH = 30.44 * DAY;
const BUSIEST = "Greta Thunberg";
const MARKUP =
  /\{\{|\}\}|\[\[|\]\]|<\/?[a-z!]|''|==|\||&#?\w+;|https?:\/\/|\bthumb\b|\d+px\b/i;

const events = Deno.readTextFileSync(realFile("texts/events.tsv")).trim()
  .split("\n").slice(1).map((line) => {
    const [file, title, , , , first, words] = line.split("\t");
    const wiki = /[a-z]+wiki/.exec(file)[0];
    return {
      file,
      wiki,
      title,
      first: Date.parse(first),
      words: new RegExp(words),
    };
  });
const files = [...Deno.readDirSync(realFile("texts"))].map(({ name }) => name)
  .filter((name) => name.endsWith(".xz")).sort();

const unpack = (file: string) =>
  new Deno.Command("xz", {
    args: ["-dc", realFile(`texts/${file}`)],
    stdout: "piped",
  }).spawn();

async function peakMegabytes(process): Promise<number> {
  let peak = 0;
  for (let ended = false; !ended;) {
    try {
      peak = memoryOf(process.pid).peak / 1024;
    } catch {
      // It has just ended.
    }
    ended = Boolean(await Promise.race([process.ended, sleep(50)]));
  }
  const { code, stderr } = await process.ended;
  if (code !== 0) throw new Error(stderr);
  return peak;
}

export async function bulletinFigures(): Promise<Figure[]> {
  await using db = await testDatabase();
  using folder = scratchFolder();
  const { sql } = db;
  const paths = [];
  for (const file of files.filter((name) => !name.startsWith("plain-"))) {
    const [, wiki, name] = /^(\w+?)-(.+)\.xml/.exec(file);
    const title = name.replaceAll("_", " ");
    await sql`
      insert into wm_watch (list, kind, value, wiki, title)
      values ('default', 'article', ${`${wiki}:${title}`}, ${wiki}, ${title})`;
    paths.push(`${folder.path}/${file}.xml`);
    const xz = unpack(file);
    await xz.stdout.pipeTo(Deno.createSync(paths.at(-1)).writable);
    await xz.status;
  }
  const megabytes =
    paths.reduce((sum, path) => sum + Deno.statSync(path).size, 0) / 1e6;
  const peak = await peakMegabytes(
    spawnCli(["replay", ...paths, "--offline"], { DATABASE_URL: db.url }),
  );

  const bulletins =
    await sql`select wiki, title, dt, text from wm_bulletin order by dt`;
  const tells = (bulletin, event) =>
    bulletin.wiki === event.wiki && bulletin.title === event.title &&
    event.words.test(bulletin.text) &&
    +bulletin.dt >= event.first && +bulletin.dt <= event.first + 2 * DAY;
  const dated = events.filter(({ file }) => !file.startsWith("plain-"));
  const found =
    dated.filter((event) => bulletins.some((b) => tells(b, event))).length;
  const others = bulletins.filter((b) =>
    !dated.some((event) => tells(b, event))
  );
  const pages =
    (await sql`select wiki, title, min(dt) as first, max(dt) as last from wm_edit group by 1, 2`)
      .map(({ wiki, title, first, last }) => ({
        title,
        months: (last - first) / MONTH,
        others:
          others.filter((b) => b.wiki === wiki && b.title === title).length,
      }));
  const total = (some, key: string) =>
    some.reduce((sum, page) => sum + page[key], 0);
  const rate = (some) => total(some, "others") / total(some, "months");
  const quiet = pages.filter(({ title }) => title !== BUSIEST);
  const quotes = await sql`
    select text from wm_addition union all select text from wm_bulletin
    union all select headline from wm_spike where headline is not null`;
  if (Deno.env.get("BENCH_SHOW")) {
    for (const { dt, title, text } of others) {
      console.log(dt.toISOString(), `${title}:`, text);
    }
  }
  return [
    {
      measure: `Events with a bulletin, of ${dated.length}`,
      value: found,
      target: "18",
      met: found >= 18,
    },
    atMost(
      "Other bulletins a month, on Thunberg",
      rate(pages.filter(({ title }) => title === BUSIEST)),
      2,
    ),
    atMost(
      `The same on the other ${quiet.length} articles, over all their months`,
      rate(quiet),
      0.1,
    ),
    {
      measure: "The same, as the mean of each article's own rate",
      value: (quiet.reduce((sum, page) => sum + rate([page]), 0) / quiet.length)
        .toFixed(2),
    },
    atMost(
      `Quotes with markup, of ${quotes.length}`,
      quotes.filter(({ text }) => MARKUP.test(text)).length,
      0,
    ),
    atMost(
      `Peak memory replaying ${Math.round(megabytes)} MB of history, MB`,
      Math.round(peak),
      500,
    ),
  ];
}

/** Replays each surge whole to learn when its alert is raised, and then only up to that edit. */
export async function headlineFigures(): Promise<Figure[]> {
  using folder = scratchFolder();
  const deaths = events.filter(({ file }) => file.startsWith("plain-"));
  const texts = await Promise.all(
    deaths.map(async ({ file }) =>
      new TextDecoder().decode((await unpack(file).output()).stdout)
    ),
  );
  const alertsOf = async (histories: string[]) => {
    await using db = await testDatabase();
    const paths = histories.map((xml, index) =>
      folder.write(`${index}.xml`, xml)
    );
    await runForJson(["replay", ...paths, "--offline"], {
      DATABASE_URL: db.url,
    });
    return [
      ...await db
        .sql`select title, detected_at, headline from wm_spike where kind = 'page' order by detected_at`,
    ];
  };
  const raised = await alertsOf(texts);
  const untilRaised = raised.map(({ title, detected_at }) =>
    texts[deaths.findIndex((death) => death.title === title)].replace(
      /<revision>.*?<\/revision>/gs,
      (revision) =>
        Date.parse(/<timestamp>(.*?)</.exec(revision)[1]) <= +detected_at
          ? revision
          : "",
    )
  );
  const stated = (await alertsOf(untilRaised)).filter(({ title, headline }) =>
    deaths.find((death) => death.title === title).words.test(headline ?? "")
  );
  if (Deno.env.get("BENCH_SHOW")) console.log(stated);
  return [{
    measure:
      `Surges whose headline states the death when raised, of ${raised.length}`,
    value: stated.length,
    target: "3",
    met: stated.length >= 3 && stated.length === raised.length,
  }];
}
