import { join } from "node:path";

/** Writes two unrelated authorities into `folder`; the first signs for 127.0.0.1 and for the client `editwire`. */
export function makeCertificates(folder) {
  const make = (name, subject, ...more) => {
    const [cert, key] = ["crt", "key"].map((end) =>
      join(folder, `${name}.${end}`)
    );
    const { success, stderr } = new Deno.Command("openssl", {
      args: [
        ..."req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:P-256"
          .split(" "),
        ...["-subj", `/CN=${subject}`, "-keyout", key, "-out", cert, ...more],
      ],
    }).outputSync();
    if (!success) throw new Error(new TextDecoder().decode(stderr));
    return [cert, key];
  };
  const [ca, caKey] = make("ca", "Test authority");
  const [otherCa] = make("other", "Another authority");
  const signed = [
    "-CA",
    ca,
    "-CAkey",
    caKey,
    "-addext",
    "basicConstraints=critical,CA:FALSE",
  ];
  const [serverCert, serverKey] = make(
    "server",
    "server",
    ...signed,
    "-addext",
    "subjectAltName=IP:127.0.0.1",
  );
  const [clientCert, clientKey] = make("client", "editwire", ...signed);
  const serverKeyAndCert = join(folder, "server.pem");
  Deno.writeTextFileSync(
    serverKeyAndCert,
    Deno.readTextFileSync(serverKey) + Deno.readTextFileSync(serverCert),
  );
  return {
    ca,
    otherCa,
    serverCert,
    serverKey,
    serverKeyAndCert,
    clientCert,
    clientKey,
  };
}
