import { revisionUrl } from "../../../shared/domain/addition.ts";
import type { Attention } from "../../../db/watch/holdings.ts";
import type { SymbolLink } from "../../../shared/domain/companies.ts";
import { articleUrl } from "../../../shared/domain/wikis.ts";
import type { Moment } from "../../client/clock.ts";
import { formatCount } from "../../client/format.ts";
import type { Story } from "../../server/companies/stories.ts";
import { Age } from "../Age.tsx";
import { Outside } from "../Links.tsx";
import { Quote } from "../Quote.tsx";
import { Badge } from "../State.tsx";

type Bulletin = Omit<NonNullable<Attention["bulletin"]>, "dt">;
type Alert = Omit<NonNullable<Attention["alert"]>, "detected_at">;

interface Shown {
  at: Moment;
  /** The company from whose side the story is seen. */
  qid?: string;
  brief?: boolean;
}

/** Why a story touches the company, unless it is about the company itself. */
function Reason({ links, qid }: { links: SymbolLink[]; qid?: string }) {
  const link = links.find((one) => one.qid === qid);
  return link && link.relation !== "self"
    ? <bdi class="told-reason">{link.name}, {link.reason}</bdi>
    : null;
}

export function BulletinStory(
  { bulletin, at, qid, brief }: Shown & { bulletin: Bulletin },
) {
  return (
    <div class="told">
      <p class="told-head">
        <Badge>Bulletin, one edit</Badge>
        <Outside href={articleUrl(bulletin)}>
          <bdi>{bulletin.title}</bdi>
        </Outside>
        <Age at={at} />
        <Reason links={bulletin.symbol_links} qid={qid} />
      </p>
      <Quote {...bulletin} url={revisionUrl(bulletin)} brief={brief} />
    </div>
  );
}

export function AlertStory(
  { alert, at, qid, brief }: Shown & { alert: Alert },
) {
  const { id, title, open, editors, headline, headline_detail: detail } = alert;
  return (
    <div class="told">
      <p class="told-head">
        <Badge tone={open ? "surge" : "plain"}>
          {alert.kind === "dispute"
            ? "Edit war"
            : open
            ? "Open alert"
            : "Alert"}, {formatCount(editors)} people
        </Badge>
        <a href={`/alerts/${id}`}>
          <bdi>{title}</bdi>
        </a>
        <Age at={at} />
        <Reason links={alert.symbol_links} qid={qid} />
      </p>
      {headline && detail && (
        <Quote
          {...detail}
          text={headline}
          brief={brief}
        />
      )}
    </div>
  );
}

export function Stories({ stories, qid }: { stories: Story[]; qid?: string }) {
  return (
    <ol class="tellings">
      {stories.map((story, i) => (
        <li key={i}>
          {"alert" in story
            ? (
              <AlertStory
                alert={{ ...story.alert, open: !story.alert.ended_at }}
                at={story.at}
                qid={qid}
              />
            )
            : <BulletinStory {...story} qid={qid} />}
        </li>
      ))}
    </ol>
  );
}
