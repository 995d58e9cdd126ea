import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { toCsv } from "../../shared/files/csv.ts";
import { filterEvent } from "../../shared/domain/edit.ts";
import { carriedPlacement } from "../../shared/domain/placement.ts";
import { anEvent, aPlacedEdit } from "../../testing/edits.ts";
import { allOf, withFile } from "../../testing/user_files.ts";
import { readRecording } from "./read.ts";

const read = (content, options) =>
  withFile(content, (path) => allOf(readRecording(path, options)));
const editsOf = async (content, options) =>
  (await read(content, options)).map((item) => {
    const { edit, reason } = filterEvent(item.event);
    return item.problem ?? edit ?? reason;
  });
const refuses = (content, reason, options) =>
  withFile(
    content,
    (path) => assert.rejects(readRecording(path, options).next(), reason),
  );
const has = (edit, fields) => assert.deepEqual(edit, { ...edit, ...fields });
const HEADER = "wiki,title,timestamp,user\n";
const TIME = "2024-03-25T14:30:00.000Z";

Deno.test("The stream's own events pass through untouched", async () => {
  const event = anEvent({ page_country_code: null, extra: [1] });
  const json = JSON.stringify(event);
  for (
    const text of [json, `[${json}]`, `data: ${json}`, `{"events":[${json}]}`]
  ) {
    assert.deepEqual(await read(text), [{ line: 1, event }]);
  }
});

Deno.test("Flattened and pandas columns give the same edit as the event", async () => {
  const [flat] = await editsOf(
    `,id,Meta.ID,meta.dt,Page Title,wiki,bot,length_old,length_new,revision.new\n0,7.0,u1,${TIME},Oslo,nowiki,True,5,9,12.0`,
  );
  has(flat, {
    meta_id: "u1",
    dt: TIME,
    title: "Oslo",
    bot: true,
    added: 4,
    rev_new: 12,
  });
  assert.deepEqual(
    await editsOf(
      `meta\ttitle\tbot\tlength\trevision\n{'id': 'u1', 'dt': '${TIME}', 'domain': 'no.wikipedia.org'}\tOslo\tTrue\t{'old': 5, 'new': 9}\t{'old': None, 'new': 12}`,
    ),
    [flat],
  );
});

Deno.test("Druid's country is the editor's, and places no article", async () => {
  const [{ event }] = await read(JSON.stringify({
    time: TIME,
    channel: "#de.wikipedia",
    page: "Ulm",
    namespace: "Main",
    isNew: true,
    isRobot: true,
    delta: -3,
    countryIsoCode: "FR",
  }));
  has(filterEvent(event).edit, {
    wiki: "dewiki",
    type: "new",
    bot: true,
    removed: 3,
  });
  assert.equal(carriedPlacement(event), null);
});

Deno.test("The Action API's recent changes are read, with flags as empty strings", async () => {
  const change = {
    type: "edit",
    ns: 0,
    title: "Ulm",
    rcid: 3,
    revid: 9,
    user: "A",
    minor: "",
    oldlen: 4,
    newlen: 6,
    timestamp: TIME,
  };
  const [edit] = await editsOf(
    JSON.stringify({ query: { recentchanges: [change] } }, null, 2),
    { wiki: "de" },
  );
  has(edit, { meta_id: "rev:dewiki:9", minor: true, bot: false, added: 2 });
});

Deno.test("An export of stored edits replays with its placement", async () => {
  for (const countries of [["NA", "ZA"], []]) {
    const { edit, placement } = aPlacedEdit({
      title: "+44 (band)",
      comment: "-typo",
      countries,
    });
    const rows = [{ ...edit, ...placement }];
    for (const text of [toCsv(rows), JSON.stringify(rows)]) {
      const [{ event }] = await read(text);
      assert.deepEqual(filterEvent(event).edit, edit);
      assert.deepEqual(carriedPlacement(event), placement);
    }
  }
});

Deno.test("Without a namespace column, the title's prefix decides", async () => {
  const articles = [
    "enwiki,Star Trek: Picard",
    "enwiki,Small Talk:X",
    "enwiki,Datei:X",
    "enwiki,NaN",
    "dewiki,Die Diskussion: Ein Film",
  ];
  const others = [
    "enwiki,User_talk:A",
    "dewiki,Category:A",
    "dewiki,Benutzerin Diskussion:A",
    "plwiki,Dyskusja wikipedysty:A",
    "jawiki,利用者‐会話:A",
  ];
  const edits = await editsOf(
    HEADER +
      [...articles, ...others].map((page) => `${page},${TIME},A`).join("\n"),
  );
  assert.deepEqual(
    edits.map((edit) => edit.title ? `${edit.wiki},${edit.title}` : edit),
    [...articles, ...others.map(() => "non-article")],
  );
});

