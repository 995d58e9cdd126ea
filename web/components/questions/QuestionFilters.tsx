import { isoDay, parseMoment } from "../../../shared/time/time.ts";
import { QUESTIONS } from "../../../signals/questions/catalogue.ts";
import type { QuestionName } from "../../../signals/questions/names.ts";
import { CountrySelect } from "../CountrySelect.tsx";
import { Field, FilterForm, type Option, Select } from "../FilterForm.tsx";

export interface Chosen {
  question: QuestionName;
  wiki?: string;
  country?: string;
  bots?: boolean;
  period: string;
  from?: string;
  to?: string;
}

function dayOf(text = ""): string | undefined {
  const moment = parseMoment(text);
  return moment ? isoDay(moment) : undefined;
}

/** Offers only the filters and periods that the question takes. */
export function QuestionFilters({ question, ...chosen }: Chosen) {
  const { takes, days } = QUESTIONS[question];
  const periods = [1, 7, 30, 90, 365].filter((n) => n <= days.longest)
    .map((n): Option => [`${n}d`, n === 1 ? "24 hours" : `${n} days`]);
  return (
    <FilterForm>
      <input type="hidden" name="question" value={question} />
      {takes.includes("wiki") && (
        <Field
          name="wiki"
          label="Wiki"
          value={chosen.wiki}
          placeholder="All, or en, de…"
        />
      )}
      {takes.includes("country") && <CountrySelect value={chosen.country} />}
      {takes.includes("bots") && (
        <Select
          name="bots"
          label="Bots"
          value={chosen.bots ? "true" : ""}
          options={[["", "Left out"], ["true", "Included"]]}
        />
      )}
      <Select
        name="period"
        label="Latest"
        value={chosen.period}
        options={periods}
      />
      <Field
        name="from"
        label="or from"
        type="date"
        value={dayOf(chosen.from)}
      />
      <Field name="to" label="to" type="date" value={dayOf(chosen.to)} />
    </FilterForm>
  );
}
