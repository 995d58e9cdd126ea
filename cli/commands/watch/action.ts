import { companiesBySymbol } from "../../../db/companies/reads.ts";
import type { Sql } from "../../../db/postgres/connect.ts";
import { openStore } from "../../../db/postgres/store.ts";
import { readProgress } from "../../../db/watch/history.ts";
import {
  deleteWatched,
  listNames,
  readWatched,
  saveWatched,
  type Watched,
} from "../../../db/watch/lists.ts";
import { Directory, UncheckedError } from "../../../feeds/watch/directory.ts";
import { pollFollowed } from "../../../feeds/watch/polling.ts";
import { matchPositions } from "../../../feeds/watch/positions/match.ts";
import { readPositions } from "../../../feeds/watch/positions/read.ts";
import { parseThing } from "../../../feeds/watch/things.ts";
import { understand } from "../../../feeds/watch/understand.ts";
import { UsageError } from "../../../shared/errors.ts";
import { hasContact, userAgent } from "../../../shared/net/user_agent.ts";
import { COMMAND_PREFIX } from "../../../shared/settings/command_prefix.ts";
import { createLogger } from "../../../shared/telemetry/log.ts";
import { settingsForCommand, shutdownSignal } from "../../context.ts";
import { type Format, printRows } from "../../output.ts";
import { listNamed, names, scopeEntries, type ScopeFlags } from "./entries.ts";

const log = createLogger("watch");

const COLUMNS = ["list", "kind", "value", "label"];
/** More positions than this take over a minute at the rate without a contact. */
const SLOW_WITHOUT_CONTACT = 30;

interface Flags extends ScopeFlags {
  offline?: boolean;
  format: Format;
}

function explainUnchecked(error: unknown): never {
  if (!(error instanceof UncheckedError)) throw error;
  throw new Error(
    `${error.message}\nNothing was added. Try again, or pass --offline to add without the check.`,
  );
}

async function follow(sql: Sql, list: string, entries: Watched[]) {
  await saveWatched(sql, list, entries);
  const symbols = entries.filter(({ kind }) => kind === "symbol");
  await pollFollowed(sql, symbols.map(({ value }) => value));
  if (symbols.length > 0) {
    log.info(
      `Prices and history are fetched while ${COMMAND_PREFIX} start runs; /watch and watch list show how far`,
    );
  }
}

function requireSome(entries: Watched[]): void {
  if (entries.length > 0) return;
  throw new UsageError(
    "Name a symbol, an item or an article's address, or give --country, --region or --topic",
  );
}

export async function list(flags: Flags): Promise<void> {
  await using store = await openStore(settingsForCommand());
  const { sql } = store;
  const rows = await readWatched(
    sql,
    flags.list && await listNamed(sql, flags.list),
  );
  if (rows.length === 0) {
    const others = await listNames(sql);
    log.info(
      others.length > 0
        ? `There is no list ${flags.list}, only ${others.join(", ")}`
        : `Nothing is followed yet; try ${COMMAND_PREFIX} watch add BA TSM`,
    );
  }
  const progress = await readProgress(sql);
  const historyOf = (qid: string | null) => {
    const state = progress.get(qid ?? "");
    if (!state) return null;
    if (state.problem) return `delayed: ${state.problem}`;
    if (state.progress === 1) {
      return state.views_to ? `to ${state.views_to}` : "none";
    }
    return state.progress ? `${Math.floor(state.progress * 100)}%` : "waiting";
  };
  await printRows(
    rows.map((row) => ({ ...row, history: historyOf(row.page_qid) })),
    flags.format,
    [...COLUMNS, "page_qid", "history"],
  );
}

