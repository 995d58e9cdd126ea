import type { TopicLabel } from "../../../db/topics/labels.ts";
import type { Overview } from "../../client/overview.ts";
import type { Names } from "../../client/places.ts";
import type { View } from "../../client/view.ts";

/** What each part of the Live page is given. */
export interface Board {
  overview: Overview;
  view: View;
  /** Changes the view and its address. `replace` leaves no step for the Back button. */
  go(change: View, how?: "push" | "replace"): void;
  names: Names;
  topics: TopicLabel[];
  /** Whether what was raised at a position and a time is new to this visitor. */
  isNew(position: number, at: string): boolean;
}

export function topicLabel(topics: TopicLabel[], key: string): string {
  return topics.find((topic) => topic.key === key)?.label ?? key;
}
