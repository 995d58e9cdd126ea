import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { serveFiles } from "../../simulator/file_server.ts";
import { scratchFolder } from "../../testing/cli.ts";
import { download, downloadText, NotPublishedError } from "./download.ts";

const TEXT = "0123456789".repeat(100);
const md5 = (text) => ({
  algorithm: "md5",
  hex: createHash("md5").update(text).digest("hex"),
});
const options = {
  userAgent: "Editwire/test",
  signal: new AbortController().signal,
  firstWaitMs: 1,
  attempts: 2,
};

function downloadTest(name, check) {
  Deno.test(name, async () => {
    await using server = serveFiles({ "/a": TEXT });
    using folder = scratchFolder();
    const get = async (more = {}, name = "a") => {
      await download(`${server.origin}/${name}`, `${folder.path}/a`, {
        ...options,
        ...more,
      });
      return Deno.readTextFile(`${folder.path}/a`);
    };
    await check({ server, folder, get });
  });
}

downloadTest(
  "a download goes on from each cut, and is not made twice",
  async ({ server, folder, get }) => {
    server.cuts = [100, 200, 300];
    assert.equal(await get({ checksum: md5(TEXT) }), TEXT);
    await get();
    assert.deepEqual(server.requests.map((r) => r.range), [
      null,
      "bytes=100-",
      "bytes=300-",
      "bytes=600-",
    ]);
    assert.deepEqual(readdirSync(folder.path), ["a"]);
  },
);

downloadTest("a server without ranges starts over", async ({ server, get }) => {
  Object.assign(server, { cuts: [100], ranges: false });
  assert.equal(await get(), TEXT);
});

downloadTest(
  "a file that changed is not joined to its older start",
  async ({ server, get }) => {
    server.cuts = [100];
    const newer = "x".repeat(500);
    assert.equal(
      await get({ onProgress: () => server.files.set("/a", newer) }),
      newer,
    );
  },
);

downloadTest(
  "a part that is already whole is finished",
  async ({ folder, get }) => {
    folder.write("a.part", TEXT);
    assert.equal(await get(), TEXT);
  },
);

downloadTest(
  "a wrong checksum and a 404 are told apart, and leave nothing",
  async ({ folder, get }) => {
    await assert.rejects(get({ checksum: md5("other") }), /published checksum/);
    await assert.rejects(get({}, "b"), NotPublishedError);
    assert.deepEqual(readdirSync(folder.path), []);
  },
);

downloadTest(
  "a busy server is asked again, and a forbidding one is not",
  async ({ server }) => {
    server.refusals = [429];
    assert.equal(await downloadText(`${server.origin}/a`, options), TEXT);
    server.refusals = [403];
    await assert.rejects(downloadText(`${server.origin}/a`, options), /403/);
    assert.equal(server.requests.length, 3);
  },
);
