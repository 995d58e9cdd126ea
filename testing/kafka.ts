import { randomBytes } from "node:crypto";
import { delimiter, join } from "node:path";
import { reservePort } from "./cli.ts";
import { kafkaJars } from "./kafka_jars.ts";

const START_TIMEOUT_MS = 180_000;

const SCRAM = ["SCRAM-SHA-256", "SCRAM-SHA-512"];

const JVM_OPTIONS = [
  "-Xmx384m",
  "-XX:+UseSerialGC",
  "-XX:TieredStopAtLevel=1",
  "-XX:-UsePerfData",
];

// The broker dies when its standard input closes, so even a test killed with -9 leaves none.
const TIED_TO_STDIN =
  'exec 3<&0; (read -r _ <&3; kill -9 $$) >/dev/null 2>&1 & exec "$@" 2>&1';

function findJava() {
  const home = Deno.env.get("JAVA_HOME");
  return [...home ? [join(home, "bin", "java")] : [], "java"].find((java) => {
    try {
      const { stderr } = new Deno.Command(java, { args: ["-version"] })
        .outputSync();
      const version = /version "(\d+)/.exec(new TextDecoder().decode(stderr));
      return Number(version?.[1]) >= 17;
    } catch {
      return false;
    }
  });
}

const java = findJava();

function freeAddresses(count) {
  return Array.from({ length: count }, reservePort).map((listener) => {
    listener.close();
    return `127.0.0.1:${listener.addr.port}`;
  });
}

/** Beside the plain listener: one for a password over TLS, and one for a client certificate. */
function securedProperties({ certificates, user, password }, listeners) {
  const [bootstrap, controller, sasl, mutual] = listeners;
  const open = `PLAINTEXT://${bootstrap},SASL_SSL://${sasl},SSL://${mutual}`;
  const login = "org.apache.kafka.common.security";
  return `
listeners=${open},CONTROLLER://${controller}
advertised.listeners=${open}
listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL,SSL:SSL
ssl.keystore.type=PEM
ssl.keystore.location=${certificates.serverKeyAndCert}
ssl.truststore.type=PEM
ssl.truststore.location=${certificates.ca}
listener.name.ssl.ssl.client.auth=required
sasl.enabled.mechanisms=PLAIN,${SCRAM.join(",")}
listener.name.sasl_ssl.plain.sasl.jaas.config=${login}.plain.PlainLoginModule required user_${user}="${password}";
${
    SCRAM.map((name) =>
      `listener.name.sasl_ssl.${name.toLowerCase()}.sasl.jaas.config=${login}.scram.ScramLoginModule required;`
    ).join("\n")
  }
`;
}

function properties(folder, bootstrap, controller) {
  return `
node.id=1
process.roles=broker,controller
listeners=PLAINTEXT://${bootstrap},CONTROLLER://${controller}
advertised.listeners=PLAINTEXT://${bootstrap}
controller.listener.names=CONTROLLER
controller.quorum.voters=1@${controller}
log.dirs=${join(folder, "logs")}
auto.create.topics.enable=false
offsets.topic.replication.factor=1
offsets.topic.num.partitions=1
transaction.state.log.replication.factor=1
transaction.state.log.min.isr=1
group.initial.rebalance.delay.ms=0
group.min.session.timeout.ms=1000
broker.heartbeat.interval.ms=500
broker.session.timeout.ms=5000
log.cleaner.dedupe.buffer.size=2097152
log.index.size.max.bytes=1048576
num.network.threads=2
num.io.threads=2
`;
}

async function formatStorage(jvm, config, secured) {
  const clusterId = randomBytes(16).toString("base64url");
  const { success, stdout, stderr } = await new Deno.Command(java, {
    args: [
      ...jvm,
      "kafka.tools.StorageTool",
      "format",
      `--cluster-id=${clusterId}`,
      `--config=${config}`,
      ...(secured ? SCRAM : []).map((name) =>
        `--add-scram=${name}=[name=${secured.user},password=${secured.password}]`
      ),
    ],
  }).output();
  if (!success) {
    const output = await new Blob([stdout, stderr]).text();
    throw new Error(`Cannot format Kafka's storage:\n${output}`);
  }
}

/** Resolves, once the broker takes requests, to the function that kills it. */
async function launch(jvm, config) {
  const child = new Deno.Command("sh", {
    args: ["-c", TIED_TO_STDIN, "sh", java, ...jvm, "kafka.Kafka", config],
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const started = Promise.withResolvers();
  let tail = "";
  const exited = (async () => {
    for await (
      const text of child.stdout.pipeThrough(new TextDecoderStream())
    ) {
      tail += text;
      if (tail.includes("Kafka Server started")) started.resolve(true);
      tail = tail.slice(-8000);
    }
    await child.status;
    started.resolve(false);
  })();
  const kill = async () => {
    await child.stdin.close();
    await exited;
  };
  const timer = setTimeout(() => started.resolve(false), START_TIMEOUT_MS);
  const running = await started.promise;
  clearTimeout(timer);
  if (running) return kill;
  await kill();
  throw new Error(`Kafka did not start. Its log ends:\n${tail}`);
}

/**
 * A real single-node broker that creates no topics by itself. `kill` is a crash;
 * `restart` brings it back at the same address with the same data.
 * `secured: { certificates, user, password }` opens `saslBootstrap` and `mutualBootstrap` too.
 */
export async function startKafka({ secured = null } = {}) {
  if (!java) throw new Error("Cannot start Kafka without Java 17 or later");
  const jvm = [...JVM_OPTIONS, "-cp", (await kafkaJars()).join(delimiter)];
  const folder = await Deno.makeTempDir({ prefix: "editwire-kafka-" });
  const config = join(folder, "server.properties");
  const listeners = freeAddresses(4);
  const [bootstrap, controller, saslBootstrap, mutualBootstrap] = listeners;
  let killBroker = null;
  const kafka = {
    bootstrap,
    saslBootstrap,
    mutualBootstrap,
    async kill() {
      const kill = killBroker;
      killBroker = null;
      await kill?.();
    },
    async restart() {
      await kafka.kill();
      killBroker = await launch(jvm, config);
    },
    async [Symbol.asyncDispose]() {
      await kafka.kill();
      await Deno.remove(folder, { recursive: true });
    },
  };
  try {
    await Deno.writeTextFile(
      config,
      properties(folder, bootstrap, controller) +
        (secured ? securedProperties(secured, listeners) : ""),
    );
    await formatStorage(jvm, config, secured);
    await kafka.restart();
    return kafka;
  } catch (error) {
    await kafka[Symbol.asyncDispose]();
    throw error;
  }
}

/** Why Kafka tests are skipped here, or null. Under CI they never are. */
const kafkaMissing = java || Deno.env.get("CI") === "true"
  ? null
  : "Kafka needs Java 17 or later";

/** A test that calls `startKafka`. */
export function testWithKafka(name, fn) {
  Deno.test({
    name: kafkaMissing ? `${name} (skipped: ${kafkaMissing})` : name,
    ignore: kafkaMissing !== null,
    fn,
  });
}
