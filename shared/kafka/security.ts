import type { KafkaConfig, SASLOptions } from "kafkajs";
import { readCertificates } from "../net/certificates.ts";
import { UsageError } from "../errors.ts";
import type { Settings } from "../settings/settings.ts";

function tlsOf(settings: Settings): KafkaConfig["ssl"] {
  const files = readCertificates({
    ca: ["KAFKA_CA_FILE", settings.KAFKA_CA_FILE],
    cert: ["KAFKA_CERT_FILE", settings.KAFKA_CERT_FILE],
    key: ["KAFKA_KEY_FILE", settings.KAFKA_KEY_FILE],
  });
  return (settings.KAFKA_TLS ?? Boolean(files.ca || files.cert)) && files;
}

function saslOf(settings: Settings): SASLOptions | undefined {
  const {
    KAFKA_SASL_MECHANISM: mechanism,
    KAFKA_SASL_USER: username,
    KAFKA_SASL_PASS: password,
  } = settings;
  if (mechanism && username && password) {
    return { mechanism, username, password } as SASLOptions;
  }
  if (!(mechanism || username || password)) return undefined;
  throw new UsageError(
    "Bad setting: KAFKA_SASL_MECHANISM, KAFKA_SASL_USER and KAFKA_SASL_PASS go together",
  );
}

/** Naming a certificate file turns TLS on. Under TLS the broker is always verified. */
export function kafkaSecurity(
  settings: Settings,
): Pick<KafkaConfig, "ssl" | "sasl"> {
  return { ssl: tlsOf(settings), sasl: saslOf(settings) };
}
