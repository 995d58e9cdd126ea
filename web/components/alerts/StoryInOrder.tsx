import type { ComponentChildren } from "preact";
import { languageName } from "../../client/languages.ts";
import CopyButton from "../../islands/CopyButton.tsx";
import type { AlertInFull } from "../../server/stories/alert.ts";
import { Outside } from "../Links.tsx";
import { Panel } from "../Panel.tsx";
import { Quote } from "../Quote.tsx";
import { Time } from "../Time.tsx";
import { LogSentence } from "./log_events.tsx";

/** Later additions are folded away, so that a long story does not bury the rest of the page. */
const SHOWN = 6;

interface Step {
  at: number;
  /** The article, when the alert has several. */
  where?: string;
  folded?: boolean;
  content: ComponentChildren;
}

function stepsOf({ alert, story, events, others }: AlertInFull): Step[] {
  const several = alert.evidence.pages.length > 1;
  return [
    ...story.additions.map((addition, i): Step => ({
      folded: i >= SHOWN && addition.rev_id !== alert.headline_detail?.rev_id,
      at: +addition.dt,
      where: several
        ? `${languageName(addition.wiki)}: ${addition.title}`
        : undefined,
      content: <Quote {...addition} brief={!addition.standing} />,
    })),
    ...events.map((event) => ({
      at: Date.parse(event.at),
      content: <LogSentence event={event} />,
    })),
    ...others.map(({ id, title, detected_at }) => ({
      at: +detected_at,
      content: (
        <p class="logged">
          An alert was raised on{" "}
          <a href={`/alerts/${id}`}>
            <bdi>{title}</bdi>
          </a>.
        </p>
      ),
    })),
    {
      at: +alert.detected_at,
      content: <p class="logged raised">This alert was raised.</p>,
    },
  ].sort((a, b) => a.at - b.at);
}

/** Neighbours that are all folded, or all shown. */
function runsOf(steps: Step[]): Step[][] {
  const runs: Step[][] = [];
  for (const step of steps) {
    const run = runs.at(-1);
    if (run && !run[0]?.folded === !step.folded) run.push(step);
    else runs.push([step]);
  }
  return runs;
}

function Steps({ steps }: { steps: Step[] }) {
  return (
    <ol class="steps">
      {steps.map(({ at, where, content }, i) => (
        <li key={i}>
          <p class="note">
            <Time at={at} />
            {where && " · "}
            <bdi>{where}</bdi>
          </p>
          {content}
        </li>
      ))}
    </ol>
  );
}

export function StoryInOrder(full: AlertInFull) {
  const { diff_url, citation } = full.story;
  return (
    <Panel
      title="The story, in order"
      actions={diff_url && (
        <Outside href={diff_url}>All the changes on one page</Outside>
      )}
    >
      {runsOf(stepsOf(full)).map((steps, i) =>
        steps[0]?.folded
          ? (
            <details key={i} class="later">
              <summary>{steps.length} more</summary>
              <Steps steps={steps} />
            </details>
          )
          : <Steps key={i} steps={steps} />
      )}
      {citation && (
        <div class="prose citation">
          <h3>Citation</h3>
          <p dir="auto">{citation}</p>
          <CopyButton label="Copy the citation" text={citation} />
        </div>
      )}
    </Panel>
  );
}
