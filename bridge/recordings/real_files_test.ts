import assert from "node:assert/strict";
import { filterEvent } from "../../shared/domain/edit.ts";
import { realFile, testWithRealData } from "../../testing/real_data.ts";
import { allOf } from "../../testing/user_files.ts";
import { readRecording } from "./read.ts";

// Events, article edits, Wikipedias, distinct ids in the file, repeated edits.
const COUNTS = {
  "stream/2015-09-12-wikiticker-day.jsonl.gz": [39244, 31548, 50, 0, 0],
  "stream/2018-10-19-sse.txt.gz": [223, 40, 18, 223, 0],
  "stream/2021-01-21-flat.csv.gz": [1000, 324, 44, 1000, 0],
  "stream/2021-08-27-sse.txt.gz": [1950, 528, 48, 1950, 0],
  "stream/2021-09-10-sse.txt.gz": [341, 52, 24, 341, 0],
  "stream/2021-09-30-sse.txt": [62, 9, 5, 62, 0],
  "stream/2021-10-08-pandas.tsv.gz": [4437, 774, 48, 4437, 0],
  "stream/2025-05-03-jsonl.jsonl": [144, 21, 12, 144, 0],
  "stream/2026-03-24-en-vi-articles.csv.gz": [4596, 4596, 2, 0, 0],
  "histories/enwiki-aviation-accidents.csv": [38687, 38687, 1, 0, 0],
  "histories/enwiki-long-lived-articles.csv": [13276, 13276, 1, 0, 2],
  "histories/enwiki-volcanic-events.csv": [4347, 4347, 1, 0, 0],
  "histories/itwiki-covid-19.csv": [2323, 2323, 1, 0, 0],
};
const distinct = (values) => new Set(values.filter(Boolean)).size;

for (const [file, counts] of Object.entries(COUNTS)) {
  testWithRealData(`${file} gives its known counts`, async () => {
    const items = await allOf(readRecording(realFile(file)));
    assert.deepEqual(items.filter((item) => item.problem), []);
    const edits = items.flatMap(({ event }) => filterEvent(event).edit ?? []);
    assert.deepEqual([
      items.length,
      edits.length,
      distinct(edits.map((edit) => edit.wiki)),
      distinct(items.map(({ event }) => event.meta.id)),
      edits.length - distinct(edits.map((edit) => edit.meta_id)),
    ], counts);
  });
}

testWithRealData("The three files without a header are refused", async () => {
  for (
    const name of [
      "2024-10-26-en-de-day",
      "2024-11-11-en-de-day",
      "2024-12-07-en-de-half-day",
    ]
  ) {
    await assert.rejects(
      readRecording(realFile(`stream/${name}.csv.gz`)).next(),
      new RegExp(`${name}.csv.gz: it has no header line`),
    );
  }
});
