import { createHash } from "node:crypto";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import envPaths from "env-paths";
import { backoffMs, sleep } from "../shared/async/waiting.ts";

const MAVEN_CENTRAL = "https://repo.maven.apache.org/maven2";
const DOWNLOAD_ATTEMPTS = 3;

function pinnedJars() {
  return Deno.readTextFileSync(join(import.meta.dirname, "kafka_jars.txt"))
    .split(/\r?\n/)
    .filter((line) => line && !line.startsWith("#"))
    .map((line) => {
      const [sha256, group, name, version] = line.split(/[ :]/);
      const folder = `${group.replaceAll(".", "/")}/${name}/${version}`;
      return { sha256, path: `${folder}/${name}-${version}.jar` };
    });
}

function checksum(bytes) {
  return createHash("sha256").update(bytes).digest("hex");
}

async function download(url) {
  for (let attempt = 1;; attempt++) {
    try {
      const response = await fetch(url, {
        signal: AbortSignal.timeout(120_000),
      });
      const bytes = await response.bytes();
      if (!response.ok) throw new Error(`HTTP ${response.status}`);
      return bytes;
    } catch (error) {
      if (attempt === DOWNLOAD_ATTEMPTS) throw error;
      await sleep(backoffMs(attempt));
    }
  }
}

async function obtain({ path, sha256 }, { repository, cache, localMaven }) {
  const cached = join(cache, path);
  for (const file of [cached, join(localMaven, path)]) {
    const bytes = await Deno.readFile(file).catch(() => null);
    if (bytes && checksum(bytes) === sha256) return file;
  }
  const bytes = await download(`${repository.replace(/\/+$/, "")}/${path}`)
    .catch((cause) => {
      throw new Error(`Cannot fetch ${path}; MAVEN_REPO_URL names a mirror`, {
        cause,
      });
    });
  if (checksum(bytes) !== sha256) {
    throw new Error(`The download of ${path} does not match its checksum`);
  }
  // Renamed into place, so that tests running at once never see half a jar.
  await Deno.mkdir(dirname(cached), { recursive: true });
  const partial = `${cached}.${crypto.randomUUID()}`;
  await Deno.writeFile(partial, bytes);
  await Deno.rename(partial, cached);
  return cached;
}

/** The paths of the broker's jars, each verified, and downloaded if it is not here yet. */
export async function kafkaJars({
  jars = pinnedJars(),
  repository = Deno.env.get("MAVEN_REPO_URL") || MAVEN_CENTRAL,
  cache = join(envPaths("editwire", { suffix: "" }).cache, "maven"),
  localMaven = join(homedir(), ".m2", "repository"),
} = {}) {
  const paths = [];
  for (const jar of jars) {
    paths.push(await obtain(jar, { repository, cache, localMaven }));
  }
  return paths;
}
