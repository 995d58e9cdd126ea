import assert from "node:assert/strict";
import { DAY, HOUR } from "../../shared/time/time.ts";
import { DemoArticles } from "./articles.ts";
import { timelineUpTo } from "./calendar.ts";
import { ARTICLES } from "./catalogue.ts";
import { liveNotices, pastNotices } from "./fiction/notices.ts";
import { FIRMS, INVENTED } from "./fiction/subjects.ts";
import { liveStories, pastStories } from "./stories.ts";
import { storyEdits } from "./story_edits.ts";
import { eventOf, ordinaryEdits } from "./visits.ts";

const calendar = timelineUpTo(Date.UTC(2027, 2, 10, 14, 20));
const { now } = calendar;
const planned = [
  ...pastStories(calendar),
  ...liveStories(1, now, { from: now, to: now + 6 * HOUR }),
].flatMap(storyEdits).concat(pastNotices(calendar), liveNotices(1, now));

Deno.test("every sentence that can be quoted says that it is invented, and names nothing real", () => {
  const real = ARTICLES.map(({ pages }) => pages[0].title);
  for (const script of new Set(INVENTED.map(({ script }) => script))) {
    for (const line of [...script.leads, ...script.sequels, script.rumour]) {
      assert.match(line, /imaginary|fictional/);
      assert.deepEqual(real.filter((title) => line.includes(title)), []);
    }
  }
});

Deno.test("text goes only into invented articles, and cites only reserved addresses", () => {
  const invented = new Set(INVENTED.flatMap(({ pages }) => pages));
  const written = planned.filter(({ adds }) => adds);
  assert.ok(written.length > 500);
  for (const { page, adds } of written) {
    assert.ok(invented.has(page), page.title);
    assert.doesNotMatch(adds, /\{(name|n)\}|undefined/);
    for (const [, host] of adds.matchAll(/\/\/([^/]+)/g)) {
      assert.match(host, /\.example$/);
    }
  }
});

Deno.test("each edit's revision differs from its parent by what the edit wrote", () => {
  const articles = new DemoArticles();
  const ordinary = ordinaryEdits(1, { from: now, to: now + HOUR / 10 });
  for (const edit of articles.save([...planned, ...ordinary])) {
    const { wiki, revision } = eventOf(edit);
    if (!revision.old) continue;
    const [before, after] = [revision.old, revision.new]
      .map((id) => articles.revision(wiki, id)[1].text);
    if (edit.removes) assert.ok(after.length < before.length);
    else assert.equal(after, before + (edit.adds ? `\n\n${edit.adds}` : ""));
  }
});

Deno.test("each firm has sourced news of the last days, and none competes with the product's story", () => {
  const pages = pastNotices(calendar)
    .filter(({ time, adds }) => time > now - 4 * DAY && adds?.includes("<ref>"))
    .map(({ page }) => page.title);
  for (const firm of FIRMS) {
    const names = [firm, ...firm.products].map(({ name }) => name);
    assert.ok(names.some((name) => pages.includes(name)), firm.name);
  }
  assert.ok(!pages.includes("Example 900"));
});

Deno.test("the firms' news begins at once and lasts for days", () => {
  const times = liveNotices(1, now).map(({ time }) => time - now);
  assert.ok(times.filter((time) => time < HOUR).length >= 10);
  assert.ok(times.at(-1) > 3 * DAY);
});