/** Adds what it understands, even if it refuses something else. */
export async function add(things: string[], flags: Flags): Promise<void> {
  const given = things.flatMap((thing) =>
    /\/|wiki:/.test(thing)
      ? thing
      : thing.split(",").filter((one) => one.trim())
  ).map(parseThing);
  const settings = settingsForCommand();
  await using store = await openStore(settings);
  const { sql } = store;
  const scopes = await scopeEntries(sql, flags);
  requireSome([...given, ...scopes]);
  const signal = shutdownSignal();
  await using directory = new Directory({ sql, settings, signal, ...flags });
  const outcomes = [
    ...await understand(directory, given).catch(explainUnchecked),
    ...scopes.map((entry) => ({
      entry,
      understood: "its alerts and bulletins",
    })),
  ];
  const accepted = [...new Map(
    outcomes.filter((outcome) => "entry" in outcome)
      .map((one) => [`${one.entry.kind} ${one.entry.value}`, one]),
  ).values()];
  if (accepted.length > 0) {
    const list = await listNamed(sql, flags.list);
    await follow(sql, list, accepted.map(({ entry }) => entry));
    await printRows(
      accepted.map(({ entry, understood }) => ({ list, ...entry, understood })),
      flags.format,
      [...COLUMNS, "understood"],
    );
  }
  const refusals = outcomes.flatMap((one) =>
    "refusal" in one ? one.refusal : []
  );
  if (refusals.length > 0) throw new UsageError(refusals.join("\n"));
}

export async function remove(
  things: string[],
  flags: ScopeFlags & { all?: boolean },
): Promise<void> {
  const parsed = things.map(parseThing);
  await using store = await openStore(settingsForCommand());
  const { sql } = store;
  const given = [...parsed, ...await scopeEntries(sql, flags)];
  if (!flags.all) requireSome(given);
  const list = await listNamed(sql, flags.list);
  const rows = await readWatched(sql, list);
  const companies = await companiesBySymbol(
    sql,
    parsed.map((one) => one.value),
  );
  const doomed = flags.all ? rows : given.flatMap((entry) => {
    const named = rows.filter((row) => names(entry, row));
    if (named.length > 0) return named;
    // TSM also removes 2330.TW, if that is how the company was added.
    const qid = companies.get(entry.value)?.qid;
    const same = rows.filter(({ page_qid }) => page_qid === qid);
    if (same.length > 0) return same;
    throw new UsageError(
      `The list ${list} does not hold ${entry.value}, and nothing was removed; watch list shows what each holds`,
    );
  });
  for (const row of doomed) await deleteWatched(sql, row);
  await pollFollowed(sql);
  const values = [...new Set(doomed.map(({ value }) => value))];
  log.info(`Removed ${values.join(", ") || "nothing"} from the list ${list}`);
}

export async function importFile(
  path: string,
  flags: Flags & { encoding?: string },
): Promise<void> {
  const settings = settingsForCommand();
  const { positions, problems } = await readPositions(path, {
    encoding: flags.encoding,
    onWarning: (message) => log.warn(`${path}: ${message}`),
  });
  for (const { line, problem } of problems) {
    log.warn(`Line ${line} is skipped: ${problem}`);
  }
  const isSlow = !flags.offline && positions.length > SLOW_WITHOUT_CONTACT;
  if (isSlow) {
    const unhurried = !settings.WIKIDATA_RATE &&
      !hasContact(userAgent(settings));
    log.info(
      `Looking up ${positions.length} positions${
        unhurried ? ". Set WIKI_CONTACT to make that 20 times as fast" : ""
      }`,
    );
  }
  await using store = await openStore(settings);
  const { sql } = store;
  const signal = shutdownSignal();
  await using directory = new Directory({ sql, settings, signal, ...flags });
  const matches = await matchPositions(directory, positions)
    .catch(explainUnchecked);
  const entries = matches.flatMap((one) => "entry" in one ? one.entry : []);
  const rows = matches.map(({ position, ...match }) => ({
    line: position.line,
    given: position.symbol ?? position.isin ?? null,
    name: position.name || null,
    symbol: "entry" in match ? match.entry.value : null,
    company: "entry" in match ? match.entry.label : null,
    problem: "problem" in match ? match.problem : null,
  })).sort((a, b) => Number(!a.symbol) - Number(!b.symbol));
  const list = await listNamed(sql, flags.list);
  await follow(sql, list, entries);
  await printRows(rows, flags.format);
  if (entries.length === 0) throw new Error(`Nothing in ${path} was matched`);
  const missed = matches.length - entries.length;
  log.info(
    `The list ${list} follows ${entries.length} of ${matches.length} positions${
      missed > 0 ? `; ${missed} could not be matched` : ""
    }`,
  );
}
