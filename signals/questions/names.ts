export const QUESTION_NAMES = [
  "edits-per-minute",
  "peak-hours",
  "active-editors",
  "news-countries",
  "event-types",
  "news-and-edits",
] as const;

export type QuestionName = typeof QUESTION_NAMES[number];
