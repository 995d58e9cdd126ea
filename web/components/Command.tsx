import type { ComponentChildren } from "preact";
import { COMMAND_PREFIX } from "../../shared/settings/command_prefix.ts";

/** One of Editwire's commands, as this installation runs it. */
export function Command({ children }: { children: ComponentChildren }) {
  return <code>{COMMAND_PREFIX} {children}</code>;
}
