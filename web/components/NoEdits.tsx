import { DemoHint } from "./DemoHint.tsx";
import { State } from "./State.tsx";

export function NoEdits() {
  return (
    <div class="panel">
      <State title="No edits are stored for this period.">
        Choose another, record with{" "}
        <code>deno task start</code>, or load a file with{" "}
        <code>deno task replay</code>. <DemoHint />
      </State>
    </div>
  );
}
