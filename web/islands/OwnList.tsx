import { useEffect, useState } from "preact/hooks";
import { addressOf } from "../components/Links.tsx";

const KEY = "watchlist";

// A browser that refuses storage still has the list in its address.
function readKept(): string {
  try {
    return localStorage.getItem(KEY) ?? "";
  } catch {
    return "";
  }
}

function keep(symbols: string): boolean {
  try {
    localStorage.setItem(KEY, symbols);
    return true;
  } catch {
    return false;
  }
}

interface Props {
  /** The list in the address, with commas; empty if a stored list is shown. */
  symbols: string;
  /** Whether the visitor has just typed it, as opposed to following a link. */
  typed: boolean;
  /** Whether the address chose no list, so that the browser's own may be shown. */
  unchosen: boolean;
}

/** Keeps a visitor's own list in the browser. Someone else's link never replaces it unasked. */
export default function OwnList({ symbols, typed, unchosen }: Props) {
  const [kept, setKept] = useState("");
  const addressFor = (symbol: string) => addressOf("/watch", { symbol });
  useEffect(() => {
    if (typed || (symbols && !readKept())) keep(symbols);
    if (typed) history.replaceState(null, "", addressFor(symbols));
    if (unchosen && readKept()) location.replace(addressFor(readKept()));
    setKept(readKept());
  }, []);
  if (!kept || kept === symbols) return null;
  return (
    <>
      <a class="button" href={addressFor(kept)}>Your own list</a>
      {symbols && (
        <button
          type="button"
          onClick={() => keep(symbols) && setKept(symbols)}
        >
          Keep this one instead
        </button>
      )}
    </>
  );
}
