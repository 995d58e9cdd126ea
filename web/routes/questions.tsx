import { countryName } from "../../shared/domain/countries.ts";
import { DAY, parseMoment, parseSpan } from "../../shared/time/time.ts";
import type { Answer } from "../../signals/questions/answer.ts";
import { QUESTIONS } from "../../signals/questions/catalogue.ts";
import { QUESTION_NAMES } from "../../signals/questions/names.ts";
import { countriesOf } from "../client/scope.ts";
import { Command } from "../components/Command.tsx";
import { addressOf } from "../components/Links.tsx";
import { OneAtATime } from "../components/OneAtATime.tsx";
import { Page } from "../components/Page.tsx";
import { Panel } from "../components/Panel.tsx";
import { AnswerRows } from "../components/questions/AnswerRows.tsx";
import {
  type Chosen,
  QuestionFilters,
} from "../components/questions/QuestionFilters.tsx";
import { Time } from "../components/Time.tsx";
import { WithCode } from "../components/WithCode.tsx";
import type { PageProps } from "../route.ts";
import { HttpError } from "../server/http/errors.ts";
import { pageHandler, rangeParameters } from "../server/http/page.ts";
import { sharedAnswer, stockParameters } from "../server/questions.ts";
import { placeParameters } from "../server/scope.ts";

interface Data {
  chosen: Chosen;
  /** All that were asked for. The first is answered. */
  countries: string[];
  /** Text when the period cannot be asked about, so that the form stays in reach. */
  answer: Answer | string;
}

export const handler = pageHandler(
  {
    title: "Questions",
    styles: ["/questions.css"],
    query: { ...stockParameters, ...placeParameters, ...rangeParameters },
  },
  async (
    { question = QUESTION_NAMES[0], region, ...asked },
    ctx,
  ): Promise<Data> => {
    const countries = countriesOf({ country: asked.country, region }) ?? [];
    const query = { ...asked, country: countries[0] };
    const { period = `${QUESTIONS[question].days.usual}d` } = query;
    const last = parseMoment(query.to ?? "");
    const wholeDay = /^\d{4}-\d\d-\d\d$/.test(query.to ?? "") ? DAY : 0;
    const answer = await sharedAnswer(ctx.state.services.sql, question, {
      ...query,
      span: parseSpan(period) ?? undefined,
      from: parseMoment(query.from ?? "") ?? undefined,
      to: last ? new Date(+last + wholeDay) : undefined,
    }, ctx.url).catch((error) => {
      if (error instanceof HttpError && error.parameter) return error.message;
      throw error;
    });
    return { chosen: { ...query, question, period }, countries, answer };
  },
);

function QuestionList({ chosen: { question, wiki }, countries }: Data) {
  const country = countries.join() || undefined;
  return (
    <nav class="panel question-list" aria-label="Questions">
      {QUESTION_NAMES.map((name) => (
        <a
          key={name}
          href={addressOf("/questions", { question: name, wiki, country })}
          aria-current={name === question ? "page" : undefined}
        >
          {QUESTIONS[name].title}
        </a>
      ))}
    </nav>
  );
}

function Countries({ chosen, countries }: Data) {
  if (countries.length === 0) return null;
  if (!QUESTIONS[chosen.question].takes.includes("country")) {
    return <p class="muted">This question cannot be narrowed to a country.</p>;
  }
  return countries.length === 1 ? null : (
    <OneAtATime
      label="This question takes one country at a time"
      current={chosen.country}
      choices={countries.map((key) => ({
        key,
        label: countryName(key),
        href: addressOf("/questions", {
          ...chosen,
          bots: chosen.bots?.toString(),
          country: [...new Set([key, ...countries])].join(),
        }),
      }))}
    />
  );
}

function Answered({ answer }: { answer: Answer }) {
  const { title, from, to, rows } = answer;
  return (
    <>
      <Panel
        title={title}
        note={
          <>
            <Time at={from} /> to <Time at={to} />
          </>
        }
      >
        <p class="answer">
          <WithCode text={answer.answer} />
        </p>
        {rows.length > 0 && <AnswerRows answer={answer} />}
      </Panel>
      <Panel
        title="The SQL"
        note={answer.question === "news-and-edits"
          ? "Gives the two series; the verdict is from correlate --against edits"
          : "Gives these rows"}
      >
        <div class="prose">
          <pre class="query">{answer.sql}</pre>
          <p class="muted">
            Run it, or change it, with{" "}
            <Command>sql "…"</Command>. To ask in your own words, connect an
            assistant to <Command>mcp</Command>.
          </p>
        </div>
      </Panel>
    </>
  );
}

export default function Questions({ data }: PageProps<Data>) {
  const { chosen, answer } = data;
  return (
    <Page
      title="Questions"
      lead="Common questions, answered from the latest data stored, each with its SQL."
    >
      <div class="questions">
        <QuestionList {...data} />
        <div class="stack">
          <QuestionFilters {...chosen} />
          <Countries {...data} />
          {typeof answer === "string"
            ? (
              <Panel title={QUESTIONS[chosen.question].title}>
                <p class="answer">{answer}.</p>
              </Panel>
            )
            : <Answered answer={answer} />}
        </div>
      </div>
    </Page>
  );
}
