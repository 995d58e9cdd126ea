import { formatNumber } from "../../client/format.ts";
import { Move } from "../Figures.tsx";
import { addressOf } from "../Links.tsx";
import type { Board } from "./board.ts";

/** Oil, gas, gold and Bitcoin, which belong to no country and so are not on the map. */
export function Prices({ overview: { commodities } }: Board) {
  if (commodities.length === 0) return null;
  return (
    <ul class="prices" aria-label="Prices, against the close before">
      {commodities.map(({ symbol, name, label, price, change, day }) => (
        <li key={symbol}>
          <a
            href={addressOf("/markets", { symbol })}
            title={`${name}, on ${day}`}
          >
            {label} <b>{formatNumber(price)}</b> <Move change={change} />
          </a>
        </li>
      ))}
    </ul>
  );
}
