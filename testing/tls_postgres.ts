import { join } from "node:path";
import {
  createCluster,
  startServer,
  stopServer,
  USER,
} from "../db/embedded/cluster.ts";
import { unusedPort } from "./cli.ts";

/** A real Postgres in `parent` that takes only TLS. Its database `template1` wants a client certificate too, and one named `trusting` no password. */
export async function startTlsPostgres(parent, certificates, password) {
  const folder = join(parent, "postgres");
  await createCluster(folder, password);
  const { uid, gid } = Deno.statSync(folder);
  const add = (name, text, append = false) => {
    Deno.writeTextFileSync(join(folder, name), text, { append, mode: 0o600 });
    Deno.chownSync(join(folder, name), uid, gid);
  };
  add("server.crt", Deno.readTextFileSync(certificates.serverCert));
  add("server.key", Deno.readTextFileSync(certificates.serverKey));
  add("root.crt", Deno.readTextFileSync(certificates.ca));
  add(
    "postgresql.conf",
    "ssl = on\nssl_ca_file = 'root.crt'\nfsync = off\n",
    true,
  );
  add(
    "pg_hba.conf",
    "hostssl template1 all 127.0.0.1/32 scram-sha-256 clientcert=verify-full\n" +
      "hostssl trusting all 127.0.0.1/32 trust\n" +
      "hostssl all all 127.0.0.1/32 scram-sha-256\n",
  );
  const port = unusedPort();
  await startServer(folder, port);
  return {
    variables: {
      PG_HOST: "127.0.0.1",
      PG_PORT: String(port),
      PG_DB: "postgres",
      PG_USER: USER,
      PG_PASS: password,
    },
    [Symbol.asyncDispose]: () => stopServer(folder),
  };
}
