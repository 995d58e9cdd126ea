import { join } from "node:path";
import { MINUTE } from "../shared/time/time.ts";
import { sleep } from "../shared/async/waiting.ts";
import { eventually } from "./eventually.ts";

/** The longest that the system may take to recover. */
export const SETTLING = 4 * MINUTE;

/** Each kind of fault by name, as a function that inflicts it on the running `system`. */
export function faultsOf(system, { random, expectHealth }) {
  const {
    bridge,
    feeds,
    wikipedia,
    taggers,
    newTagger,
    kafka,
    stream,
    wikidata,
    writer,
    volume,
    sql,
  } = system;
  const during = async (
    faults,
    set,
    wait = () => sleep(500 + random() * 1500),
  ) => {
    const before = Object.fromEntries(
      Object.keys(set).map((name) => [name, faults[name]]),
    );
    Object.assign(faults, set);
    await wait();
    Object.assign(faults, before);
  };
  return {
    "tagger joins": () => taggers.length < 4 && taggers.push(newTagger()),
    "tagger leaves": () =>
      taggers.length > 1 && taggers.shift()[Symbol.asyncDispose](),
    "tagger killed": () =>
      taggers[Math.floor(random() * taggers.length)].kill(),
    "bridge killed": () => bridge.kill(),
    "feeds killed": () => feeds.kill(),
    "broker killed": async () => {
      await kafka.kill();
      await expectHealth(503, /Cannot use Kafka/);
      await kafka.restart();
    },
    "database killed": async () => {
      const pidFile = join(volume.path, "postgres", "postmaster.pid");
      await eventually(() =>
        Deno.kill(parseInt(Deno.readTextFileSync(pidFile)), "SIGKILL")
      );
    },
    // As a failover or a proxy's restart does, and often enough to catch some in a transaction.
    "connections ended": async () => {
      for (let round = 0; round < 8; round++) {
        await eventually(
          () =>
            sql`select pg_terminate_backend(pid) from pg_stat_activity
            where application_name = 'editwire' and pid <> pg_backend_pid()`,
          SETTLING,
        );
        await sleep(random() * 300);
      }
    },
    "stream cut": () => stream.cut(),
    "stream stalled": () => during(stream.faults, { silent: true }),
    "stream refused": () =>
      during(
        stream.faults,
        { refuseNext: Array(99).fill(503) },
        () => (stream.cut(), expectHealth(503, /Cannot read Wikipedia/)),
      ),
    "Wikidata stalled": () =>
      during(wikidata.faults, { hang: true }, () => sleep(random() * 7000)),
    "Wikidata refused": () =>
      wikidata.faults.failNext = [429, 500, "garbage", "partial"],
    "Wikipedia refused": () => during(wikipedia.faults, { status: 503 }),
    "corrupt records": () => {
      stream.publish('{"meta":{"dt"');
      return writer.send(
        [{ topic: writer.topic, key: "k", value: "\0{" }],
        AbortSignal.timeout(SETTLING),
      );
    },
    ...volume.whileFull &&
      { "disk full": () => volume.whileFull(() => sleep(2500)) },
  };
}
