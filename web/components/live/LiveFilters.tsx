import { type PeriodName, PERIODS } from "../../client/view.ts";
import { type Option, Select } from "../FilterForm.tsx";
import type { Board } from "./board.ts";
import { ViewLink } from "./ViewLink.tsx";

const PERIOD_OPTIONS = Object.entries(PERIODS).map((
  [name, { label }],
): Option => [name, name === "1h" ? "1 hour" : label]);

export function LiveFilters(
  { overview, view, go, names, topics, languages }: Board & {
    languages: Option[];
  },
) {
  const countries = [...names].sort(([, a], [, b]) => a.localeCompare(b, "en"));
  const period: PeriodName = view.period ?? overview.period?.name ?? "1h";
  return (
    <div class="toolbar">
      <nav class="chips" aria-label="Topic">
        {[{ key: undefined, label: "All topics" }, ...topics].map((
          { key, label },
        ) => (
          <ViewLink
            key={label}
            {...{ view, go }}
            change={{ topic: key }}
            current={key === view.topic}
          >
            {label}
          </ViewLink>
        ))}
      </nav>
      <form
        class="filters"
        action="/"
        aria-label="Filters"
        onChange={({ target }) => {
          const { name, value } = target as HTMLSelectElement;
          go({ [name]: value || undefined });
        }}
      >
        {(["topic", "at", "shade", "map"] as const).map((name) =>
          view[name] && (
            <input key={name} type="hidden" name={name} value={view[name]} />
          )
        )}
        <Select
          name="country"
          label="Country"
          value={view.country}
          options={[["", "All countries"], ...countries]}
        />
        <Select
          name="language"
          label="Language"
          value={view.language}
          options={[["", "All languages"], ...languages]}
        />
        <Select
          name="period"
          label="Period"
          value={period}
          options={PERIOD_OPTIONS}
        />
        <Select
          name="bots"
          label="Bots"
          value={view.bots}
          options={[["", "With bots"], ["hide", "No bots"]]}
        />
        <button type="submit" class="primary without-script">Apply</button>
      </form>
    </div>
  );
}
