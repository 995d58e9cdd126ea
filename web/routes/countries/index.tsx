import { COUNTRIES } from "../../components/CountrySelect.tsx";
import { Page } from "../../components/Page.tsx";
import { pageHandler } from "../../server/http/page.ts";

export const handler = pageHandler(
  { title: "Countries", styles: ["/analysis.css"], query: {} },
  () => Promise.resolve(null),
);

export default function CountriesPage() {
  return (
    <Page
      title="Countries"
      lead="Choose one for its edits beside its news and its market, its alerts, and a report to download."
    >
      <ul class="panel country-index">
        {COUNTRIES.map(([code, name]) => (
          <li key={code}>
            <a href={`/countries/${code}`}>{name}</a>
          </li>
        ))}
      </ul>
    </Page>
  );
}
