import type { WatchRow } from "../../../db/watch/lists.ts";
import { articleUrl } from "../../../shared/domain/wikis.ts";
import { languageName } from "../../client/languages.ts";
import type { Board } from "../../server/companies/watch.ts";
import { addressOf, Outside } from "../Links.tsx";
import { Panel } from "../Panel.tsx";
import { State } from "../State.tsx";
import { Stories } from "./Stories.tsx";

function Entry({ kind, value, label, wiki, title }: WatchRow) {
  const name = <bdi>{label ?? value}</bdi>;
  if (wiki && title) {
    return (
      <Outside href={articleUrl({ wiki, title })}>
        {name}
        {wiki !== "enwiki" && ` (${languageName(wiki)})`}
      </Outside>
    );
  }
  const href = kind === "country"
    ? `/countries/${value}`
    : addressOf("/alerts", { [kind === "item" ? "page_qid" : kind]: value });
  return <a href={href}>{name}</a>;
}

/** A list's articles, places and topics, and the latest on any of them. */
export function Followed({ others, stories }: Omit<Board, "holdings">) {
  if (others.length === 0) return null;
  return (
    <Panel title="Articles, places and topics">
      <ul class="followed">
        {others.map((row, i) => (
          <li key={i}>
            <Entry {...row} />
          </li>
        ))}
      </ul>
      {stories.length > 0
        ? <Stories stories={stories} />
        : <State title="No alert or bulletin on these yet." />}
    </Panel>
  );
}
