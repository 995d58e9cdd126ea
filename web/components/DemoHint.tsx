import { Command } from "./Command.tsx";

/** The stylesheet hides it within the demo itself. */
export function DemoHint() {
  return (
    <span class="demo-hint">
      To look around with made-up data, run <Command>demo</Command>.
    </span>
  );
}
