import assert from "node:assert/strict";
import { hideSecrets } from "./log.ts";

Deno.test("an address loses its password, and a user name that may be a token", () => {
  for (const login of ["token", "token:", "token:x", "me@example.org:p@ss"]) {
    assert.equal(
      hideSecrets(`Cannot reach https://${login}@example.org:8/a, twice`),
      "Cannot reach https://***@example.org:8/a, twice",
    );
  }
  assert.equal(
    hideSecrets("postgres://editwire:hunter2@db/editwire"),
    "postgres://editwire:***@db/editwire",
  );
});

Deno.test("an @ that is no part of a login hides nothing", () => {
  for (
    const text of [
      "postgresql://editwire@db/editwire",
      "https://example.org/@name",
      "https://example.org?to=me@example.org",
      "https://example.org or me@example.org",
      '{"url":"https://example.org","contact":"me@example.org"}',
    ]
  ) assert.equal(hideSecrets(text), text);
});
