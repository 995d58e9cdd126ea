import assert from "node:assert/strict";
import config from "../deno.json" with { type: "json" };

const lock = Deno.readTextFileSync(new URL("../deno.lock", import.meta.url));

// A name without a version does not cover a prerelease, so deno.json must follow each upgrade.
Deno.test("Every build script is denied, so that a first install warns of none", () => {
  const { deny } = config.allowScripts;
  const scripted = Object.entries(JSON.parse(lock).npm)
    .filter(([, entry]) => entry.scripts).map(([id]) => `npm:${id}`);
  assert.ok(scripted.length > 0);
  const isDenied = (id) =>
    deny.includes(id) || deny.includes(id.replace(/@[\d.]+$/, ""));
  assert.deepEqual(scripted.filter((id) => !isDenied(id)), []);
});

Deno.test("The lock file names no registry, so it installs from any", () => {
  assert.doesNotMatch(lock, /https?:\/\//);
});
