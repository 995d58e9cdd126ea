import type { JSX } from "preact";
import { SIMULATED_STYLE } from "./style.ts";

/** The page loads nothing and runs nothing. */
export const REPORT_POLICY = "default-src 'none'; style-src 'unsafe-inline'";

interface Props {
  title: string;
  style: string;
  simulated: boolean;
}

/** The head of a self-contained document, such as a report or a briefing. */
export function Head({ title, style, simulated }: Props): JSX.Element {
  return (
    <head>
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <meta http-equiv="content-security-policy" content={REPORT_POLICY} />
      <title>{`${simulated ? "Simulated · " : ""}${title} · Editwire`}</title>
      {/* deno-lint-ignore react-no-danger */}
      <style
        dangerouslySetInnerHTML={{
          __html: style + (simulated ? SIMULATED_STYLE : ""),
        }}
      />
    </head>
  );
}
