import { articleUrl, diffUrl, languageOfWiki } from "../../shared/wikis.ts";
import { formatChange, formatClock, formatMinute } from "../live/format.ts";
import type { ListedEdit } from "../live/overview.ts";

type Names = Map<string, string>;

const ELSEWHERE = { target: "_blank", rel: "noreferrer" };

// `bdi` keeps a stranger's right-to-left text, or direction marks, from reordering the row.
function EditItem({ edit, names }: { edit: ListedEdit; names: Names }) {
  const change = edit.added - edit.removed;
  const countries = edit.page_country_codes.map((c) => names.get(c) ?? c);
  return (
    <li>
      <time dateTime={edit.dt} title={`${formatMinute(edit.dt)} UTC`}>
        {formatClock(edit.dt)}
      </time>
      <a
        class="title"
        href={articleUrl(edit)}
        title={edit.title}
        {...ELSEWHERE}
      >
        <bdi>{edit.title}</bdi>
      </a>
      <span
        class={`change ${change > 0 ? "gain" : change < 0 ? "loss" : ""}`}
        title="Change in bytes"
      >
        {formatChange(change)}
      </span>
      <span class="language">{languageOfWiki(edit.wiki)}</span>
      <span class="facts">
        {countries.length > 0 && (
          <span class="country">{countries.join(", ")}</span>
        )}
        {edit.topics.length > 0 && (
          <span class="topics">{edit.topics.join(", ")}</span>
        )}
        <span>
          <bdi>{edit.user_text ?? "unknown user"}</bdi>
          {edit.bot && " (bot)"}
        </span>
      </span>
      <a class="diff" href={diffUrl(edit)} {...ELSEWHERE}>
        {edit.rev_new ? "diff" : "history"}
      </a>
    </li>
  );
}

export function EditList(
  { edits, names }: { edits: ListedEdit[]; names: Names },
) {
  return (
    <ol class="edits">
      {edits.map((edit) => (
        <EditItem key={edit.meta_id} edit={edit} names={names} />
      ))}
    </ol>
  );
}
