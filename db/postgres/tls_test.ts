import assert from "node:assert/strict";
import { parseSettings } from "../../shared/settings/settings.ts";
import { makeCertificates } from "../../testing/certificates.ts";
import { runCli, scratchFolder } from "../../testing/cli.ts";
import { testDatabase } from "../../testing/database.ts";
import { startTlsPostgres } from "../../testing/tls_postgres.ts";
import { connect, externalUrl } from "./connect.ts";
import { splitTls } from "./tls.ts";

async function isEncrypted(variables) {
  const sql = connect(externalUrl(parseSettings(variables)), 1);
  try {
    return (await sql`select ssl from pg_stat_ssl where pid = pg_backend_pid()`)[
      0
    ].ssl;
  } finally {
    await sql.end({ timeout: 1 });
  }
}

Deno.test("Postgres is verified as strictly as the settings ask", async (t) => {
  using folder = scratchFolder();
  const files = makeCertificates(folder.path);
  await using server = await startTlsPostgres(folder.path, files, "secret");
  const url =
    `postgres://editwire:secret@127.0.0.1:${server.variables.PG_PORT}/postgres`;
  const trusting = url.replace(/postgres$/, "trusting");
  const owner = connect(`${url}?sslmode=require`, 1);
  await owner`create database trusting`.finally(() => owner.end());
  const full = { PG_SSLMODE: "verify-full", PG_CA_FILE: files.ca };
  const client = {
    PG_CERT_FILE: files.clientCert,
    PG_KEY_FILE: files.clientKey,
  };
  const untrusted = /issuer|verify|self.signed/i;
  const misnamed = /altnames|not valid for/i;
  const cases = {
    "without TLS": [{}, /no encryption/],
    "prefer": [{ PG_SSLMODE: "prefer" }],
    "require": [{ PG_SSLMODE: "require" }],
    "require, with another authority": [{
      PG_SSLMODE: "require",
      PG_CA_FILE: files.otherCa,
    }, untrusted],
    "verify-full": [full],
    "verify-full, by another name": [
      { ...full, PG_HOST: "localhost" },
      misnamed,
    ],
    "verify-full, with another authority": [{
      ...full,
      PG_CA_FILE: files.otherCa,
    }, untrusted],
    "verify-full, with the public authorities": [
      { PG_SSLMODE: "verify-full" },
      untrusted,
    ],
    "verify-ca, by another name": [{
      ...full,
      PG_SSLMODE: "verify-ca",
      PG_HOST: "localhost",
    }],
    "verify-ca, with another authority": [{
      PG_SSLMODE: "verify-ca",
      PG_CA_FILE: files.otherCa,
    }, untrusted],
    "verify-ca, with no authority": [
      { PG_SSLMODE: "verify-ca" },
      /needs PG_CA_FILE/,
    ],
    "an authority alone means verify-full": [{
      PG_CA_FILE: files.ca,
      PG_HOST: "localhost",
    }, misnamed],
    "a client certificate": [{ ...full, ...client, PG_DB: "template1" }],
    "a missing client certificate": [
      { ...full, PG_DB: "template1" },
      /client certificate/,
    ],
    "in the address": [{
      DATABASE_URL:
        `${url}?sslmode=verify-full&sslrootcert=${files.ca}&channel_binding=require`,
    }],
    "channel binding, on an unchecked certificate": [{
      DATABASE_URL: `${url}?sslmode=require&channel_binding=require`,
    }],
    "channel binding, with a login that cannot be bound": [{
      DATABASE_URL: `${trusting}?sslmode=require&channel_binding=require`,
    }, /channel_binding is require/],
    "no channel binding, with that login": [{
      DATABASE_URL: `${trusting}?sslmode=require`,
    }],
    "an unknown channel binding": [{
      DATABASE_URL: `${url}?sslmode=require&channel_binding=yes`,
    }],
    "in the address, with another authority": [{
      DATABASE_URL: `${url}?sslmode=verify-ca&sslrootcert=${files.otherCa}`,
    }, untrusted],
    "settings over the address": [{
      ...full,
      DATABASE_URL: `${url}?sslmode=disable`,
    }],
    "a misspelt mode": [
      { DATABASE_URL: `${url}?sslmode=verify` },
      /sslmode .* must be one of/,
    ],
    "a key for an authority": [
      { PG_CA_FILE: files.clientKey },
      /PG_CA_FILE.*PEM/,
    ],
  };
  for (const [name, [variables, refusal]] of Object.entries(cases)) {
    await t.step(name, async () => {
      const attempt = isEncrypted({ ...server.variables, ...variables });
      if (refusal) await assert.rejects(attempt, refusal);
      else assert.equal(await attempt, true);
    });
  }
});

Deno.test("channel binding is passed over where TLS is not certain", async () => {
  await using db = await testDatabase({ migrated: false });
  for (const mode of ["", "&sslmode=disable", "&sslmode=prefer"]) {
    const DATABASE_URL = `${db.url}?channel_binding=require${mode}`;
    assert.equal(await isEncrypted({ DATABASE_URL }), false);
  }
});

Deno.test("libpq's variables, set in a shell for another server, have no say", async () => {
  await using db = await testDatabase();
  const { code, stdout, stderr } = await runCli(["sql", "select 6 * 7"], {
    DATABASE_URL: db.url,
    PGSSLMODE: "verify-full",
    PGCHANNELBINDING: "require",
    PGREQUIREAUTH: "md5",
  });
  assert.equal(code, 0, stderr);
  assert.match(stdout, /42/);
});

Deno.test("without sslmode, TLS is tried first unless every host is on this machine", () => {
  const modes = {
    "db.example:5432/db": "prefer",
    "127.0.0.1.example/db": "prefer",
    "localhost,db.example/db": "prefer",
    "db.example/db?sslmode=disable": false,
    "127.0.0.1:5432/db": false,
    "localhost/db": false,
    "[::1]:5432/db": false,
    "%2Fvar%2Frun%2Fpostgresql/db": false,
  };
  for (const [rest, mode] of Object.entries(modes)) {
    assert.equal(splitTls(`postgres://me:pass@${rest}`).tls.ssl, mode, rest);
  }
});
