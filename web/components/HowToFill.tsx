import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Pipeline } from "../server/status/pipeline.ts";
import { Command } from "./Command.tsx";
import { DemoHint } from "./DemoHint.tsx";

/** `_app.tsx` provides it. It does not reach into islands. */
export const PipelineContext = createContext<Pipeline>("idle");

/** For an empty state: what will bring `what`, true to whether Editwire is running. */
export function HowToFill({ what }: { what: "edits" | "prices" | "news" }) {
  const pipeline = useContext(PipelineContext);
  const past = {
    edits: "replay",
    prices: "import prices FILE",
    news: "import gdelt --from 7d",
  }[what];
  if (pipeline === "filling") {
    return <>The demo is still filling. Look again in a minute.</>;
  }
  return pipeline === "idle"
    ? (
      <>
        <Command>start</Command> records {what} from now on, and{" "}
        <Command>{past}</Command> loads the past. <DemoHint />
      </>
    )
    : (
      <>
        Editwire is running, and <a href="/status">Status</a> shows whether{" "}
        {what} {what === "news" ? "is" : "are"} arriving.{" "}
        <Command>{past}</Command> loads the past.
      </>
    );
}
