import type { ComponentChildren } from "preact";

interface Props {
  title: ComponentChildren;
  /** One sentence on what the page answers. */
  lead?: ComponentChildren;
  actions?: ComponentChildren;
  children: ComponentChildren;
}

/** A page's `main`: its heading, then its children in a column. */
export function Page({ title, lead, actions, children }: Props) {
  return (
    <main class="page">
      <header class="page-head">
        <div>
          <h1>{title}</h1>
          {lead && <p>{lead}</p>}
        </div>
        {actions && <div class="actions">{actions}</div>}
      </header>
      {children}
    </main>
  );
}
