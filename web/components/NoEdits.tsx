import { Command } from "./Command.tsx";
import { DemoHint } from "./DemoHint.tsx";
import { State } from "./State.tsx";

export function NoEdits() {
  return (
    <div class="panel">
      <State title="No edits are stored for this period.">
        Choose another, record with{" "}
        <Command>start</Command>, or load a file with <Command>replay</Command>.
        {" "}
        <DemoHint />
      </State>
    </div>
  );
}
