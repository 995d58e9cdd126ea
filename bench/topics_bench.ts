// How often a topic is right, beside plain keyword matches, and what tagging costs.
import { existsSync } from "node:fs";
import process from "node:process";
import { enabledTopics } from "../db/topics/topics.ts";
import {
  compileDictionary,
  compileKeywords,
  type Taggable,
} from "../tagger/dictionary.ts";
import { parseTerms } from "../tagger/lexicon.ts";
import { VOCABULARIES } from "../tagger/vocabulary/mod.ts";
import { NAMES } from "../tagger/vocabulary/names.ts";
import { testDatabase } from "../testing/database.ts";
import { realFile } from "../testing/real_data.ts";
import {
  labelledEdits,
  labelledItems,
  score,
} from "../testing/topic_samples.ts";
import { type Figure, report } from "./report.ts";

type Rule = (sample: Taggable) => string[];

const ROUNDS = 100;

function plainRule(topics: { key: string; keywords: string[] }[]): Rule {
  const match = compileKeywords(topics);
  return ({ edit }) => [...new Set(match(edit).map(({ topic }) => topic))];
}

/** The vocabulary's own words, stripped of language, position, wildcards and vetoes. */
function vocabularyAsKeywords(key: string): string[] {
  return [NAMES, ...new Set(VOCABULARIES.values())].flatMap(parseTerms)
    .filter((term) => term.section === key).map((term) => term.text);
}

function cpuMicroseconds(samples: Taggable[], rule: Rule): number {
  const run = () => {
    for (let round = 0; round < ROUNDS; round++) samples.forEach(rule);
  };
  run();
  const start = process.cpuUsage();
  run();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / ROUNDS / samples.length;
}

async function measure(): Promise<void> {
  await using db = await testDatabase();
  const topics = await enabledTopics(db.sql);
  const dictionary = compileDictionary(topics);
  const tagger: Rule = (sample) => dictionary(sample).topics;
  const shipped = plainRule(topics);
  const baselines = {
    "plain match of the whole vocabulary": plainRule(
      topics.map(({ key }) => ({ key, keywords: vocabularyAsKeywords(key) })),
    ),
    "plain match of wm_topic.keywords": shipped,
  };
  const sets = [
    {
      name: "items.tsv, with Wikidata's facts",
      samples: await labelledItems(),
      targets: { precision: 0.9, recall: 0.85 },
    },
    {
      name: "edits.tsv, title and comment alone",
      samples: labelledEdits(),
      targets: { precision: 0.85, recall: 0.4 },
    },
  ];
  for (const { name, samples, targets } of sets) {
    const figures = (["precision", "recall"] as const).flatMap(
      (measure): Figure[] => {
        const value = score(samples, tagger)[measure];
        return [
          {
            measure,
            value: value.toFixed(2),
            target: targets[measure].toFixed(2),
            met: value >= targets[measure],
          },
          ...Object.entries(baselines).map(([baseline, rule]) => ({
            measure: `  ${baseline}`,
            value: score(samples, rule)[measure].toFixed(2),
          })),
        ];
      },
    );
    await report(`Topics: ${samples.length} rows of ${name}`, [
      ...figures,
      {
        measure: "CPU µs an edit",
        value: cpuMicroseconds(samples, tagger).toFixed(1),
      },
      {
        measure: "  plain match of wm_topic.keywords",
        value: cpuMicroseconds(samples, shipped).toFixed(1),
      },
    ]);
  }
}

const NEEDED = [
  "topics/items.tsv",
  "topics/edits.tsv",
  "wikidata/entities.jsonl.gz",
];
const absent = NEEDED.find((path) => !existsSync(realFile(path)));
if (absent) {
  console.error(`Topics: skipped, since ../shared/data/${absent} is absent.`);
} else await measure();
