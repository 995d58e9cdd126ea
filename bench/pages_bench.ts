// `import pages` against `bzip2 -dc` on generated dumps. Needs bzip2, and Linux for /proc.
// BENCH_PAGES_MB=10,100 chooses the unpacked sizes.
import process from "node:process";
import { connect } from "../db/postgres/connect.ts";
import { countLinks } from "../db/dumps/pages.ts";
import { importPages } from "../dumps/pages/import.ts";
import { scratchFolder } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { DUMP_END, dumpStart, pageXml } from "../testing/dumps.ts";
import { atMost, report } from "./report.ts";
import { cpuOf, memoryOf, timed } from "./usage.ts";

const PAGES_PER_MB = 220;

let state = 1;
const draw = () => (state = state * 48271 % 2147483647) / 2147483647;
/** Small numbers are drawn most, as common words and famous articles are. */
const skewed = (count: number) => Math.floor(count ** draw());
const wordOf = (n: number) =>
  (n * 7919).toString(26).replace(/\d/g, (digit) => "aeioueaāsé"[+digit]);
const WORDS = Array.from({ length: 50_000 }, (_, n) => wordOf(n));
const titleOf = (id: number) => `Page ${wordOf(id)} ${id}`;

/** Two pages in five are redirects; an article has a link in every 160 bytes or so. */
function generatedPage(id: number, pages: number): string {
  const anyTitle = () =>
    titleOf(draw() < 0.5 ? skewed(pages) : Math.ceil(draw() * pages));
  if (id % 5 < 2) {
    const redirect = anyTitle();
    return pageXml({
      id,
      title: titleOf(id),
      redirect,
      text: `#REDIRECT [[${redirect}]]`,
    });
  }
  const sentence = () =>
    `${
      Array.from({ length: 20 }, () => WORDS[skewed(WORDS.length)]).join(" ")
    } [[${anyTitle()}|${WORDS[skewed(999)]}]].<ref/>\n`;
  return pageXml({
    id,
    title: titleOf(id),
    text: Array.from({ length: skewed(220) }, sentence).join(""),
  });
}

async function generate(path: string, megabytes: number): Promise<void> {
  const packer = new Deno.Command("bzip2", { stdin: "piped", stdout: "piped" })
    .spawn();
  function* pieces() {
    const encoder = new TextEncoder();
    yield encoder.encode(dumpStart());
    for (let id = 1, size = 0; size < megabytes * 1e6; id++) {
      const bytes = encoder.encode(generatedPage(id, megabytes * PAGES_PER_MB));
      size += bytes.length;
      yield bytes;
    }
    yield encoder.encode(DUMP_END);
  }
  await Promise.all([
    ReadableStream.from(pieces()).pipeTo(packer.stdin),
    Deno.writeFile(path, packer.stdout),
    packer.status,
  ]);
}

/** Runs in a process of its own, so that its peak memory is the import's alone. */
async function measure(path: string, url: string): Promise<void> {
  const baseline = await timed(() =>
    new Deno.Command("bzip2", { args: ["-dc", path], stdout: "null" }).spawn()
      .status
  );
  const sql = connect(url, 1);
  const [{ pid }] = await sql`select pg_backend_pid() as pid`;
  const run = await timed(async () => {
    await importPages(sql, path);
    await countLinks(sql);
  });
  const postgres = cpuOf(pid).own;
  const memory = {
    importer: memoryOf(process.pid).peak / 1000,
    postgres: memoryOf(pid).peak / 1000,
  };
  const [{ links }] =
    await sql`select sum(incoming_links) as links from wm_article`;
  console.log(JSON.stringify({ baseline, run, postgres, memory, links }));
  await sql.end();
}

async function main(): Promise<void> {
  const sizes = (Deno.env.get("BENCH_PAGES_MB") ?? "100,1000").split(",").map(
    Number,
  );
  using folder = scratchFolder();
  let smallest: number | undefined;
  for (const megabytes of sizes) {
    const path = `${folder.path}/dump.xml.bz2`;
    await generate(path, megabytes);
    await using db = await testDatabase();
    const { stdout } = await new Deno.Command(Deno.execPath(), {
      args: ["run", "-A", import.meta.filename, path, db.url],
      stderr: "inherit",
    }).output();
    const { baseline, run, postgres, memory, links } = JSON.parse(
      new TextDecoder().decode(stdout),
    );
    const cpu = run.own + run.children + postgres;
    const growth = cpu / megabytes / (smallest ??= cpu / megabytes);
    await report(
      `import pages, ${megabytes} MB unpacked, ${links} links counted`,
      [
        {
          measure: "bzip2 -dc: seconds; CPU seconds",
          value: `${baseline.wall.toFixed(1)}; ${baseline.children.toFixed(1)}`,
        },
        {
          measure: "import: seconds; CPU seconds of bzip2, Editwire, Postgres",
          value: `${run.wall.toFixed(1)}; ${
            [run.children, run.own, postgres].map((s) => s.toFixed(1)).join(
              ", ",
            )
          }`,
        },
        atMost("time, as a multiple of bzip2 -dc", run.wall / baseline.wall, 2),
        {
          measure: "CPU of all three, as a multiple of bzip2 -dc",
          value: (cpu / baseline.children).toFixed(2),
        },
        atMost("CPU per MB, as a multiple of the first size's", growth, 1.3),
        {
          measure: "peak MB of Editwire; of its Postgres process",
          value: `${memory.importer.toFixed(0)}; ${memory.postgres.toFixed(0)}`,
        },
        atMost(
          "peak memory of both, in GB",
          (memory.importer + memory.postgres) / 1000,
          1,
        ),
      ],
    );
  }
}

await (Deno.args.length > 0 ? measure(Deno.args[0], Deno.args[1]) : main());
