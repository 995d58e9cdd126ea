import assert from "node:assert/strict";
import fc from "fast-check";
import { webhooksSetting } from "../../shared/settings/webhooks.ts";
import { HOUR } from "../../shared/time/time.ts";
import {
  startDiscord,
  startMattermost,
  startSlack,
  startTeams,
  startTelegram,
} from "../../simulator/chat/messengers.ts";
import { startNtfy } from "../../simulator/chat/ntfy.ts";
import { runCli } from "../../testing/cli.ts";
import { MAKER, QUOTE, SOURCES } from "../testing/rows.ts";
import { bulletinMessage } from "./message.ts";
import { Pacing } from "./pacing.ts";
import { post } from "./post.ts";

const CHATS = [
  startSlack,
  startMattermost,
  startTelegram,
  startDiscord,
  startTeams,
];
const UNLIMITED = { secondMs: 1e-6 };

const hookOf = (entry) => webhooksSetting.parse(entry)[0];

function send(
  entry,
  fields = {},
  { simulated = false, event = "bulletin" } = {},
) {
  const bulletin = {
    id: "b",
    wiki: "enwiki",
    title: "Example 100",
    rev_id: 7,
    dt: new Date(),
    text: QUOTE,
    sources: SOURCES,
    country_codes: ["US"],
    topics: [],
    ...MAKER,
    ...fields,
  };
  const options = { origin: "https://wire.example", simulated };
  const message = bulletinMessage(bulletin, event, options);
  return post(hookOf(entry), message, new AbortController().signal);
}

const visible = (text) => text.replaceAll("\u200b", "");

Deno.test("every chat shows ticker, quote and source first, and then the caveat and the credit", async () => {
  for (const start of CHATS) {
    await using chat = start(UNLIMITED);
    await send(chat.hook);
    await send(chat.hook, { sources: [] }, {
      simulated: true,
      event: "reverted",
    });
    const [issued, reverted] = chat.messages.map(({ text }) =>
      visible(text).split("\n")
    );
    assert.equal(issued[0], `BA · “${QUOTE}”`, start.name);
    assert.match(issued[1], /^Source: .*news\.example/);
    assert.match(issued.join(" "), /one edit.*maker of Example 100.*CC BY-SA/);
    assert.deepEqual(reverted.slice(0, 2), [
      `Simulated · Reverted · BA · “${QUOTE}”`,
      "Unsourced",
    ]);
  }
});

Deno.test("ntfy gets a title, the quote, and a tap that opens the company", async () => {
  await using ntfy = startNtfy({ token: "tk_hush" });
  assert.match((await send(ntfy.hook)).problem, /403.*token/);
  await send(`${ntfy.hook} token=tk_hush`);
  assert.deepEqual(ntfy.messages, [{
    topic: "secret-topic",
    title: "BA · Example 100 · United States",
    message: [
      `“${QUOTE}”`,
      "Source: news.example",
      "This bulletin rests on one edit.",
      "BA: Boeing, maker of Example 100",
      "Text from Wikipedia, CC BY-SA 4.0: https://en.wikipedia.org/w/index.php?diff=7",
    ].join("\n"),
    click: "https://wire.example/companies/BA",
    tags: ["bulletin"],
  }]);
});

Deno.test("a stranger's text of any length is delivered, and mentions and links nothing", async () => {
  const piece = fc.constantFrom(
    ...'@everyone @all <!channel> <@U1> <at>Al</at> [x](https://bait.example) https://bait.example * _ \\ " & 地震 👨‍👩‍👧 \n #'
      .split(" "),
  );
  const text = fc.tuple(
    fc.array(piece, { minLength: 1 }),
    fc.constantFrom(1, 30, 2000),
  )
    .map(([pieces, times]) => `${pieces.join(" ")} `.repeat(times));
  const samples = fc.sample(fc.record({ text, title: text }), {
    seed: 1,
    numRuns: 25,
  });
  const sources = [
    { url: "javascript:alert(1)", host: "script.example" },
    { url: "https://blog.example/@all/a_(b)|c", host: "blog.example" },
    { url: `https://long.example/${"a".repeat(5000)}`, host: "long.example" },
    { url: "https://odd.example/", host: "@all <!here>" },
  ];
  for (const start of [...CHATS, startNtfy]) {
    await using chat = start(UNLIMITED);
    for (const sample of samples) {
      await send(chat.hook, {
        ...sample,
        title: sample.title.slice(0, 255),
        sources,
      });
    }
    assert.equal(chat.messages.length, samples.length, start.name);
    for (const { text, message, mentions = [] } of chat.messages) {
      assert.deepEqual(mentions, [], start.name);
      assert.match(text ?? message, /blog\.example.*CC BY-SA/s);
      assert.doesNotMatch(text ?? message, /script/);
      if (text && start !== startTeams) {
        assert.doesNotMatch(text, /bait\.example/);
      }
    }
  }
});

Deno.test("without its format, Mattermost refuses a message and Teams shows nothing", async () => {
  await using mattermost = startMattermost();
  await using teams = startTeams();
  const bare = ({ hook }) => hook.split(" ")[0];
  assert.match((await send(bare(mattermost))).problem, /needs format=/);
  await send(bare(teams));
  assert.deepEqual([teams.statuses, teams.messages], [[202], []]);
});

Deno.test("each service's way of asking for a pause is understood", async () => {
  for (
    const [start, body, waitMs] of [
      [startTelegram, { parameters: { retry_after: 7 } }, 7000],
      [startDiscord, { retry_after: 1.5 }, 1500],
      [startNtfy, { code: 42901 }, 5000],
      [startNtfy, { code: 42908 }, HOUR],
      [startTeams, "busy", 0],
    ]
  ) {
    await using chat = start();
    chat.scripted.push(Response.json(body, { status: 429 }));
    assert.equal((await send(chat.hook)).retryAfterMs, waitMs);
  }
});

Deno.test("a backlog is sent as fast as a service allows, and never refused", async () => {
  const realNow = performance.now;
  let now = 0;
  performance.now = () => now;
  try {
    for (const start of [...CHATS, startNtfy]) {
      await using chat = start();
      const pacing = new Pacing(1000);
      for (let turn = 0; turn < 100; turn++, now += 1000) {
        if (pacing.take(hookOf(chat.hook))) await send(chat.hook);
      }
      assert.ok(!chat.statuses.includes(429), start.name);
      assert.ok(chat.messages.length >= 25, start.name);
    }
  } finally {
    performance.now = realNow;
  }
});

Deno.test("hooks test says which hooks work, and tells no secret", async () => {
  await using ntfy = startNtfy();
  await using telegram = startTelegram();
  const EDITWIRE_WEBHOOKS =
    `${ntfy.hook} name=phone; ${telegram.hook} chat_id=5 name=desk`;
  const { code, stdout, stderr } = await runCli(["hooks", "test"], {
    EDITWIRE_WEBHOOKS,
  });
  assert.equal(code, 1);
  assert.match(
    stdout,
    /phone +sent.*desk +refused +answered 400; check chat_id/s,
  );
  assert.doesNotMatch(stdout + stderr, /secret/);
  assert.match(ntfy.messages[0].message, /^Editwire test: phone/);
});
