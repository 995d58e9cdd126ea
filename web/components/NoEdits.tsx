import type { Period } from "../../shared/time/time.ts";
import { HowToFill } from "./HowToFill.tsx";
import { State } from "./State.tsx";
import { Time } from "./Time.tsx";

/** `stored` is what the store spans, when it has any edits. */
export function NoEdits({ stored }: { stored?: Period | null }) {
  return (
    <div class="panel">
      {stored
        ? (
          <State title="No edits are stored for this period.">
            Choose one between <Time at={stored.from} precision="day" /> and
            {" "}
            <Time at={+stored.to - 1} precision="day" />.
          </State>
        )
        : (
          <State title="No edits are stored yet.">
            <HowToFill what="edits" />
          </State>
        )}
    </div>
  );
}
