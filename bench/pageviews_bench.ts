// `import pageviews` against `bzip2 -dc`. BENCH_MB gives the unpacked sizes: 100,1000 by default.
// Needs bzip2, and Linux for /proc.
import assert from "node:assert/strict";
import { join } from "node:path";
import { topArticles } from "../db/dumps/pageviews.ts";
import { scratchFolder, spawnCli } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { type Figure, report } from "./report.ts";
import { memoryOf, timed } from "./usage.ts";

const SIZES = (Deno.env.get("BENCH_MB") ?? "100,1000").split(",").map(Number);
const WIKIS = "ar de en en en en en en es fr it ja nl pl pt ru sv uk vi zh"
  .split(" ");
const SYLLABLES =
  "an be ca do el fi gu ha in jo ka lu ma ne or pa ri so tu vé _ _ ия ко".split(
    " ",
  );

/** Writes a daily file with a long tail of views, and returns enwiki's highest total. */
async function generate(path: string, megabytes: number): Promise<number> {
  let seed = 1;
  const random = () =>
    (seed = Math.imul(seed, 1664525) + 1013904223 >>> 0) / 2 ** 32;
  const packer = new Deno.Command("bzip2", { stdin: "piped", stdout: "piped" })
    .spawn();
  const saved = packer.stdout.pipeTo(Deno.createSync(path).writable);
  const writer = packer.stdin.getWriter();
  let most = 0;
  for (let size = 0, id = 0; size < megabytes * 1e6;) {
    const wiki = WIKIS[Math.floor(size / (megabytes * 1e6) * WIKIS.length)];
    let text = "";
    for (const end = id + 2000; id < end; id++) {
      let title = "T";
      for (let n = 3 + random() * 6; n > 0; n--) {
        title += SYLLABLES[Math.floor(random() * SYLLABLES.length)];
      }
      let total = 0;
      for (
        const access of ["desktop", "mobile-web", "mobile-app"].slice(
          0,
          1 + random() * 2.2,
        )
      ) {
        const views = Math.floor(1 / Math.max(random(), 1e-6));
        const hours = Math.min(views, 24);
        const first = Math.floor(random() * (25 - hours));
        let counts = "";
        for (let h = 0; h < hours; h++) {
          counts += String.fromCharCode(65 + first + h) +
            Math.floor((views + h) / hours);
        }
        text += `${wiki}.wikipedia ${title}${
          id.toString(36)
        } ${id} ${access} ${views} ${counts}\n`;
        total += views;
      }
      if (wiki === "en") most = Math.max(most, total);
    }
    const bytes = new TextEncoder().encode(text);
    await writer.write(bytes);
    size += bytes.length;
  }
  await writer.close();
  await Promise.all([saved, packer.status]);
  return most;
}

/** Zero once the process has ended. */
function peakMegabytes(pid: number): number {
  try {
    return memoryOf(pid).peak / 1024;
  } catch {
    return 0;
  }
}

const figures: Figure[] = [];
const cpuPerMegabyte: number[] = [];
for (const megabytes of SIZES) {
  using folder = scratchFolder();
  await using db = await testDatabase();
  const path = join(folder.path, "pageviews-20250301-user.bz2");
  const most = await generate(path, megabytes);
  const unpacking = await timed(() =>
    new Deno.Command("bzip2", { args: ["-dc", path], stdout: "null" }).output()
  );
  let peak = 0;
  const importing = await timed(async () => {
    const cli = spawnCli(["import", "pageviews", path], {
      DATABASE_URL: db.url,
      EDITWIRE_DATA_DIR: folder.path,
    });
    const watch = setInterval(
      () => peak = Math.max(peakMegabytes(cli.pid), peak),
      50,
    );
    const { code, stderr } = await cli.ended.finally(() =>
      clearInterval(watch)
    );
    assert.equal(code, 0, stderr);
  });
  assert.equal(
    (await topArticles(db.sql, { wiki: "enwiki", limit: 1 }))[0]?.views,
    most,
  );
  cpuPerMegabyte.push(importing.children / megabytes);
  const seconds = ({ wall, children }: typeof importing) =>
    `${wall.toFixed(1)} s (CPU ${children.toFixed(1)} s)`;
  const ratio = importing.wall / unpacking.wall;
  figures.push(
    { measure: `${megabytes} MB: bzip2 -dc`, value: seconds(unpacking) },
    { measure: `${megabytes} MB: import`, value: seconds(importing) },
    {
      measure: `${megabytes} MB: import / bzip2`,
      value: `${ratio.toFixed(2)} (CPU ${
        (importing.children / unpacking.children).toFixed(2)
      })`,
      target: "at most 2",
      met: ratio <= 2,
    },
    {
      measure: `${megabytes} MB: peak memory`,
      value: `${Math.round(peak)} MB`,
      target: "under 1 GB",
      met: peak < 1000,
    },
  );
}
const growth = cpuPerMegabyte.at(-1)! / cpuPerMegabyte[0]!;
figures.push({
  measure: "CPU per MB, last size / first",
  value: growth.toFixed(2),
  target: "at most 1.25",
  met: growth <= 1.25,
});
await report("Importing page views", figures);
