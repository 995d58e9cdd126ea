import type { ComponentChildren } from "preact";
import type { TopicLabel } from "../../db/topics/labels.ts";

export type Option = [value: string, label: string];

/**
 * A GET form, so that every view is a link and needs no script. Empty fields
 * count as absent. On a phone a `folded` one waits behind a button, so that the
 * answer comes first.
 */
export function FilterForm(
  { action, submit = "Apply", folded, children }: {
    action?: string;
    submit?: string;
    folded?: boolean;
    children: ComponentChildren;
  },
) {
  return (
    <form
      class={folded ? "filters folded" : "filters"}
      method="get"
      action={action}
      aria-label="Filters"
    >
      {folded && (
        <details class="unfold">
          <summary class="button">Filters</summary>
        </details>
      )}
      {children}
      <button type="submit" class="primary">{submit}</button>
    </form>
  );
}

export function Select(
  { name, label, value = "", options }: {
    name: string;
    label: string;
    value?: string;
    options: Option[];
  },
) {
  // A link may name a value that the list does not offer.
  const offered: Option[] = options.some(([key]) => key === value)
    ? options
    : [...options, [value, value]];
  return (
    <label>
      <span>{label}</span>
      <select name={name}>
        {offered.map(([key, text]) => (
          <option key={key} value={key} selected={key === value}>{text}</option>
        ))}
      </select>
    </label>
  );
}

export function Field(
  { label, type = "text", ...input }: {
    name: string;
    label: string;
    value?: string | number;
    type?: "text" | "search" | "date" | "number";
    placeholder?: string;
  },
) {
  return (
    <label>
      <span>{label}</span>
      <input type={type} dir="auto" {...input} />
    </label>
  );
}

export function TopicSelect(
  { topics, value = "all" }: { topics: TopicLabel[]; value?: string },
) {
  const options = topics.filter((t) => t.enabled || t.key === value)
    .map(({ key, label }): Option => [key, label]);
  return (
    <Select
      name="topic"
      label="Topic"
      value={value === "all" ? "" : value}
      options={[["", "All topics"], ...options]}
    />
  );
}

/** A hundred years, which covers all of Wikipedia's history. */
export const ALL_TIME = "36500d";

const PERIODS: Option[] = [
  ["24h", "24 hours"],
  ["7d", "7 days"],
  ["30d", "30 days"],
  ["90d", "90 days"],
  ["365d", "1 year"],
  ["1825d", "5 years"],
  [ALL_TIME, "All time"],
];

/**
 * Fields for a period back from now, or for two dates, which take precedence.
 * Give it the `fields` of `rangeOf`.
 */
export function RangeFields(
  { period, from, to }: { period: string; from?: string; to?: string },
) {
  return (
    <>
      <Select name="period" label="Period" value={period} options={PERIODS} />
      <span class="dates">
        <Field name="from" label="or from" type="date" value={from} />
        <Field name="to" label="to" type="date" value={to} />
      </span>
    </>
  );
}
