import type { MarketMove } from "../../../db/feeds/latest_moves.ts";
import { decimal } from "../../../outputs/report/format.ts";
import { CountryLinks } from "../articles/CountryLinks.tsx";
import { HowToFill } from "../HowToFill.tsx";
import { DataTable } from "../DataTable.tsx";
import { Move } from "../Figures.tsx";
import { Panel } from "../Panel.tsx";
import { Badge, State } from "../State.tsx";

export function Moves(
  { moves, addressFor }: {
    moves: MarketMove[];
    addressFor(symbol: string): string;
  },
) {
  return (
    <Panel title="Latest prices" note="Each against the close before">
      <DataTable
        name="Latest prices"
        rows={moves}
        columns={[
          {
            key: "name",
            label: "Market",
            render: ({ symbol, name, stale, doubt }) => (
              <>
                <a class="long" href={addressFor(symbol)}>
                  <bdi>{name}</bdi>
                </a>{" "}
                {stale && <Badge tone="caution">Stale</Badge>}
                {doubt && <p class="note">Doubted: {doubt}</p>}
              </>
            ),
          },
          { key: "symbol", label: "Symbol", optional: true },
          {
            key: "country_code",
            label: "Country",
            optional: true,
            render: ({ country_code }) => (
              <CountryLinks codes={country_code ? [country_code] : []} />
            ),
          },
          {
            key: "price",
            label: "Price",
            render: ({ price }) =>
              decimal(price, Math.abs(price ?? 0) < 10 ? 4 : 2),
          },
          {
            key: "change",
            label: "Change",
            render: ({ change }) => <Move change={change} />,
          },
          { key: "priced_at", label: "As of", numeric: true, optional: true },
        ]}
        empty={
          <State title="No prices are stored.">
            <HowToFill what="prices" />
          </State>
        }
      />
    </Panel>
  );
}
