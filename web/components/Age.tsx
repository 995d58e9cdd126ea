import { formatAge, type Moment } from "../client/clock.ts";

/** How long ago something was, or its date once that is over a week. The Preferences island keeps it current. */
export function Age({ at }: { at: Moment }) {
  const iso = new Date(at).toISOString();
  return (
    <time
      dateTime={iso}
      data-age
      title={`${iso.slice(0, 16).replace("T", " ")} UTC`}
    >
      {formatAge(at)}
    </time>
  );
}
