import { countryName } from "../../shared/domain/countries.ts";
import { UsageError } from "../../shared/errors.ts";
import type { Step } from "./timeline.ts";

/** The series that the store holds, as a sentence names them. */
export const MEASURES = {
  "edits": "editing",
  "human-edits": "editing by people",
  "editors": "editor turnout",
  "news": "news volume",
};
export type Measure = keyof typeof MEASURES;

/** What to test, from the store. */
export interface Question {
  /** An ISO code, or `*`. By default the symbol's country, if no topic is given either. */
  country?: string;
  topic?: string;
  /** By default the country's index, or else the topic's market. */
  symbol?: string;
  measure?: Measure;
  /** `edits` tests news against edits, with no market. */
  against?: "market" | "edits";
  step?: Step;
  from?: Date;
  /** Exclusive. */
  to?: Date;
}

/** A question that cannot be asked, and the part of it that is at fault. */
export class QuestionError extends UsageError {
  override name = "QuestionError";
  readonly parameter: keyof Question;
  /** The fault, worded to follow the parameter's name in a sentence. */
  readonly problem: string;

  constructor(parameter: keyof Question, problem: string) {
    super(`--${parameter} ${problem}`);
    this.parameter = parameter;
    this.problem = problem;
  }
}

export function placeName(country: string): string {
  return country === "*" ? "World" : countryName(country);
}
