import assert from "node:assert/strict";
import { parseSettings } from "./settings.ts";

const hooks = (text) =>
  parseSettings({ EDITWIRE_WEBHOOKS: text }).EDITWIRE_WEBHOOKS;

Deno.test("hooks are separated by semicolons or lines, and have their own filters", () => {
  assert.deepEqual(
    hooks(`https://a.example/x?k=1 country=ua, RU topic=War min_score=4.5;
      http://b.example name=desk kind=region secret=0123456789abcde==\n`),
    [{
      url: "https://a.example/x?k=1",
      name: "hook-1",
      country: ["UA", "RU"],
      topic: ["war"],
      min_score: 4.5,
    }, {
      url: "http://b.example",
      name: "desk",
      kind: ["region"],
      secret: "0123456789abcde==",
    }],
  );
});

Deno.test("a faulty hook is named by its place, and never quoted", () => {
  for (
    const [entry, fault] of [
      ["ftp://b.example/hush", /http or https/],
      ["https://b.example hush", /its options are/],
      ["https://b.example https://c.example/hush?a=b", /its options are/],
      ["https://b.example secret=hush", /at least 16/],
      ["https://b.example secret=whsec_hush-hush-hush!", /base64/],
      ["https://b.example country=hush", /ISO codes/],
      ["https://b.example topic", /topic/],
      ["https://b.example min_score=hush", /must be a number/],
      ["https://b.example format=hush", /format must be among slack/],
      ["https://b.example events=hush", /events must be among/],
      ["https://b.example region=hush", /middle-east/],
      ["https://b.example/ format=ntfy", /ends in its topic/],
      ["https://b.example/bothush/sendMessage format=telegram", /chat_id/],
      ["https://a.example/hush", /given twice/],
    ]
  ) {
    assert.throws(() => hooks(`https://a.example/hush; ${entry}`), (error) => {
      assert.match(error.message, /EDITWIRE_WEBHOOKS has a fault in hook 2/);
      assert.match(error.message, fault);
      assert.doesNotMatch(error.message, /hush/);
      return true;
    });
  }
});
