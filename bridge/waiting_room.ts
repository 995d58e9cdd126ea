import type { Edit, RawEvent } from "../shared/domain/edit.ts";
import type { PlacedEdit } from "../shared/domain/placement.ts";
import { SECOND } from "../shared/time/time.ts";
import type { Resolver } from "../shared/wikidata/resolver.ts";

const MAX_WAIT = 5 * SECOND;
const CAPACITY = 10_000;

/**
 * Holds each live edit until its Wikidata lookup ends. After `maxWaitMs`, or when too many are
 * held, the edit is sent on as pending.
 */
export class WaitingRoom {
  #resolver: Resolver;
  #onward: (edit: PlacedEdit) => void;
  #maxWaitMs: number;
  #releases = new Map<string, () => void>();

  constructor(
    resolver: Resolver,
    onward: (edit: PlacedEdit) => void,
    maxWaitMs = MAX_WAIT,
  ) {
    this.#resolver = resolver;
    this.#onward = onward;
    this.#maxWaitMs = maxWaitMs;
  }

  admit(edit: Edit, event: RawEvent): void {
    const known = this.#resolver.known(edit);
    if (known) return this.#onward({ edit, event, placement: known });

    if (this.#releases.size >= CAPACITY) {
      this.#releases.values().next().value?.();
    }
    const lookup = this.#resolver.lookUp(edit);
    const release = () => {
      clearTimeout(timer);
      this.#releases.delete(edit.meta_id);
      // If the lookup is still under way, its answer must reach the stored row.
      lookup.late = true;
      this.#onward({ edit, event, placement: lookup.placement });
    };
    const timer = setTimeout(release, this.#maxWaitMs);
    this.#releases.set(edit.meta_id, release);
    this.#releaseWhen(lookup.done, edit.meta_id);
  }

  /** Sends every edit on with the answer that it has so far. */
  releaseAll(): void {
    for (const release of this.#releases.values()) release();
  }

  // This callback holds only the id, so that a slow lookup does not keep released events in memory.
  #releaseWhen(done: Promise<void>, id: string): void {
    done.then(() => this.#releases.get(id)?.());
  }
}
