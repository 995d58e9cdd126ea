import assert from "node:assert/strict";
import { ROOT, scratchFolder } from "../../testing/cli.ts";
import { permissionFlags, workerVariables } from "./permissions.ts";
import { parseSettings } from "../../shared/settings/settings.ts";

/** What Deno says that it would allow under a worker's flags. Nothing is tried. */
async function granted(worker, variables, wishes) {
  using folder = scratchFolder();
  const script = folder.write(
    "ask.js",
    `console.log(JSON.stringify(Object.entries(${JSON.stringify(wishes)})
      .filter(([, wish]) => Deno.permissions.querySync(wish).state === "granted").map(([name]) => name)))`,
  );
  const flags = permissionFlags(worker, parseSettings(variables), {
    hosts: ["127.0.0.1:1"],
    files: [],
  });
  const { stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "--no-config", ...flags, script],
    stderr: "inherit",
  }).output();
  return JSON.parse(new TextDecoder().decode(stdout));
}

Deno.test("each worker may reach its own services and folders, and no others", async () => {
  using folder = scratchFolder();
  const net = (port) => ({ name: "net", host: `127.0.0.1:${port}` });
  const variables = {
    KAFKA_BOOTSTRAP: "127.0.0.1:2",
    WIKI_STREAM_URL: "http://127.0.0.1:3/stream",
    YAHOO_URL: "http://127.0.0.1:4",
    PORT: "5",
    EDITWIRE_WEBHOOKS: "http://127.0.0.1:8/hook",
    EDITWIRE_ALLOW_NET: "127.0.0.1:6",
    EDITWIRE_ARCHIVE_DIR: `${folder.path}/archive`,
    EDITWIRE_DATA_DIR: `${folder.path}/data`,
  };
  const wishes = {
    postgres: net(1),
    kafka: net(2),
    stream: net(3),
    yahoo: net(4),
    listen: net(5),
    hook: net(8),
    elsewhere: net(7),
    wikipedia: { name: "net", host: "de.wikipedia.org:443" },
    archive: { name: "write", path: variables.EDITWIRE_ARCHIVE_DIR },
    store: { name: "read", path: variables.EDITWIRE_DATA_DIR },
    downloads: {
      name: "write",
      path: `${variables.EDITWIRE_DATA_DIR}/downloads/a`,
    },
    dotenv: { name: "read", path: `${ROOT}/.env` },
    code: { name: "write", path: ROOT },
    shell: { name: "run", command: "sh" },
    ffi: { name: "ffi" },
  };
  const expected = {
    bridge: ["postgres", "kafka", "stream", "archive"],
    tagger: ["postgres", "kafka", "hook"],
    feeds: ["postgres", "yahoo", "wikipedia", "downloads"],
    web: ["postgres", "listen", "wikipedia"],
  };
  for (const [worker, allowed] of Object.entries(expected)) {
    assert.deepEqual(await granted(worker, variables, wishes), allowed);
  }
});

Deno.test("a worker is given no secret but its own", () => {
  const variables = {
    KAFKA_SASL_PASS: "a",
    TWELVE_DATA_KEY: "b",
    EDITWIRE_TOKEN: "d",
    OTHER_TOKEN: "c",
    LOG_FORMAT: "json",
  };
  const given = (worker) => Object.keys(workerVariables(worker, variables));
  assert.deepEqual(given("web"), ["EDITWIRE_TOKEN", "LOG_FORMAT"]);
  assert.deepEqual(given("feeds"), ["TWELVE_DATA_KEY", "LOG_FORMAT"]);
  assert.deepEqual(given("tagger"), ["KAFKA_SASL_PASS", "LOG_FORMAT"]);
});
