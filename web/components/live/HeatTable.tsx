import { formatCount, formatShort } from "../../client/format.ts";
import { type Level, unusualness } from "../../client/overview.ts";
import { shadingOf } from "../../client/scale.ts";
import { valuesOf } from "../../client/scope.ts";
import { historyAddress } from "../../client/view.ts";
import { Command } from "../Command.tsx";
import { DownloadButtons } from "../DownloadButtons.tsx";
import { Move } from "../Figures.tsx";
import { Panel } from "../Panel.tsx";
import { State } from "../State.tsx";
import type { Board } from "./board.ts";

/** At most four characters. */
const cellCount = (edits: number) =>
  formatShort(edits < 1000 ? edits : Number(edits.toPrecision(2)));

function describe({ edits, human, normal }: Level): string {
  return `${formatCount(edits)} edits` +
    (normal ? `, ${formatCount(human)} by people; normal is ${normal[0]}` : "");
}

export function HeatTable({ overview, view, names, topics }: Board) {
  const { heat, quotes, comparable } = overview;
  const columns = [{ key: "all", label: "All" }, ...topics];
  const shading = shadingOf(
    view.shade || !comparable ? "count" : "unusualness",
    heat.flatMap(([, levels]) => Object.values(levels)),
  );
  const rows = () =>
    heat.flatMap(([code, levels]) =>
      columns.map(({ key }) => ({
        country_code: code,
        topic: key,
        edits: levels[key]?.edits ?? 0,
        human_edits: levels[key]?.human ?? 0,
        expected: levels[key]?.normal?.[0] ?? null,
        unusualness: unusualness(levels[key]),
      }))
    );
  return (
    <Panel
      title="Countries by topic"
      class="heat"
      note={shading.by === "count" ? "Edits" : "Edits, coloured by unusualness"}
      actions={heat.length > 0 && (
        <DownloadButtons name="Countries by topic" rows={rows} />
      )}
    >
      {heat.length === 0 || !overview.period?.watched
        ? (
          <State title="No edit in this period has a country.">
            {overview.period?.kind === "live"
              ? "Wikidata supplies an article's country, usually within seconds."
              : !!overview.placed?.waiting && (
                <>
                  They wait for Wikidata, which <Command>start</Command> asks.
                </>
              )}
          </State>
        )
        : (
          <div class="scroller">
            <table>
              <thead>
                <tr>
                  <th scope="col">Country</th>
                  {columns.map(({ key, label }) => (
                    <th key={key} scope="col" class="topic">
                      <span
                        class={valuesOf(view.topic)?.includes(key)
                          ? "chosen"
                          : undefined}
                      >
                        {label}
                      </span>
                    </th>
                  ))}
                  <th scope="col" class="number optional">Index</th>
                </tr>
              </thead>
              <tbody>
                {heat.map(([code, levels]) => (
                  <tr key={code}>
                    <th scope="row">
                      <a href={historyAddress(code, view)}>
                        {names.get(code) ?? code}
                      </a>
                    </th>
                    {columns.map(({ key }) => (
                      <td
                        key={key}
                        class={`cell ${shading.classOf(levels[key])}`}
                      >
                        {levels[key]?.edits
                          ? (
                            <a
                              href={historyAddress(code, {
                                ...view,
                                topic: key === "all" ? undefined : key,
                              })}
                              title={describe(levels[key])}
                              tabIndex={-1}
                            >
                              {cellCount(levels[key].edits)}
                            </a>
                          )
                          : <span class="unseen">0</span>}
                      </td>
                    ))}
                    <td class="number optional">
                      <Move change={quotes[code]?.change ?? null} />
                    </td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        )}
    </Panel>
  );
}
