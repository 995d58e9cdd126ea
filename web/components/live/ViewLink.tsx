import type { ComponentChildren } from "preact";
import type { View } from "../../client/view.ts";
import { addressOf } from "../Links.tsx";
import type { Board } from "./board.ts";

interface Props extends Pick<Board, "view" | "go"> {
  change: View;
  current?: boolean;
  class?: string;
  label?: string;
  children: ComponentChildren;
}

/** A link to another view, which script follows without loading the page again. */
export function ViewLink({ view, go, change, ...props }: Props) {
  return (
    <a
      href={addressOf("/", { ...view, ...change })}
      class={props.class}
      aria-label={props.label}
      aria-current={props.current || undefined}
      onClick={(event) => {
        if (event.ctrlKey || event.metaKey || event.shiftKey) return;
        event.preventDefault();
        go(change);
      }}
    >
      {props.children}
    </a>
  );
}
