import leven from "leven";
import { SETTING_NAMES } from "../../shared/settings/settings.ts";
import { type Finding, warning } from "./finding.ts";

/**
 * The settings checked for typos. Names like DATABASE_URL or PORT are too close to other programs'
 * variables.
 */
const OURS = SETTING_NAMES.filter((name) =>
  /^(EDITWIRE_|KAFKA_|WIKI|PG_)/.test(name)
);
/** Postgres's own variables, such as PGHOST, which the driver reads. */
const LIBPQ = /^PG[A-Z]+$/;
const MOST_TYPOS = 2;

/**
 * The setting that `name` is a few typos away from, or that it spells out, as PG_PASSWORD does
 * PG_PASS.
 */
function settingMeant(name: string): string | undefined {
  const typed = name.toUpperCase();
  const [nearest] = OURS.filter((known) => leven(typed, known) <= MOST_TYPOS)
    .sort((a, b) => leven(typed, a) - leven(typed, b));
  return nearest ??
    OURS.find((known) =>
      typed.startsWith(known) && /^_?[A-Z]+$/.test(typed.slice(known.length))
    );
}

/** Warns of each variable that is no setting but looks like one. */
export function checkSpelling(names: string[]): Finding[] {
  const known = new Set<string>(SETTING_NAMES);
  return names.filter((name) => !known.has(name) && !LIBPQ.test(name)).sort()
    .flatMap((name) => {
      const meant = settingMeant(name);
      if (!meant) return [];
      return warning(
        "spelling",
        `${name} is not a setting, and is ignored`,
        `If you meant ${meant}, rename it.`,
      );
    });
}
