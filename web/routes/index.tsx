import { readTopicLabels, type TopicLabel } from "../../db/topic_labels.ts";
import { TopicFilter } from "../components/TopicFilter.tsx";
import LiveBoard from "../islands/LiveBoard.tsx";
import type { Overview } from "../live/overview.ts";
import type { Context, PageProps, PageResult } from "../route.ts";
import { loadNotices, type Notice } from "../server/notices.ts";
import { loadOverview } from "../server/overview.ts";
import { knownTopics } from "../server/parameters.ts";
import { world } from "../server/world.ts";

interface Data {
  topic: string;
  topics: TopicLabel[];
  overview: Overview;
  notices: Notice[];
}

export const handler = {
  async GET({ url, state }: Context): Promise<PageResult<Data>> {
    const { sql } = state.services;
    const asked = url.searchParams.get("topic") || "all";
    const [topic = "all"] = await knownTopics(sql, [asked]);
    const [labels, overview, notices] = await Promise.all([
      readTopicLabels(sql),
      loadOverview(sql, topic),
      loadNotices(sql),
    ]);
    const topics = labels.filter((t) => t.enabled || t.key === topic);
    state.title = topics.find((t) => t.key === topic)?.label;
    state.styles = ["/live.css"];
    state.notices = notices;
    return { data: { topic, topics, overview, notices } };
  },
};

export default function LivePage({ data, state }: PageProps<Data>) {
  return (
    <main class="live">
      <h1 class="unseen">Wikipedia edits by country</h1>
      <TopicFilter topics={data.topics} chosen={data.topic} />
      <LiveBoard
        initial={data.overview}
        topic={data.topic}
        places={world().places}
        simulated={state.simulated}
      />
    </main>
  );
}
