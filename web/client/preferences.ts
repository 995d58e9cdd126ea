import { useEffect, useState } from "preact/hooks";

type Name = "theme" | "zone" | "notify";

const CHANGED = "editwire:preference";
/** Holds choices for this page's life when the browser refuses storage. */
const unsaved = new Map<Name, string>();

function read(name: Name): string | null {
  try {
    return unsaved.get(name) ?? localStorage.getItem(name);
  } catch {
    return null;
  }
}

export function setPreference(name: Name, value: string): void {
  try {
    localStorage.setItem(name, value);
  } catch {
    unsaved.set(name, value);
  }
  dispatchEvent(new Event(CHANGED));
}

/** The visitor's choice, in every tab. Null on the server, and until they choose. */
export function usePreference(name: Name): string | null {
  const [value, setValue] = useState<string | null>(null);
  useEffect(() => {
    const gone = new AbortController();
    const update = () => setValue(read(name));
    addEventListener(CHANGED, update, gone);
    addEventListener("storage", update, gone);
    update();
    return () => gone.abort();
  }, [name]);
  return value;
}

export type Zone = "utc" | "local";

export function useZone(): Zone {
  return usePreference("zone") === "local" ? "local" : "utc";
}
