import { UsageError } from "../errors.ts";

/** A file, and the setting that named it. */
type NamedFile = [setting: string, path: string | null | undefined];

export interface Certificates {
  ca?: string;
  cert?: string;
  key?: string;
}

function readPem([setting, path]: NamedFile, kind: string): string | undefined {
  if (!path) return undefined;
  let text: string;
  try {
    text = Deno.readTextFileSync(path);
  } catch {
    // The value is not repeated: it may be the key itself, pasted in place of its path.
    throw new UsageError(
      `Bad setting: ${setting} must be the path of a file that can be read`,
    );
  }
  if (new RegExp(`-----BEGIN (RSA |EC )?${kind}-----`).test(text)) return text;
  throw new UsageError(
    `Bad setting: ${setting} must hold an unencrypted ${kind.toLowerCase()} in PEM form`,
  );
}

/** Reads an authority to trust, and our own certificate with its key. Each is optional. */
export function readCertificates(
  { ca, cert, key }: Record<keyof Certificates, NamedFile>,
): Certificates {
  if (!cert[1] !== !key[1]) {
    throw new UsageError(`Bad setting: ${cert[0]} and ${key[0]} go together`);
  }
  return {
    ca: readPem(ca, "CERTIFICATE"),
    cert: readPem(cert, "CERTIFICATE"),
    key: readPem(key, "PRIVATE KEY"),
  };
}
