import type { Sql } from "../../db/postgres/connect.ts";
import { readBars } from "../../db/feeds/bars.ts";
import { listMarkets, saveFeedReport } from "../../db/feeds/markets.ts";
import type { Bar, Market } from "../../shared/domain/markets.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import type { Stage } from "../../shared/telemetry/stage.ts";
import { cleanText } from "../../shared/text/clean.ts";
import { DAY, HOUR, MINUTE, SECOND } from "../../shared/time/time.ts";
import { sleep } from "../../shared/async/waiting.ts";
import { NamedShares } from "./named.ts";
import { ProviderError } from "./provider.ts";
import { refreshDays, refreshMinutes } from "./refresh.ts";
import { isInTheNews, isOpen, isWanted, needsDailyBars } from "./schedule.ts";
import { rest, type Source, sourceFor, sourcesOf } from "./sources.ts";
import { reviewBenchmark } from "./stand_ins.ts";

const IDLE = 10 * SECOND;
const QUIET_POLL = 15 * MINUTE;
/** How long a market waits after its last check, by what that found. */
const RESTS: Partial<Record<Market["feed_state"], number>> = {
  unknown: DAY,
  failed: QUIET_POLL,
};

interface Job {
  source: Source;
  market: Market;
  interval: Bar["interval"];
}

/**
 * The price feed: keeps the daily and minute bars of tracked markets, and of shares that alerts
 * and bulletins name, up to date. It makes one request at a time, at a rate that does not grow with
 * their number. `feedWorkers` runs it in the one worker that holds the "prices" lock.
 *
 * A provider that refuses or cannot be reached is retried with backoff, the next is asked
 * meanwhile, and the stage is marked degraded. A symbol that fails is retried later without holding
 * up the others. Any other error, such as the store's, is thrown from `run`.
 */
export class PriceFeed {
  #sql: Sql;
  #stage: Stage;
  #rate?: number;
  #sources: Source[];
  #named = new NamedShares();
  /** When each symbol's minute bars are next worth asking for. */
  #nextPoll = new Map<string, number>();
  /** Symbols whose last request for minute bars failed. */
  #withoutMinutes = new Set<string>();
  /** The dates of each symbol's latest closes, which show its trading week. */
  #recentDays = new Map<string, string[]>();

  constructor(
    { sql, settings, stage }: { sql: Sql; settings: Settings; stage: Stage },
  ) {
    this.#sql = sql;
    this.#stage = stage;
    this.#rate = settings.PRICES_RATE;
    this.#sources = sourcesOf(settings);
  }

