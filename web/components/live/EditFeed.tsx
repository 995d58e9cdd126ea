import { useEffect, useState } from "preact/hooks";
import { diffUrl, languageOfWiki } from "../../../shared/domain/wikis.ts";
import { bytesChanged, formatChange } from "../../client/format.ts";
import type { ListedEdit } from "../../client/overview.ts";
import { articleRange, filtersOf } from "../../client/view.ts";
import { ArticleLink } from "../articles/ArticleLink.tsx";
import { DemoHint } from "../DemoHint.tsx";
import { DownloadButtons } from "../DownloadButtons.tsx";
import { Editor } from "../Editor.tsx";
import { Outside } from "../Links.tsx";
import { Panel } from "../Panel.tsx";
import { State } from "../State.tsx";
import { Time } from "../Time.tsx";
import type { Board } from "./board.ts";

// `bdi` keeps a stranger's right-to-left text, or direction marks, from reordering the row.
function EditItem(
  { edit, names, view }: { edit: ListedEdit } & Pick<Board, "names" | "view">,
) {
  const bytes = bytesChanged(edit);
  const countries = edit.page_country_codes.map((c) => names.get(c) ?? c);
  return (
    <li>
      <ArticleLink
        class="headline title"
        page={edit}
        query={articleRange(view)}
      />
      <Time at={edit.dt} precision="clock" />
      <span class="note">
        {[
          languageOfWiki(edit.wiki),
          countries.join(", "),
          edit.topics.join(", "),
        ]
          .filter(Boolean).join(" · ")} · <Editor name={edit.user_text} />
        {edit.bot && " (bot)"}
      </span>
      <span class="note">
        {bytes !== null && (
          <span title="Change in bytes">{`${formatChange(bytes)} `}</span>
        )}
        <Outside class="diff" href={diffUrl(edit)}>
          {edit.rev_new ? "diff" : "history"}
        </Outside>
      </span>
    </li>
  );
}

export function EditFeed(
  { overview, view, names }: Board,
) {
  const [paused, setPaused] = useState<ListedEdit[] | null>(null);
  // The list is held still while the visitor is on it, so that a row does not
  // move away as it is clicked.
  const [held, setHeld] = useState<ListedEdit[] | null>(null);
  const edits = paused ?? held ?? overview.edits;
  useEffect(() => setPaused(null), [JSON.stringify(filtersOf(view))]);
  return (
    <Panel
      title={view.at ? "Edits" : "Latest edits"}
      class="feed"
      note={paused ? "Paused" : held && "Held under the pointer"}
      actions={edits.length > 0 && (
        <>
          <DownloadButtons name="Edits" rows={() => edits} />
          {!view.at && (
            <button
              type="button"
              class="quiet needs-script"
              onClick={() => setPaused(paused ? null : edits)}
            >
              <b>{paused ? "Resume" : "Pause"}</b>
            </button>
          )}
        </>
      )}
    >
      {edits.length > 0
        ? (
          <ol
            class="scroller edits"
            onPointerEnter={({ pointerType }) =>
              pointerType === "mouse" && !view.at && setHeld(edits)}
            onPointerLeave={() => setHeld(null)}
          >
            {edits.map((edit) => (
              <EditItem key={edit.meta_id} {...{ edit, names, view }} />
            ))}
          </ol>
        )
        : overview.period
        ? (
          <State title="No stored edit matches in this period.">
            Choose a longer period, or <a href="/">clear the filters</a>.
          </State>
        )
        : (
          <State title="Edits appear here as they are stored.">
            <DemoHint />
          </State>
        )}
    </Panel>
  );
}
