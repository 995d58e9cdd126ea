import type { Admin } from "kafkajs";
import { allTopics, kafkaClient } from "../../shared/kafka/client.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import {
  diagnose,
  type Finding,
  ok,
  problem,
  type Remedies,
} from "./finding.ts";

const REMEDIES: Remedies = [
  [/Bad setting/, "Correct that setting."],
  [
    /SASL|authenticat/i,
    "Check KAFKA_SASL_MECHANISM, KAFKA_SASL_USER and KAFKA_SASL_PASS.",
  ],
  [/altnames/i, "Name the broker in KAFKA_BOOTSTRAP as its certificate does."],
  [
    /alert|certificate ?required/i,
    "The broker wants a client certificate that it trusts: check KAFKA_CERT_FILE and KAFKA_KEY_FILE.",
  ],
  [
    /certificate|issuer/i,
    "Set KAFKA_CA_FILE to the authority that signed the broker's certificate.",
  ],
  [/authoriz/i, "Grant this user the three topics and the consumer group."],
];

async function withAdmin<T>(
  settings: Settings,
  use: (admin: Admin) => Promise<T>,
): Promise<T> {
  const admin = kafkaClient(settings).admin({ retry: { retries: 0 } });
  try {
    await admin.connect();
    return await use(admin);
  } finally {
    await admin.disconnect();
  }
}

/**
 * Checks the addresses that the brokers advertise, which are often unreachable even when the
 * bootstrap address works.
 */
async function checkAdvertised(
  settings: Settings,
  address: string,
): Promise<Finding[]> {
  try {
    await withAdmin(
      { ...settings, KAFKA_BOOTSTRAP: [address] },
      (admin) => admin.describeCluster(),
    );
    return [];
  } catch (cause) {
    return [problem(
      "kafka",
      new Error(`The cluster advertises ${address}`, { cause }),
      "Set the broker's advertised.listeners to an address that this machine can reach.",
    )];
  }
}

export async function checkKafka(settings: Settings): Promise<Finding[]> {
  try {
    const [{ brokers }, topics] = await withAdmin(
      settings,
      async (admin) =>
        [await admin.describeCluster(), await admin.listTopics()] as const,
    );
    const unreachable = (await Promise.all(
      brokers.map(({ host, port }) =>
        checkAdvertised(settings, `${host}:${port}`)
      ),
    )).flat();
    if (unreachable.length > 0) return unreachable;
    const made = allTopics(settings).every((topic) => topics.includes(topic));
    return [ok(
      "kafka",
      `${brokers.length} ${
        brokers.length === 1 ? "broker answers" : "brokers answer"
      }; the topics ${made ? "exist" : "will be made on first use"}`,
    )];
  } catch (error) {
    return [diagnose(
      "kafka",
      error,
      REMEDIES,
      "Check that the broker runs at KAFKA_BOOTSTRAP, and that KAFKA_TLS and KAFKA_SASL_* match its listener.",
    )];
  }
}
