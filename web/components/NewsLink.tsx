import { newsTitleOf } from "../client/news_title.ts";
import { Outside } from "./Links.tsx";

/** A news story, by a title read from its address, and its host. `otherwise` stands for a title that it lacks. */
export function NewsLink(
  { url, otherwise = "A story" }: { url: string; otherwise?: string },
) {
  const { title, host } = newsTitleOf(url);
  return (
    <span class="long">
      <Outside href={url}>
        <bdi>{title ?? otherwise}</bdi>
      </Outside>{" "}
      <bdi class="note">{host}</bdi>
    </span>
  );
}
