import assert from "node:assert/strict";
import fc from "fast-check";
import { survivesDamage } from "../../testing/damage.ts";
import { allOf, inPieces, withFile } from "../../testing/user_files.ts";
import { formatAddress, parseAddress } from "./address.ts";
import { readIp2Location } from "./ip2location.ts";
import { readSnap } from "./snap.ts";

const record = ({ revision, title, ip }) =>
  `REVISION 1 ${revision} ${title} 2006-01-13T08:30:45Z ip:${ip} ip:${ip}\nCATEGORY A_b\nCOMMENT REVISION\nTEXTDATA 5\n\n`;
const recordsOf = (text, size) =>
  allOf(readSnap("a", inPieces(text, size), "enwiki"));
const range = (from, to, city) =>
  `"${from}","${to}","FJ","Fiji","-","${city}","-18.1","178.4"\n`;
const locatorOf = (table) =>
  withFile(table, (path) => readIp2Location(path, {}));

Deno.test("Any address reads back from its printed form, and other text is none", () => {
  fc.assert(
    fc.property(fc.ipV4(), fc.ipV6(), fc.string(), (four, six, text) => {
      assert.equal(formatAddress(parseAddress(four)), four);
      assert.equal(parseAddress(`::ffff:${four}`), parseAddress(four));
      const address = parseAddress(six);
      assert.notEqual(address, null);
      assert.equal(parseAddress(formatAddress(address)), address);
      assert.equal(parseAddress(`${text}:z`), null);
    }),
    { seed: 1 },
  );
});

Deno.test("Ranges in any order place an address as a plain search does", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(fc.nat(20), { minLength: 1 }),
      async (tens) => {
        const locate = await locatorOf(
          tens.map((n) => range(n * 10, n * 10 + 7, `c${n}`)).join(""),
        );
        for (let address = 0; address < 220; address++) {
          const n = tens.find((n) =>
            address >= n * 10 && address <= n * 10 + 7
          );
          assert.equal(locate(address)?.city, n === undefined ? n : `c${n}`);
        }
      },
    ),
    { seed: 1, numRuns: 30 },
  );
});

Deno.test("SNAP's records read back wherever the stream is cut", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(
        fc.record({
          revision: fc.nat(),
          title: fc.stringMatching(/^[!-^a-z]{1,20}$/),
          ip: fc.ipV4(),
        }),
        { minLength: 1 },
      ),
      fc.integer({ min: 1, max: 200 }),
      async (given, size) => {
        const text = given.map(record).join("");
        assert.equal((await recordsOf(text, size)).map(record).join(""), text);
      },
    ),
    { seed: 1, numRuns: 50 },
  );
});

Deno.test("Damaged records and tables are refused, or give real times and places", async () => {
  const sound = record({ revision: 5, title: "Go_(game)", ip: "1.2.3.4" });
  await survivesDamage([sound + sound], async (bytes) => {
    for (const { revision, edited_at } of await recordsOf(bytes.toString())) {
      assert.ok(Number.isSafeInteger(revision + +edited_at));
    }
  });
  await survivesDamage(
    [range(0, 9, "Suva") + range(10, 19, "Nadi")],
    async (bytes) => {
      const place = (await locatorOf(bytes))(5);
      assert.ok(
        !place || Math.abs(place.lat) <= 90 && Math.abs(place.lon) <= 180,
      );
    },
  );
});

Deno.test("A file whose records do not begin within 20 lines is refused", async () => {
  const titles = "title\n".repeat(21);
  await assert.rejects(
    locatorOf(titles + range(0, 9, "Suva")),
    /neither a MaxMind/,
  );
  await assert.rejects(
    recordsOf(titles + record({ revision: 5, title: "A", ip: "1.2.3.4" })),
    /nor SNAP's records/,
  );
  await assert.rejects(locatorOf(`${" ".repeat(1e6)}x`), /neither a MaxMind/);
});
