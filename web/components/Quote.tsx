import { languageOfWiki } from "../../shared/domain/wikis.ts";
import { Outside } from "./Links.tsx";
import { Badge } from "./State.tsx";

// As in QUOTE_CREDIT, whose module would bring zod into the browser.
const LICENCE = "https://creativecommons.org/licenses/by-sa/4.0/";
const MOST_HOSTS = 3;

export interface Quoted {
  text: string;
  wiki?: string;
  /** The address of the revision that added it. */
  url: string;
  sources: { url: string; host: string; date?: string | null }[];
  /** False once it is reverted or removed. */
  standing?: boolean;
}

/** One link for each host, and with `all` one for each address, with its date. */
function Sources({ sources, all }: Pick<Quoted, "sources"> & { all: boolean }) {
  if (sources.length === 0) return <Badge tone="caution">Unsourced</Badge>;
  const distinct = [
    ...Map.groupBy(sources, (source) => all ? source.url : source.host)
      .values(),
  ].flatMap((same) => same.slice(0, 1));
  const shown = all ? distinct : distinct.slice(0, MOST_HOSTS);
  return (
    <span class="sources">
      Cites {shown.map(({ url, host, date }, i) => (
        <span key={i}>
          {i > 0 && ", "}
          <Outside href={url}>
            <bdi>{host}</bdi>
          </Outside>
          {all && date && ` (${date})`}
        </span>
      ))}
      {shown.length < distinct.length &&
        ` and ${distinct.length - shown.length} more`}
    </span>
  );
}

/** The credit that Wikipedia's licence asks for. Its first link is the revision, which names the author. */
export function QuoteCredit({ url }: { url: string }) {
  return (
    <span class="credit">
      <Outside class="revision" href={url}>Wikipedia revision</Outside>,{" "}
      <Outside href={LICENCE}>CC BY-SA</Outside>
    </span>
  );
}

/**
 * What an editor added, with its sources and credit. `brief` is for lists: it
 * shows a few lines and hosts. Works inside an island.
 */
export function Quote(
  { text, wiki, url, sources, standing = true, brief = false }: Quoted & {
    brief?: boolean;
  },
) {
  return (
    <div class={`quote${brief ? " brief" : ""}${standing ? "" : " reverted"}`}>
      <blockquote dir="auto" lang={wiki && languageTag(wiki)}>
        {text}
      </blockquote>
      <p class="note">
        {!standing && <Badge tone="fault">Reverted</Badge>}
        <Sources sources={sources} all={!brief} />
        <QuoteCredit url={url} />
      </p>
    </div>
  );
}

function languageTag(wiki: string): string | undefined {
  const code = languageOfWiki(wiki);
  return /^[a-z]{2,3}$/.test(code) ? code : undefined;
}
