import assert from "node:assert/strict";
import { parseSettings } from "../../../shared/settings/settings.ts";
import { Gate } from "./gate.ts";

// The requests are only handed to the gate; none is sent.
function statusOf(host, variables) {
  const gate = new Gate(parseSettings({ HOST: "0.0.0.0", ...variables }));
  const request = new Request(`http://${host}/healthz`);
  return gate.refuse(request, { hostname: "127.0.0.1" })?.status ?? 200;
}

Deno.test("under Compose a stranger's host name is refused, and a deployment's own are not", () => {
  const compose = Deno.readTextFileSync(
    new URL("../../../compose.yaml", import.meta.url),
  );
  const [, EDITWIRE_ALLOWED_HOSTS] = /EDITWIRE_ALLOWED_HOSTS:-(\S+)\}/.exec(
    compose,
  );
  for (
    const host of [
      "localhost:8000",
      "127.0.0.1",
      "[::1]",
      "web:8000",
      "192.0.2.7",
    ]
  ) {
    assert.equal(statusOf(host, { EDITWIRE_ALLOWED_HOSTS }), 200, host);
  }
  for (
    const host of [
      "wire.example",
      "wire.example.",
      "localhost.example",
      "127.0.0.1.example",
    ]
  ) {
    assert.equal(statusOf(host, { EDITWIRE_ALLOWED_HOSTS }), 403, host);
  }
  for (
    const variables of [
      {},
      { EDITWIRE_ALLOWED_HOSTS: "*" },
      { EDITWIRE_ALLOWED_HOSTS: "a.example, *.Example" },
      {
        EDITWIRE_ALLOWED_HOSTS,
        EDITWIRE_PUBLIC_ORIGIN: "https://wire.example",
      },
      { EDITWIRE_ALLOWED_HOSTS, EDITWIRE_TOKEN: "a token of some length" },
    ]
  ) assert.equal(statusOf("wire.example", variables), 200);
});

Deno.test("the refusal names the setting that admits the host", async () => {
  const gate = new Gate(parseSettings({ EDITWIRE_ALLOWED_HOSTS: "localhost" }));
  const request = new Request("http://wire.example:8000/");
  const { error } = await gate.refuse(request, { hostname: "127.0.0.1" })
    .json();
  const [, EDITWIRE_ALLOWED_HOSTS] = /EDITWIRE_ALLOWED_HOSTS=(\S+)/.exec(error);
  assert.equal(statusOf("wire.example:8000", { EDITWIRE_ALLOWED_HOSTS }), 200);
});
