import type { Sql } from "../../db/postgres/connect.ts";
import {
  listMarkets,
  readBars,
  saveFeedReport,
} from "../../db/feeds/markets.ts";
import type { Bar, Market } from "../../shared/domain/markets.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import type { Stage } from "../../shared/telemetry/stage.ts";
import { cleanText } from "../../shared/text/clean.ts";
import { DAY, HOUR, MINUTE, SECOND } from "../../shared/time/time.ts";
import { backoffMs, sleep } from "../../shared/async/waiting.ts";
import { type Provider, ProviderError } from "./provider.ts";
import { refreshDays, refreshMinutes } from "./refresh.ts";
import { isOpen, needsDailyBars } from "./schedule.ts";
import { twelveData } from "./twelve_data.ts";
import { yahoo } from "./yahoo.ts";

const IDLE = 10 * SECOND;
const QUIET_POLL = 15 * MINUTE;

/** A provider, and how it has been answering. */
interface Source {
  provider: Provider;
  notBefore: number;
  failures: number;
  trouble: string | null;
  /** Symbols that it does not have, which the next source is asked for. */
  lacks: Set<string>;
}

interface Job {
  source: Source;
  market: Market;
  interval: Bar["interval"];
}

/**
 * The price feed: keeps the tracked markets' daily and minute bars up to date,
 * one request at a time. `feedWorkers` runs it in the one worker that holds the
 * "prices" lock. A provider that refuses or cannot be reached is retried with
 * backoff, and the stage is marked degraded. A symbol that one provider lacks
 * is asked of the next; one that fails is retried later without holding up the
 * others. Any other error, such as the store's, is thrown from `run`.
 */
export class PriceFeed {
  #sql: Sql;
  #stage: Stage;
  #rate?: number;
  #sources: Source[];
  /** When each symbol's minute bars are next worth asking for. */
  #nextPoll = new Map<string, number>();

  constructor(
    { sql, settings, stage }: { sql: Sql; settings: Settings; stage: Stage },
  ) {
    this.#sql = sql;
    this.#stage = stage;
    this.#rate = settings.PRICES_RATE;
    const key = settings.TWELVE_DATA_KEY;
    this.#sources = [
      ...key ? [twelveData(settings.TWELVE_DATA_URL, key)] : [],
      yahoo(settings),
    ]
      .map((provider) => ({
        provider,
        notBefore: 0,
        failures: 0,
        trouble: null,
        lacks: new Set(),
      }));
  }

  async run(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      await sleep(await this.step(Date.now(), signal), signal);
    }
  }

  /** Makes the most urgent request, if one is due, and returns the milliseconds until the next step. */
  async step(now: number, signal: AbortSignal): Promise<number> {
    const markets = (await listMarkets(this.#sql)).filter((m) => m.tracked);
    const job = await this.#nextJob(markets, now);
    if (job) await this.#perform(job, markets, now, signal);
    this.#report(markets);
    if (!job) return IDLE;
    return MINUTE / (this.#rate ?? job.source.provider.requestsPerMinute);
  }

  #sourceOf(market: Market): Source | undefined {
    return this.#sources.find(({ provider, lacks }) =>
      provider.covers(market) && !lacks.has(market.symbol)
    );
  }

  /** Daily bars come first, and among equals the market that has waited longest. */
  async #nextJob(markets: Market[], now: number): Promise<Job | undefined> {
    const checked = (market: Market) => market.checked_at?.getTime() ?? 0;
    const ready = markets.toSorted((a, b) => checked(a) - checked(b)).flatMap(
      (market) => {
        const source = this.#sourceOf(market);
        const { feed_state: state } = market;
        const rest = state === "unknown"
          ? DAY
          : state === "failed"
          ? QUIET_POLL
          : 0;
        return source && source.notBefore <= now &&
            checked(market) + rest <= now
          ? { source, market }
          : [];
      },
    );
    const daily = ready.find(({ market }) => needsDailyBars(market, now));
    if (daily) return { ...daily, interval: "1d" };
    for (const { source, market } of ready) {
      const { symbol, feed_state } = market;
      const due = this.#nextPoll.get(symbol);
      if (feed_state !== "ok" || (due ?? 0) > now) continue;
      const recent = await readBars(this.#sql, {
        symbol,
        interval: "1d",
        limit: 15,
      });
      // The first poll is made even if the market is closed, to fetch what was
      // missed while the feed was not running.
      if (
        due === undefined || isOpen(market, recent.map(({ day }) => day), now)
      ) {
        return { source, market, interval: "1m" };
      }
      this.#nextPoll.set(symbol, now + MINUTE);
    }
  }

  async #perform(
    job: Job,
    markets: Market[],
    now: number,
    signal: AbortSignal,
  ): Promise<void> {
    const { source, market, interval } = job;
    const { provider } = source;
    const refresh = { sql: this.#sql, provider, market, now, signal };
    try {
      if (interval === "1d") await refreshDays(refresh);
      else {
        // A holiday or a lunch break brings nothing new, and is asked about less often.
        this.#nextPoll.set(market.symbol, now + QUIET_POLL);
        if (await refreshMinutes(refresh)) {
          this.#nextPoll.set(market.symbol, now + provider.pollInterval);
        }
      }
      Object.assign(source, { failures: 0, trouble: null });
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof ProviderError)) throw error;
      await this.#recordFailure(job, error, markets, now);
    }
  }

  async #recordFailure(
    { source, market, interval }: Job,
    { kind, message, retryAfterMs }: ProviderError,
    markets: Market[],
    now: number,
  ): Promise<void> {
    const { symbol } = market;
    const feed_detail = cleanText(message, 500);
    const checked_at = new Date(now);
    if (kind === "refused" || kind === "unreachable") {
      source.trouble = feed_detail;
      source.notBefore = now + Math.max(
        retryAfterMs ?? 0,
        backoffMs(
          ++source.failures,
          kind === "refused" ? MINUTE : 10 * SECOND,
          HOUR,
        ),
      );
      // A brief outage marks only this market, since every marked market has
      // its daily bars fetched again.
      const affected = kind === "refused" || source.failures > 2
        ? markets.filter((m) =>
          this.#sourceOf(m) === source && m.feed_state !== "unknown"
        )
        : [market];
      await saveFeedReport(this.#sql, affected.map((m) => m.symbol), {
        feed_state: kind === "refused" ? kind : "failed",
        feed_detail,
      });
      return await saveFeedReport(this.#sql, [symbol], { checked_at });
    }
    this.#stage.log.warn(`${symbol}: ${feed_detail}`);
    if (interval === "1m") this.#nextPoll.set(symbol, now + HOUR);
    else if (kind === "unknown" && source !== this.#sources.at(-1)) {
      source.lacks.add(symbol);
    } else {
      await saveFeedReport(this.#sql, [symbol], {
        feed_state: kind,
        feed_detail,
        checked_at,
      });
    }
  }

  #report(markets: Market[]): void {
    const tried = markets.filter(({ feed_state }) => feed_state !== "waiting");
    const behind = tried.filter(({ feed_state }) => feed_state !== "ok").length;
    const detail = behind === 0
      ? null
      : `${behind} of ${markets.length} markets have no fresh prices; the markets command says why`;
    const trouble = this.#sources.find((source) => source.trouble)?.trouble;
    const degraded = trouble || behind > markets.length / 2;
    this.#stage.setState(degraded ? "degraded" : "ok", trouble || detail);
  }
}
