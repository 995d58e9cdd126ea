// The fields of a `Scope`. They work inside an island, and without script.
import type { TopicLabel } from "../../db/topics/labels.ts";
import { regionName, REGIONS } from "../../shared/domain/regions.ts";
import { type Scope, valuesOf } from "../client/scope.ts";
import { type Option, Select } from "./FilterForm.tsx";

const REGION_OPTIONS = REGIONS.map((key): Option => [key, regionName(key)]);

const HIDING: Option[] = [
  ["", "Everything"],
  ["sport,entertainment", "No sport or entertainment"],
  ["sport", "No sport"],
  ["entertainment", "No entertainment"],
];

/** A ticked box for each value in force. Clearing it takes the value out. */
export function Chosen(
  { name, value, options = [] }: {
    name: string;
    value?: string;
    options?: Option[];
  },
) {
  const labels = new Map(options);
  return (
    <>
      {valuesOf(value)?.map((key) => (
        <label key={key} class="chosen">
          <input type="checkbox" name={name} value={key} checked />
          {labels.get(key) ?? key}
        </label>
      ))}
    </>
  );
}

/** A list whose choice is added to those already made. */
function Several(
  { name, label, all, value, options }: {
    name: string;
    label: string;
    all: string;
    value?: string;
    options: Option[];
  },
) {
  const chosen = valuesOf(value) ?? [];
  return (
    <>
      <Select
        key={value}
        name={name}
        label={label}
        options={[
          ["", value ? `Add a ${label.toLowerCase()}` : all],
          ...options.filter(([key]) => !chosen.includes(key)),
        ]}
      />
      <Chosen {...{ name, value, options }} />
    </>
  );
}

export function PlaceFields(
  { scope, countries }: { scope: Scope; countries: Option[] },
) {
  return (
    <>
      <Several
        name="region"
        label="Region"
        all={scope.country ? "Add a region" : "All regions"}
        value={scope.region}
        options={REGION_OPTIONS}
      />
      <Several
        name="country"
        label="Country"
        all={scope.region ? "Add a country" : "All countries"}
        value={scope.country}
        options={countries}
      />
    </>
  );
}

export function TopicsField(
  { scope, topics, all = "All topics" }: {
    scope: Scope;
    topics: TopicLabel[];
    all?: string;
  },
) {
  const chosen = valuesOf(scope.topic) ?? [];
  return (
    <Several
      name="topic"
      label="Topic"
      all={all}
      value={scope.topic}
      options={topics.filter(({ key, enabled }) =>
        enabled || chosen.includes(key)
      ).map(({ key, label }) => [key, label])}
    />
  );
}

export function HideField({ scope }: { scope: Scope }) {
  const value = valuesOf(scope.hide)?.sort().reverse().join(",");
  return <Select name="hide" label="Show" value={value} options={HIDING} />;
}

/** Tickers and watchlists come from a link, and can be cleared here. */
export function HoldingFields({ scope }: { scope: Scope }) {
  return (
    <>
      <Chosen name="symbol" value={scope.symbol} />
      <Chosen name="list" value={scope.list} />
    </>
  );
}
