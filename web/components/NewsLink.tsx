import { newsTitleOf } from "../client/news_title.ts";
import { Outside } from "./Links.tsx";

/** A news story, by a title read from its address, and its host. */
export function NewsLink({ url }: { url: string }) {
  const { title, host } = newsTitleOf(url);
  return (
    <span class="long">
      <Outside href={url}>
        <bdi>{title ?? `A story on ${host}`}</bdi>
      </Outside>{" "}
      {title && <bdi class="note">{host}</bdi>}
    </span>
  );
}
