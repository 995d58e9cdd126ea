import { formatTime } from "../../client/clock.ts";
import type { Connection } from "../../client/follow.ts";
import { formatCount, formatShort } from "../../client/format.ts";
import { type Level, type Period, unusualness } from "../../client/overview.ts";
import type { Place } from "../../client/places.ts";
import { useZone } from "../../client/preferences.ts";
import { type Shading, shadingOf } from "../../client/scale.ts";
import { countriesOf, valuesOf } from "../../client/scope.ts";
import { historyAddress, PERIODS } from "../../client/view.ts";
import { Swatch } from "../charts/Legend.tsx";
import { PictureButton } from "../charts/PictureButton.tsx";
import { DownloadButtons } from "../DownloadButtons.tsx";
import { Move } from "../Figures.tsx";
import { Badge } from "../State.tsx";
import { type Board, topicLabel } from "./board.ts";
import { Arrow } from "./MapMarks.tsx";
import { PeriodNotes, PlacedNote } from "./PeriodNotes.tsx";
import { TimeSlider } from "./TimeSlider.tsx";
import { ViewLink } from "./ViewLink.tsx";
import { WorldMap } from "./WorldMap.tsx";

const MOST_NAMED = 5;

const STATES = {
  live: ["good", "Live"],
  past: ["caution", "Not live"],
  replay: ["surge", "Replay"],
  waiting: ["plain", "Waiting"],
  lost: ["fault", "Disconnected"],
} as const;

function headingOf(period: Period | null): string {
  if (!period) return "No edits stored yet";
  if (period.shortened) return "Shortened period";
  const lead = { live: "Last", past: "Latest stored", replay: "An earlier" };
  return `${lead[period.kind]} ${PERIODS[period.name].label}`;
}

function MapLegend({ by, breaks, quoted }: Shading & { quoted: boolean }) {
  const counting = by === "count";
  return (
    <div class="legend">
      <span>{counting ? "Edits" : "Unusualness, in standard deviations"}</span>
      <ul class="keys ramp">
        {[0, ...breaks].map((lowest, shade) => (
          <li key={shade}>
            <Swatch look={`${counting ? "shade" : "heat"}-${shade}`} />
            {shade > 0 ? `${formatShort(lowest)}+` : counting ? "0" : "usual"}
          </li>
        ))}
      </ul>
      <ul class="keys">
        <li>
          <svg
            class="swatch"
            width="14"
            height="14"
            viewBox="-7 -7 14 14"
            aria-hidden="true"
          >
            <circle class="ring" r="5.5" />
          </svg>
          Open alert
        </li>
        <li>
          {[1, -1].map((way) => (
            <svg
              key={way}
              class="swatch"
              width="10"
              height="14"
              viewBox="-5 -7 10 14"
              aria-hidden="true"
            >
              <Arrow change={way * 0.007} />
            </svg>
          ))}
          {quoted
            ? "Index since the close before"
            : "No market prices for this time"}
        </li>
      </ul>
    </div>
  );
}

function Reading({ level }: { level: Level | undefined }) {
  const z = unusualness(level);
  return (
    <>
      <p>
        Edits <b>{formatCount(level?.edits ?? 0)}</b>
      </p>
      {level?.normal && z !== null && (
        <>
          <p>
            By people <b>{formatCount(level.human)}</b>
          </p>
          <p>
            Normal <b>{formatCount(Math.round(level.normal[0]))}</b>
          </p>
          <p>
            Unusualness <b>{z.toFixed(1).replace("-", "−")} σ</b>
          </p>
        </>
      )}
    </>
  );
}

