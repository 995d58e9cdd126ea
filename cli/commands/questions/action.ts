import { isSimulated } from "../../../db/demo/simulated.ts";
import { openStore } from "../../../db/postgres/store.ts";
import { UsageError } from "../../../shared/errors.ts";
import { createLogger } from "../../../shared/telemetry/log.ts";
import { noticeFor } from "../../../shared/domain/simulated_notice.ts";
import {
  type Answer,
  answerQuestion,
  type Filters,
  unusedFilter,
} from "../../../signals/questions/answer.ts";
import {
  QUESTION_NAMES,
  type QuestionName,
} from "../../../signals/questions/names.ts";
import { checkedCountry, checkedWiki } from "../../checks.ts";
import { settingsForCommand } from "../../context.ts";
import {
  type Format,
  print,
  printMarkedRows,
  printRows,
} from "../../output.ts";

/** When every question is answered, a series is cut to this many rows on the screen. */
const GLANCE = 24;

function filtersOf(flags: Filters, name?: QuestionName): Filters {
  const unused = name && unusedFilter(name, flags);
  if (unused) throw new UsageError(`--${unused} has no use in ${name}`);
  const wiki = flags.wiki && checkedWiki(flags.wiki);
  const country = checkedCountry(flags.country);
  // The flag's time is inclusive, and the range's end is exclusive.
  const to = flags.to && new Date(Math.ceil(+flags.to / 1000) * 1000);
  return { ...flags, wiki, country, to };
}

async function printAnswer(answer: Answer, most: number): Promise<void> {
  const { question, title, columns, rows } = answer;
  await print(`${title} (${question})\n${answer.answer}\n\n`);
  if (rows.length > 0) {
    await printRows(rows.slice(0, most), "table", columns);
    const left = rows.length - most;
    await print(left > 0 ? `and ${left} more rows\n\n` : "\n");
  }
  await print(`${answer.sql};\n\n`);
}

export async function questions(
  name: QuestionName | undefined,
  { format, ...flags }: Filters & { format: Format },
): Promise<void> {
  if (format === "csv" && !name) {
    throw new UsageError(
      `CSV holds one question's rows: name one of ${QUESTION_NAMES.join(", ")}`,
    );
  }
  const filters = filtersOf(flags, name);
  await using store = await openStore(settingsForCommand());
  const simulated = await isSimulated(store.sql);
  if (simulated) {
    createLogger("questions").warn("This store holds simulated data");
  }
  const answers = [];
  for (const asked of name ? [name] : QUESTION_NAMES) {
    const answer = await answerQuestion(store.sql, asked, filters);
    answers.push({ ...answer, ...noticeFor(simulated) });
  }

  if (format === "json") return await printRows(answers, format);
  for (const answer of answers) {
    if (format === "table") {
      await printAnswer(answer, name ? Infinity : flags.limit ?? GLANCE);
    } else {
      await printMarkedRows(answer.rows, format, answer.columns, simulated);
    }
  }
}
