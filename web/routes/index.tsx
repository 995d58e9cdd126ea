import { readTopicLabels, type TopicLabel } from "../../db/topics/labels.ts";
import type { Option } from "../components/FilterForm.tsx";
import LiveBoard from "../islands/LiveBoard.tsx";
import type { Overview } from "../client/overview.ts";
import { valuesOf } from "../client/scope.ts";
import { filtersOf, type View } from "../client/view.ts";
import type { PageProps } from "../route.ts";
import { viewParameters } from "../server/live/query.ts";
import { loadOverview } from "../server/live/overview.ts";
import { pageHandler } from "../server/http/page.ts";
import { knownScope } from "../server/scope.ts";
import { world } from "../server/world.ts";

const NAMES = new Intl.DisplayNames("en", { type: "language" });

/** The larger Wikipedias. Any other can be named in the address. */
const LANGUAGES =
  "ar bg bn ca cs da de el en es fa fi fr he hi hu id it ja ko ms nl no pl pt ro ru sr sv ta th tr uk ur vi zh"
    .split(" ").map((code): Option => [code, NAMES.of(code) ?? code])
    .sort(([, a], [, b]) => a.localeCompare(b, "en"));

interface Data {
  view: View;
  topics: TopicLabel[];
  overview: Overview;
}

export const handler = pageHandler(
  { title: "Live", styles: ["/live.css", "/map.css"], query: viewParameters },
  async (query, { state: { services: { sql }, simulated } }): Promise<Data> => {
    const view = await knownScope(sql, query);
    const [labels, overview] = await Promise.all([
      readTopicLabels(sql),
      loadOverview(sql, filtersOf(view), simulated),
    ]);
    const topics = labels.filter((t) =>
      t.enabled || valuesOf(view.topic)?.includes(t.key)
    );
    return { view, topics, overview };
  },
);

export default function LivePage({ data }: PageProps<Data>) {
  return (
    <main>
      <h1 class="unseen">Where Wikipedia is being rewritten</h1>
      <LiveBoard
        {...data}
        languages={LANGUAGES}
        places={world().places}
      />
    </main>
  );
}
