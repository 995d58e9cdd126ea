import { useState } from "preact/hooks";

/** Copies `text`. Browsers allow that on localhost and over HTTPS, so the page shows the text too. */
export default function CopyButton(
  { label, text }: { label: string; text: string },
) {
  const [outcome, setOutcome] = useState("");
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("Copied");
    } catch {
      setOutcome("The browser refused. Select the text and copy it.");
    }
  }
  return (
    <span class="actions needs-script">
      <button type="button" onClick={copy}>{label}</button>
      <span class="note" role="status">{outcome}</span>
    </span>
  );
}
