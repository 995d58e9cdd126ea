import type { ComponentChildren } from "preact";

interface Props {
  title: string;
  /** A few quiet words beside the title. */
  note?: ComponentChildren;
  /** Links and buttons, at the far end of the header. */
  actions?: ComponentChildren;
  class?: string;
  children: ComponentChildren;
}

/** Charts, tables, figures and states fit it as they are. Wrap prose in `<div class="prose">`. */
export function Panel({ title, note, actions, children, ...props }: Props) {
  return (
    <section class={`panel ${props.class ?? ""}`} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {note && <p class="note">{note}</p>}
        {actions && <div class="actions">{actions}</div>}
      </header>
      {children}
    </section>
  );
}
