import { toggled, valuesOf } from "../../client/scope.ts";
import { type PeriodName, PERIODS } from "../../client/view.ts";
import { type Option, Select } from "../FilterForm.tsx";
import { HideField, HoldingFields, PlaceFields } from "../ScopeFields.tsx";
import { Subscribe } from "../Subscribe.tsx";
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
            change={{ topic: key && toggled(view.topic, key) }}
            current={key ? valuesOf(view.topic)?.includes(key) : !view.topic}
          >
            {label}
          </ViewLink>
        ))}
      </nav>
      <form
        class="filters"
        action="/"
        aria-label="Filters"
        onChange={({ target, currentTarget }) => {
          const { name } = target as HTMLInputElement;
          const values = new FormData(currentTarget).getAll(name);
          go({ [name]: values.filter(Boolean).join(",") || undefined });
        }}
      >
        {(["topic", "at", "shade", "map"] as const).map((name) =>
          view[name] && (
            <input key={name} type="hidden" name={name} value={view[name]} />
          )
        )}
        <HoldingFields scope={view} />
        <PlaceFields scope={view} countries={countries} />
        <HideField scope={view} />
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
      <Subscribe scope={view} />
    </div>
  );
}
