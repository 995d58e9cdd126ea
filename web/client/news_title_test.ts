import assert from "node:assert/strict";
import { newsTitleOf } from "./news_title.ts";

Deno.test("a story's address gives its title, where it spells one", () => {
  for (
    const [path, title] of [
      [
        "/world/2026/03/01/quake-kills-12-in-chile-idUSKB12C3.html",
        "Quake kills 12 in chile",
      ],
      ["/a/gr%C3%BCne_wollen_mehr/8812345?x=1", "Grüne wollen mehr"],
      ["/100%-of-the-vote", "100% of the vote"],
      ["/news/article_9f8e7d6c-1a2b-3c4d.html", null],
      ["/2026-03-01/7", null],
    ]
  ) {
    assert.deepEqual(newsTitleOf(`https://www.paper.example${path}`), {
      title,
      host: "paper.example",
    });
  }
});
