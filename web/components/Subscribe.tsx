import { type Scope, scopeOf } from "../client/scope.ts";
import { addressOf } from "./Links.tsx";

/** The Atom addresses and the hook line that follow a view. Works inside an island. */
export function Subscribe({ scope, kind }: { scope: Scope; kind?: string }) {
  const filters = scopeOf(scope);
  const options = Object.entries({ ...filters, kind })
    .flatMap(([name, value]) => value ? ` ${name}=${value}` : []).join("");
  return (
    <details class="menu subscribe">
      <summary class="button">Follow</summary>
      <div>
        <p>
          <strong>In a feed reader:</strong>{" "}
          <a href={addressOf("/alerts.atom", { ...filters, kind })}>
            Atom feed of alerts
          </a>,{" "}
          <a href={addressOf("/bulletins.atom", filters)}>
            Atom feed of bulletins
          </a>
        </p>
        <p>
          <strong>On your phone:</strong> put this line in <code>.env</code>
          {" "}
          with your own ntfy address, and restart Editwire.
        </p>
        <pre>{`EDITWIRE_WEBHOOKS="https://ntfy.sh/YOUR-TOPIC format=ntfy events=alert,bulletin${options}"`}</pre>
      </div>
    </details>
  );
}