  async run(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      await sleep(await this.step(Date.now(), signal), signal);
    }
  }

  /** Makes the most urgent request, if one is due, and returns the milliseconds until the next step. */
  async step(now: number, signal: AbortSignal): Promise<number> {
    let all = await listMarkets(this.#sql);
    if (await this.#named.mark(this.#sql, all)) {
      all = await listMarkets(this.#sql);
    }
    const markets = all.filter((market) => isWanted(market, now));
    const job = await this.#nextJob(markets, now);
    if (job) await this.#perform(job, markets, now, signal);
    this.#report(markets.filter(({ tracked }) => tracked));
    if (!job) return IDLE;
    return MINUTE / (this.#rate ?? job.source.provider.requestsPerMinute);
  }

  /** Shares in the news come first, then daily bars, and among equals the market that has waited longest. */
  async #nextJob(markets: Market[], now: number): Promise<Job | undefined> {
    const checked = (market: Market) => market.checked_at?.getTime() ?? 0;
    const ready = markets.toSorted((a, b) =>
      checked(a) - checked(b) || Number(b.tracked) - Number(a.tracked)
    ).flatMap((market) => {
      const source = sourceFor(this.#sources, market, now);
      const isRested = checked(market) + (RESTS[market.feed_state] ?? 0) <= now;
      return source && isRested ? { source, market } : [];
    });
    // Those in the news wait their turn after one poll, so that they cannot crowd out the rest.
    const urgent = ready.filter(({ market }) =>
      isInTheNews(market, now) &&
      (checked(market) < +market.named_at! ||
        !this.#nextPoll.has(market.symbol))
    );
    for (const group of [urgent, ready]) {
      const daily = group.find(({ market }) => needsDailyBars(market, now));
      if (daily) return { ...daily, interval: "1d" };
      for (const one of group) {
        if (await this.#needsMinutes(one.market, now)) {
          return { ...one, interval: "1m" };
        }
      }
    }
  }

  async #needsMinutes(market: Market, now: number): Promise<boolean> {
    const { symbol, feed_state, tracked } = market;
    const due = this.#nextPoll.get(symbol);
    if (feed_state !== "ok" || (due ?? 0) > now) return false;
    if (!tracked && !isInTheNews(market, now)) return false;
    // The first poll is made even if the market is closed, to fetch what was
    // missed while the feed was not running.
    if (due === undefined) return true;
    const days = this.#recentDays.get(symbol) ??
      (await readBars(this.#sql, { symbol, interval: "1d", limit: 15 }))
        .map(({ day }) => day);
    this.#recentDays.set(symbol, days);
    if (isOpen(market, days, now)) return true;
    this.#nextPoll.set(symbol, now + MINUTE);
    return false;
  }

  async #perform(
    job: Job,
    markets: Market[],
    now: number,
    signal: AbortSignal,
  ): Promise<void> {
    const { source, market, interval } = job;
    const { provider } = source;
    const { symbol } = market;
    const refresh = { sql: this.#sql, provider, market, now, signal };
    try {
      if (interval === "1d") {
        const isLast = source === this.#sources.at(-1);
        for (const doubt of await refreshDays(refresh, isLast)) {
          this.#stage.log.warn(`${symbol}: ${doubt}`);
        }
        this.#recentDays.delete(symbol);
      } else {
        // A holiday or a lunch break brings nothing new, and is asked about less often.
        this.#nextPoll.set(symbol, now + QUIET_POLL);
        if (await refreshMinutes(refresh)) {
          this.#nextPoll.set(symbol, now + provider.pollInterval);
        }
        this.#withoutMinutes.delete(symbol);
      }
      Object.assign(source, { failures: 0, trouble: null });
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof ProviderError)) throw error;
      if (error.kind === "refused" || error.kind === "unreachable") {
        await this.#providerFailed(job, error, markets, now);
      } else await this.#symbolFailed(job, error, now);
    }
    if (interval === "1d") await reviewBenchmark(this.#sql, market);
  }

  async #providerFailed(
    { source, market }: Job,
    error: ProviderError,
    markets: Market[],
    now: number,
  ): Promise<void> {
    const feed_detail = cleanText(error.message, 500);
    if (source.trouble !== feed_detail) this.#stage.log.warn(feed_detail);
    source.trouble = feed_detail;
    rest(source, error, now);
    if (sourceFor(this.#sources, market, now)) {
      return void this.#nextPoll.delete(market.symbol);
    }
    // A brief outage marks only this market, since every marked market has
    // its daily bars fetched again.
    const isRefused = error.kind === "refused";
    const affected = isRefused || source.failures > 2
      ? markets.filter((m) =>
        !sourceFor(this.#sources, m, now) && m.feed_state !== "unknown"
      )
      : [];
    const symbols = [market, ...affected].map(({ symbol }) => symbol);
    await saveFeedReport(this.#sql, symbols, {
      feed_state: isRefused ? "refused" : "failed",
      feed_detail,
    });
    await saveFeedReport(this.#sql, [market.symbol], {
      checked_at: new Date(now),
    });
  }

  async #symbolFailed(
    { source, market: { symbol }, interval }: Job,
    { kind, message }: ProviderError,
    now: number,
  ): Promise<void> {
    const feed_detail = cleanText(message, 500);
    this.#stage.log.warn(`${symbol}: ${feed_detail}`);
    if (source !== this.#sources.at(-1)) {
      source.lacks.add(symbol);
      this.#nextPoll.delete(symbol);
    } else if (interval === "1m") {
      this.#nextPoll.set(symbol, now + HOUR);
      this.#withoutMinutes.add(symbol);
    } else {
      await saveFeedReport(this.#sql, [symbol], {
        feed_state: kind === "unknown" ? kind : "failed",
        feed_detail,
        checked_at: new Date(now),
      });
    }
  }

  #report(markets: Market[]): void {
    const tried = markets.filter(({ feed_state }) => feed_state !== "waiting");
    const behind = tried.filter(({ feed_state }) => feed_state !== "ok").length;
    const slow =
      markets.filter((m) => this.#withoutMinutes.has(m.symbol)).length;
    const detail = [
      behind > 0 &&
      `${behind} of ${markets.length} markets have no fresh prices; the markets command says why`,
      slow > 0 &&
      `${slow} of ${markets.length} markets have no minute prices; the log says why`,
    ].filter(Boolean).join(". ") || null;
    const trouble = this.#sources.findLast((source) => source.trouble)?.trouble;
    const degraded = trouble || Math.max(behind, slow) > markets.length / 2;
    this.#stage.setState(degraded ? "degraded" : "ok", trouble || detail);
  }
}
