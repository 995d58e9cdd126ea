import type { TopicLabel } from "../../db/topic_labels.ts";

/** Plain links, so that every view can be shared and needs no script. */
export function TopicFilter(
  { topics, chosen }: { topics: TopicLabel[]; chosen: string },
) {
  return (
    <nav class="chips" aria-label="Topic">
      {[{ key: "all", label: "All topics" }, ...topics].map((
        { key, label },
      ) => (
        <a
          key={key}
          href={key === "all"
            ? "/"
            : `/?${new URLSearchParams({ topic: key })}`}
          aria-current={key === chosen ? "page" : undefined}
        >
          {label}
        </a>
      ))}
    </nav>
  );
}
