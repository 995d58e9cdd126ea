import { countryName } from "../../../shared/domain/countries.ts";

export function CountryLinks({ codes }: { codes: string[] }) {
  if (codes.length === 0) return <span class="muted">–</span>;
  return (
    <>
      {codes.map((code, i) => (
        <span key={code}>
          {i > 0 && ", "}
          <a href={`/countries/${code}`}>{countryName(code)}</a>
        </span>
      ))}
    </>
  );
}
