import { useMemo } from "preact/hooks";
import type { TopicLabel } from "../../db/topics/labels.ts";
import type { Option } from "../components/FilterForm.tsx";
import { Atlas } from "../components/live/Atlas.tsx";
import { BulletinList } from "../components/live/BulletinList.tsx";
import { EditFeed } from "../components/live/EditFeed.tsx";
import { HeatTable } from "../components/live/HeatTable.tsx";
import { LiveFilters } from "../components/live/LiveFilters.tsx";
import { Prices } from "../components/live/Prices.tsx";
import { StoryList } from "../components/live/StoryList.tsx";
import { TrendingList } from "../components/live/TrendingList.tsx";
import { useIsNew } from "../client/last_visit.ts";
import type { Overview } from "../client/overview.ts";
import type { Place } from "../client/places.ts";
import { useOverview, useView } from "../client/use_view.ts";
import type { View } from "../client/view.ts";

interface Props {
  overview: Overview;
  view: View;
  topics: TopicLabel[];
  languages: Option[];
  places: Place[];
}

export default function LiveBoard(
  { topics, languages, places, ...initial }: Props,
) {
  const { view, go } = useView(initial.view);
  const { overview, connection, loading } = useOverview(initial.overview, view);
  const names = useMemo(() => new Map(places.map((p) => [p.code, p.name])), []);
  const isNew = useIsNew(overview.position);
  const board = { overview, view, go, names, topics, isNew };
  return (
    <div class="board" data-connection={connection} aria-busy={loading}>
      <LiveFilters {...board} languages={languages} />
      <Prices {...board} />
      <StoryList {...board} />
      <BulletinList {...board} />
      <Atlas {...board} places={places} connection={connection} />
      <HeatTable {...board} />
      <TrendingList {...board} />
      <EditFeed {...board} />
    </div>
  );
}
