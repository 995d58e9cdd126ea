/** One day of a country and topic, `*` and `all` included, as the demo makes and stores it. */
export interface CountedDay {
  day: number;
  country_code: string;
  topic: string;
  /** These three have a number for each hour. */
  edits: number[];
  human_edits: number[];
  editors: number[];
  /** People arriving in each five minutes, where they were asked for. */
  arrivals?: Uint16Array;
}
