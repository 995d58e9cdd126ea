import { DAY } from "../../shared/time/time.ts";
import type { Act } from "./history.ts";
import { Tally } from "./tally.ts";

/** The people whose contributions of the last 24 hours still stand. Time only moves forward. */
export class DayCrowd {
  #coming: Act[];
  #leaving: { act: Act; at: number }[];
  #came = 0;
  #left = 0;
  #people = new Tally<string>();
  #founders = new Tally<string>();

  constructor(contributions: Act[]) {
    this.#coming = contributions;
    this.#leaving = contributions.map((act) => ({
      act,
      at: Math.min(act.time + DAY, act.created ? Infinity : act.undoneAt),
    })).sort((a, b) => a.at - b.at);
  }

  get people(): number {
    return this.#people.size;
  }

  /** Those among them who started the article in some language. */
  get founders(): number {
    return this.#founders.size;
  }

  moveTo(time: number): void {
    for (let act; (act = this.#coming[this.#came]); this.#came++) {
      if (act.time > time) break;
      this.#count(act, 1);
    }
    for (let next; (next = this.#leaving[this.#left]); this.#left++) {
      if (next.at > time) break;
      this.#count(next.act, -1);
    }
  }

  #count(act: Act, change: 1 | -1): void {
    this.#people.add(act.person, change);
    if (act.created) this.#founders.add(act.person, change);
  }
}