Deno.test("A name marks a bot only where no column says", async () => {
  const bots = [
    "ClueBot NG",
    "Citation bot",
    "Xqbot",
    "AnomieBOT",
    "SmackBot2",
  ];
  const people = ["Talbot", "Abbot", "John Cabot", "Botanist", "Mtalbot42"];
  const edits = await editsOf(
    HEADER +
      [...bots, ...people].map((user) => `enwiki,A,${TIME},${user}`).join("\n"),
  );
  assert.deepEqual(
    edits.filter((edit) => edit.bot).map((edit) => edit.user_text),
    bots,
  );
  has(
    (await editsOf(`wiki,title,time,user,bot\nenwiki,A,${TIME},XBot,false`))[0],
    { bot: false },
  );
});

Deno.test("The wiki option serves only records that name none", async () => {
  const edits = await editsOf(
    `${HEADER},A,${TIME},B\nfr,A,${TIME},B\ncommonswiki,A,${TIME},B`,
    { wiki: "de.wikipedia.org" },
  );
  assert.deepEqual(edits.map((edit) => edit.wiki ?? edit), [
    "dewiki",
    "frwiki",
    "non-wikipedia",
  ]);
  await refuses(
    `title,timestamp\nA,${TIME}`,
    /names no wiki; say which with --wiki/,
  );
  await refuses(HEADER, /--wiki takes a Wikipedia/, { wiki: "english" });
});

Deno.test("A later date settles the order of earlier ones; without one the file is refused", async () => {
  const doubtful = HEADER + "enwiki,A,01/02/2024 10:00,B\n".repeat(5000);
  has((await editsOf(`${doubtful}enwiki,A,13/02/2024 10:00,B`))[0], {
    dt: "2024-02-01T10:00:00.000Z",
  });
  has((await editsOf(doubtful, { dateOrder: "mdy" }))[0], {
    dt: "2024-01-02T10:00:00.000Z",
  });
  await refuses(
    doubtful,
    /line 2: "01\/02\/2024 10:00" may have .* --date-order/,
  );
  await refuses(
    HEADER + "enwiki,A,01/01/2024 10:00,B\n".repeat(5000) + doubtful,
    /--date-order/,
  );
});

Deno.test("Separate date and time columns make one time", async () => {
  has((await editsOf("Wiki;Article;Date;Time\nenwiki;A;25.03.2024;14:30"))[0], {
    dt: TIME,
  });
});

Deno.test("Bad rows are reported by line, and the rest is kept", async () => {
  const items = await read(Buffer.concat([
    Buffer.from(`${HEADER}enwiki,Zürich,never,B\nenwiki,Köln,${TIME},B\n`),
    Buffer.from(`enwiki,Gen\xe8ve,${TIME},B`, "latin1"),
  ]));
  assert.deepEqual(
    items.map((item) => [item.line, item.problem ?? item.event.title]),
    [
      [2, 'its time "never" is not a date'],
      [3, "Köln"],
      [4, 'its title "Gen\ufffdve" has broken characters; check --encoding'],
    ],
  );
});

Deno.test("A file with nothing like edits is refused before anything is yielded", async () => {
  await refuses(
    '{"name":"a package"}',
    /no edits were found \(line 1: it has no title and no time\)/,
  );
  await refuses(
    "[1, 2]",
    /no edits were found \(line 1: it is not an object\)/,
  );
  await refuses("[]", /it holds no events/);
  await refuses(HEADER, /it holds no events/);
  await refuses(" \n\n", /it is empty/);
  await refuses("<html></html>", /no header line/);
});

Deno.test("Standard input is read for the path -", async () => {
  const script = `import { readRecording } from "${
    import.meta.resolve("./read.ts")
  }";
    for await (const [{ event }] of readRecording("-")) console.log(event.title);`;
  const child = new Deno.Command(Deno.execPath(), {
    args: ["eval", script],
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  await new Blob([`${HEADER}enwiki,Oslo,${TIME},B\n`]).stream()
    .pipeThrough(new CompressionStream("gzip")).pipeTo(child.stdin);
  assert.equal(
    new TextDecoder().decode((await child.output()).stdout),
    "Oslo\n",
  );
});

Deno.test("Retyped keywords, numbers and titles read like clean ones", async () => {
  const [edit, damaged] = await editsOf(
    `wiki,title,time,type,ns,revid\nＥｎｗｉｋｉ.,Sa\u0303o\u00a0Paulo,${TIME},Edit,0.00E+00,1.234E+03\nenwiki,A,${TIME},edit,#VALUE!,1`,
  );
  has(edit, { wiki: "enwiki", title: "São Paulo", rev_new: 1234 });
  assert.equal(damaged, '"#VALUE!" is not a namespace');
});

Deno.test("A revision id that a spreadsheet rounded does not merge edits", async () => {
  const edits = await editsOf(
    `wiki,title,time,revid\nenwiki,A,${TIME},1.35E+09\nenwiki,B,${TIME},1.35E+09`,
  );
  assert.notEqual(edits[0].meta_id, edits[1].meta_id);
});

Deno.test("Python's NaN in a JSON field costs only that field", async () => {
  has(
    (await editsOf(
      `{"wiki":"enwiki","title":"NaN","time":"${TIME}","minor":true,"delta":NaN,}`,
    ))[0],
    { title: "NaN", minor: true, added: 0 },
  );
});
