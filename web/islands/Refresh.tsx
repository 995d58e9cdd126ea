import { useEffect, useState } from "preact/hooks";
import { sleep } from "../../shared/async/waiting.ts";
import { SECOND } from "../../shared/time/time.ts";

const INTERVAL = 5 * SECOND;

/** The element `id` as the server would draw it now; null when the server fails or is silent. */
async function fetchPart(id: string): Promise<HTMLElement | null> {
  try {
    const signal = AbortSignal.timeout(20 * SECOND);
    const response = await fetch(location.href, { signal });
    return new DOMParser().parseFromString(await response.text(), "text/html")
      .getElementById(id);
  } catch {
    return null;
  }
}

/** Replaces only the rows that changed, so that a selection or the focus in the others stays. */
function update(shown: Element, fresh: Element): void {
  if (shown.isEqualNode(fresh)) return;
  const [old, next] = [[...shown.childNodes], [...fresh.childNodes]];
  const sameShape = old.length === next.length &&
    shown.cloneNode().isEqualNode(fresh.cloneNode());
  if (!sameShape) return shown.replaceWith(fresh);
  old.forEach((node, i) => {
    const other = next[i]!;
    if (node instanceof Element && other instanceof Element) {
      update(node, other);
    } else if (!node.isEqualNode(other)) node.replaceWith(other);
  });
}

/** Keeps the element `target` of this page current while the tab is visible. It may hold no island. */
export default function Refresh({ target }: { target: string }) {
  const [failed, setFailed] = useState(false);
  async function follow(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      await sleep(INTERVAL, signal);
      if (document.hidden || signal.aborted) continue;
      const fresh = await fetchPart(target);
      const shown = document.getElementById(target);
      if (fresh && shown) update(shown, fresh);
      setFailed(!fresh);
    }
  }
  useEffect(() => {
    const gone = new AbortController();
    follow(gone.signal);
    return () => gone.abort();
  }, []);
  return (
    <span role="status" class={failed ? "badge fault" : "note needs-script"}>
      {failed
        ? "Not updating: the server does not answer"
        : "Updates by itself"}
    </span>
  );
}
