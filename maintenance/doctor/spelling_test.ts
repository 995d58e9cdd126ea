import assert from "node:assert/strict";
import { SETTING_NAMES } from "../../shared/settings/settings.ts";
import { checkSpelling } from "./spelling.ts";

Deno.test("a misspelt setting is a warning that names the right one", () => {
  for (
    const [typed, meant] of Object.entries({
      EDITWIRE_TOKNE: "EDITWIRE_TOKEN",
      EDITWRE_DATADIR: "EDITWIRE_DATA_DIR",
      KAFKA_BOOTSTRAP_SERVERS: "KAFKA_BOOTSTRAP",
      KAFKA_CRT_FILE: "KAFKA_CERT_FILE",
      WIKIDATA_MAX_LAG: "WIKIDATA_MAXLAG",
      wiki_contact: "WIKI_CONTACT",
      PG_PASSWORD: "PG_PASS",
      PG_POTR: "PG_PORT",
    })
  ) {
    const [{ status, detail, fix }] = checkSpelling([typed]);
    assert.deepEqual(
      [status, detail.split(" ")[0], fix],
      ["warning", typed, `If you meant ${meant}, rename it.`],
    );
  }
});

Deno.test("settings, and other programs' variables, pass without remark", () => {
  const others =
    "EDITWIRE_COMMAND_PREFIX PGHOST PGSSLMODE PG_VERSION PG_DATA PG_PORT_5432_TCP KAFKA_HOME KAFKA_OPTS KAFKA_PORT HOME HOSTNAME PATH";
  assert.deepEqual(checkSpelling([...SETTING_NAMES, ...others.split(" ")]), []);
});
