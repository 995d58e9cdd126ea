import { SECOND } from "../../shared/time/time.ts";

/** The answer of our own server; null when it fails or is silent. */
export async function fetchJson<Body>(path: string): Promise<Body | null> {
  try {
    const signal = AbortSignal.timeout(10 * SECOND);
    const response = await fetch(path, { signal });
    return response.ok ? await response.json() : null;
  } catch {
    return null;
  }
}
