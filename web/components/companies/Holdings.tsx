import { revisionUrl } from "../../../shared/domain/addition.ts";
import { DAY } from "../../../shared/time/time.ts";
import { formatCount, formatEdits } from "../../client/format.ts";
import type { Holding } from "../../server/companies/holdings.ts";
import { Move } from "../Figures.tsx";
import { Badge } from "../State.tsx";
import { companyAddress } from "../Tickers.tsx";
import { ReaderBars } from "./ReaderBars.tsx";
import { AlertStory, BulletinStory } from "./Stories.tsx";
import { formatMultiple, formatPrice } from "./words.ts";

const STILL_NEWS = 7 * DAY;

function Price({ symbol, market }: Holding) {
  if (!market || market.price === null) {
    const refused = market && !["ok", "waiting"].includes(market.feed_state);
    return (
      <p class="holding-price note">{refused ? "No price" : "No price yet"}</p>
    );
  }
  const remark = [
    market.symbol !== symbol && `as ${market.symbol}`,
    market.stale && `on ${market.day}`,
  ].filter(Boolean).join(", ");
  return (
    <p class="holding-price">
      <span>
        {formatPrice(market.price)} <small>{market.currency}</small>
      </span>
      <Move change={market.change} />
      {remark && <small>{remark}</small>}
    </p>
  );
}

function Readers(holding: Holding) {
  const { recent_views, usual_views, views_day, progress, problem } = holding;
  const views = recent_views.at(-1);
  if (views === undefined) {
    return progress === null || progress === 1 ? null : (
      <span>
        {problem
          ? "History delayed"
          : `Fetching history, ${Math.floor(progress * 100)}%`}
      </span>
    );
  }
  const isOld = Date.now() - Date.parse(views_day ?? "") > 4 * DAY;
  return (
    <span>
      {formatCount(views)} readers
      {usual_views !== null && `, ${formatMultiple(views, usual_views)} usual`}
      {isOld && `, on ${views_day}`}
    </span>
  );
}

function Latest({ bulletin, alert, unusual, company, market }: Holding) {
  const qid = company?.qid;
  const alertAt = Date.parse(alert?.detected_at ?? "");
  const isHeadline = alert && bulletin?.standing &&
    alert.headline_detail?.url === revisionUrl(bulletin);
  const showsAlert = alert &&
    (!bulletin || isHeadline || alert.open ||
      alertAt > Date.parse(bulletin.dt));
  if (!bulletin && !alert && !unusual) {
    return (
      <p class={`holding-news note ${company || market ? "is-quiet" : ""}`}>
        {company || market
          ? "No news yet"
          : "This store has not met it yet. Storing the list looks it up."}
      </p>
    );
  }
  return (
    <div class="holding-news">
      {showsAlert && <AlertStory brief at={alertAt} {...{ alert, qid }} />}
      {bulletin && !isHeadline && (
        <BulletinStory
          brief
          at={Date.parse(bulletin.dt)}
          {...{ bulletin, qid }}
        />
      )}
      {unusual && (
        <p class="told-head">
          <Badge
            tone={Date.now() - Date.parse(unusual.day) < STILL_NEWS
              ? "surge"
              : "plain"}
          >
            Unusual readership
          </Badge>
          <span>
            {formatCount(unusual.views)} readers on{" "}
            <time dateTime={unusual.day}>{unusual.day}</time>,{" "}
            {formatMultiple(unusual.views, unusual.usual_views)} the usual
          </span>
        </p>
      )}
    </div>
  );
}

function Row({ holding }: { holding: Holding }) {
  const { symbol, company, market, recent_views, edits } = holding;
  return (
    <li class="holding">
      <p class="holding-name">
        {company || market
          ? <a href={companyAddress(symbol)}>{symbol}</a>
          : <strong>{symbol}</strong>}
        <bdi>{company?.name ?? market?.name}</bdi>
      </p>
      <Price {...holding} />
      <div class="holding-attention">
        {recent_views.length > 0 && (
          <ReaderBars views={recent_views} usual={holding.usual_views} />
        )}
        <p class="note">
          <Readers {...holding} />
          {edits > 0 && <span>{formatEdits(edits)} in 24 h</span>}
        </p>
      </div>
      <Latest {...holding} />
    </li>
  );
}

/** One row for each holding: its price, its attention and its latest news. */
export function Holdings({ holdings }: { holdings: Holding[] }) {
  return (
    <div class="holdings">
      <div class="holding holdings-head note" aria-hidden="true">
        <span>Holding</span>
        <span class="holding-price">Price and day's move</span>
        <span>Attention on Wikipedia</span>
        <span>Latest</span>
      </div>
      <ol>
        {holdings.map((one) => <Row key={one.symbol} holding={one} />)}
      </ol>
    </div>
  );
}