/** The map, with what it covers above it and the time slider below. */
export function Atlas(
  { places, connection, ...board }: Board & {
    places: Place[];
    connection: Connection;
  },
) {
  const { overview, view, go, names } = board;
  const { period, levels, quotes, comparable } = overview;
  const zone = useZone();
  const shading = shadingOf(
    view.shade || !comparable ? "count" : "unusualness",
    places.flatMap(({ code }) => levels[code] ?? []),
  );
  const ranked = places.filter((place) => place.centre).sort((a, b) =>
    shading.valueOf(levels[b.code]) - shading.valueOf(levels[a.code])
  );
  const chosen = countriesOf(view) ?? [];
  const topics = valuesOf(view.topic) ?? [];
  const total = (chosen.length > 0 ? chosen : ["*"])
    .reduce((sum, code) => sum + (levels[code]?.edits ?? 0), 0);
  const unwatched = !period?.watched;
  const open = overview.alerts.filter((a) => a.open && a.kind !== "dispute");
  const alerted = open.flatMap((alert) => alert.country_codes);
  const leading = ranked.slice(0, MOST_NAMED).map(({ code }) => code)
    .filter((code) =>
      shading.valueOf(levels[code]) >= (shading.breaks[2] ?? 0)
    );
  const [tone, state] =
    STATES[connection === "lost" ? "lost" : period?.kind ?? "waiting"];
  const scope = [
    topics.map((key) => topicLabel(board.topics, key)).join(", "),
    (topics.length > 1 || chosen.length > 1) &&
    "an edit on two of them counts twice",
    view.language && `${view.language}.wikipedia`,
    view.bots && "no bots",
    period?.kind === "live" &&
    `since ${formatTime(period.from, "minute", zone)}`,
    period && period.kind !== "live" &&
    `${formatTime(period.from, "minute", zone).slice(0, 16)} to ${
      formatTime(period.to, "minute", zone)
    }`,
  ].filter(Boolean).join(" · ");
  const rows = () =>
    ranked.filter(({ code }) => !unwatched && (levels[code] || quotes[code]))
      .map(({ code, name }) => ({
        country_code: code,
        country: name,
        topic: view.topic ?? "all",
        from: period?.from,
        to: period?.to,
        edits: levels[code]?.edits ?? 0,
        human_edits: levels[code]?.human ?? 0,
        expected: levels[code]?.normal?.[0] ?? null,
        unusualness: unusualness(levels[code]),
        symbol: quotes[code]?.symbol ?? null,
        change: quotes[code]?.change ?? null,
      }));

  return (
    <section class="panel atlas" aria-label="Attention by country">
      <figure>
        <figcaption class="period">
          <h2>{headingOf(period)}</h2>
          <Badge tone={tone}>{state}</Badge>
          {!unwatched && (
            <span class="total">
              <b>{formatCount(total)}</b> {total === 1 ? "edit" : "edits"}
              {chosen.length > 1
                ? ` on ${chosen.length} countries`
                : chosen.map((code) => ` on ${names.get(code)}`)}
            </span>
          )}
          <span class="note">{scope}</span>
          <span class="actions">
            {comparable && (
              <span class="chips">
                <ViewLink
                  {...{ view, go }}
                  change={{ shade: undefined }}
                  current={!view.shade}
                >
                  Unusual
                </ViewLink>
                <ViewLink
                  {...{ view, go }}
                  change={{ shade: "count" }}
                  current={!!view.shade}
                >
                  Counts
                </ViewLink>
              </span>
            )}
          </span>
        </figcaption>
        <PeriodNotes {...{ overview, view, connection }} />
        <WorldMap
          places={ranked}
          classOf={(code) =>
            unwatched ? "unknown" : shading.classOf(levels[code])}
          hrefOf={(code) => historyAddress(code, view)}
          describe={({ code, name }) => (
            <>
              <strong>{name}</strong>
              {unwatched ? <p>No data</p> : <Reading level={levels[code]} />}
              {quotes[code] && (
                <p>
                  {quotes[code].name}, {quotes[code].day}
                  <b>
                    <Move change={quotes[code].change} />
                  </b>
                </p>
              )}
              {open.filter((a) => a.country_codes.includes(code)).slice(0, 3)
                .map(
                  (a) => (
                    <p key={a.id}>
                      Alert <b dir="auto">{a.title}</b>
                    </p>
                  ),
                )}
            </>
          )}
          quotes={quotes}
          alerted={new Set(alerted)}
          notable={new Set([
            ...alerted,
            ...leading,
            ...valuesOf(view.country) ?? [],
          ])}
          chosen={chosen}
          camera={view.map}
          onCamera={(map) => go({ map }, "replace")}
        />
        <div class="map-foot">
          <MapLegend {...shading} quoted={Object.keys(quotes).length > 0} />
          <PlacedNote placed={overview.placed} />
          <span class="actions">
            <DownloadButtons name="Map" rows={rows} />
            <PictureButton name="Map" />
          </span>
        </div>
      </figure>
      {period && overview.timeline && (
        <TimeSlider {...board} period={period} timeline={overview.timeline} />
      )}
    </section>
  );
}
