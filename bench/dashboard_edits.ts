// Simulated edits in the shape of the real stream, made inside Postgres.
import { COUNTRY_CODES } from "../shared/domain/countries.ts";
import { DAY } from "../shared/time/time.ts";

const SYLLABLES = "ba ce di fo gu ha ke li mo nu pa re si to vu za".split(" ");
export const WORDS = SYLLABLES.flatMap((a) =>
  SYLLABLES.flatMap((b) => SYLLABLES.map((c) => c + b + a))
);

/** A thousand slots shared out by `weights`, whose remainder goes to `rest` in turn. */
function slots(weights, rest) {
  const listed = Object.entries(weights).flatMap(([name, weight]) =>
    Array(weight).fill(name)
  );
  const others = rest.filter((name) => !(name in weights));
  return Array.from(
    { length: 1000 },
    (_, i) => listed[i] ?? others[i % others.length],
  );
}

// deno-fmt-ignore
const LANGUAGES = slots({
  en: 330, de: 65, fr: 60, es: 50, ru: 45, it: 45, ja: 35, zh: 30, ar: 25, pl: 20, pt: 18, fa: 18,
  uk: 16, nl: 14, ko: 14, he: 12, vi: 12, id: 10, tr: 10, sv: 10, ca: 8, cs: 8,
}, ("af az be bg bn bs cy da el eo et eu fi ga gl hi hr hu hy is ka kk la lt lv mk ml mr ms my nn no " +
  "ro sh sk sl sq sr sw ta te th tl tt ur uz").split(" "));

// deno-fmt-ignore
export const COUNTRIES = slots({
  US: 190, GB: 70, DE: 55, FR: 55, JP: 45, IT: 40, RU: 35, IN: 30, ES: 28, CN: 22, CA: 18, BR: 16,
  PL: 16, UA: 15, AU: 14, KR: 13, IR: 10, NL: 10, TR: 9, MX: 9, SE: 9, IL: 8, ID: 8, AR: 8,
}, COUNTRY_CODES);

// deno-fmt-ignore
export const TOPICS = slots({
  politics: 380, war: 210, technology: 110, healthcare: 80, consumer: 70, disaster: 50,
  economics: 40, finance: 30, energy: 25,
}, ["crypto"]);

const SUBJECTS = WORDS.length ** 2 - 1;
/** A person makes this many edits to a page at a sitting, on average. */
const SITTING = 1.7;
/** The share of a sitting's later edits that somebody else makes, as a revert is. */
const ANSWERED = 0.12;
/** Of all edits, those of the few hours in which many people rewrite one subject. */
const STORY = { share: 0.008, edits: 120 };

/** SQL for the element of `list` at `index`. */
export const pick = (list, index) =>
  `('${JSON.stringify(list)}'::jsonb ->> (${index})::int)`;
/** SQL for a number below `range` that `value` always gets. */
export const fixed = (value, salt, range) =>
  `((hashint8((${value})::bigint * 64 + ${salt}) & 2147483647) % ${range})`;
export const word = (index) => pick(WORDS, index);

/** SQL for a subject's title. Its first word is often a common one. */
export const titleOf = (subject) => `
  initcap(${
  word(`${fixed(subject, 1, 4096)} ^ 3 / 4096 ^ 2 * 0.999`)
}) || ' ' ||
  initcap(${word(`${subject} % 4096`)}) || ' ' || ${word(`${subject} / 4096`)}`;

/** SQL for who edits what when. The chance of the nth subject falls as n^-0.55. */
function sittings(from, to, perDay) {
  const edits = perDay * (to - from) / DAY;
  const at = (offset) =>
    `to_timestamp(${from / 1000} + floor(mod((${offset})::numeric, ${
      (to - from) / 1000
    })))`;
  const moment = `random() * ${(to - from) / 1000}`;
  const stories = Math.round(edits * STORY.share / STORY.edits);
  return `
    select ${at("start + (n - 1) * pace")} as dt, subject, language,
      case when n > 1 and random() < ${ANSWERED} then floor(30000 * random() ^ 1.8)::int else person end as person,
      false as story
    from (
      select ${moment} as start, 20 + random() * 200 as pace,
        1 + floor(${SUBJECTS - 1} * random() ^ 2.22)::int as subject,
        case when random() < 0.3 then floor(random() * 1000)::int end as language,
        case when kind < 0.15 then -1 - floor(60 * random() ^ 3)
          when kind < 0.65 then floor(30000 * random() ^ 1.8)
          when kind < 0.88 then 30000 + floor(400000 * random() ^ 1.5)
          else 500000 + floor(random() * 1e8) end::int as person,
        1 + floor(ln(1 - random()) / ln(${1 - 1 / SITTING}))::int as length
      from (
        select random() as kind
        from generate_series(1, ${
    Math.round((edits - stories * STORY.edits) / SITTING)
  })
      ) as kinds
    ) as sittings, generate_series(1, length) as n
    union all
    select ${at("start + 10800 * random() ^ 2")}, subject,
      case when random() < 0.5 then floor(random() * 1000)::int end,
      (subject % 20000 + floor(90 * random() ^ 2))::int, true
    from (
      select ${moment} as start, 1 + floor(${
    SUBJECTS - 1
  } * random())::int as subject
      from generate_series(1, ${stories})
    ) as stories, generate_series(1, ${STORY.edits})`;
}

const RAW = `jsonb_build_object(
  '$schema', '/mediawiki/recentchange/1.0.0', 'title', title, 'comment', comment, 'parsedcomment', comment,
  'user', user_text, 'wiki', language || 'wiki', 'title_url', 'https://' || host || '/wiki/' || title,
  'notify_url', 'https://' || host || '/w/index.php?diff=' || revision || '&oldid=' || revision - 1,
  'meta', jsonb_build_object('id', meta_id, 'request_id', meta_id, 'dt', dt, 'domain', host,
    'uri', 'https://' || host || '/wiki/' || title, 'stream', 'mediawiki.recentchange'))`;

const COMMENT = "/* Section */ A simulated summary of the change. ".repeat(3);

/** SQL that makes the temporary table `made`: the edits from `from` up to `to`, oldest first. */
export function makeEdits(from, to, perDay) {
  return `create temporary table made on commit drop as
    select meta_id, dt, date_part('epoch', dt)::bigint as timestamp_unix, language || 'wiki' as wiki,
      host as server_name, 'https://' || host as server_url, '/w' as server_script_path, title,
      0 as namespace, case when random() < 0.03 then 'new' else 'edit' end as type, comment, user_text,
      person < 0 as bot, random() < 0.25 as minor, 20000 as old_len, 20000 + change as new_len,
      greatest(change, 0) as added, greatest(-change, 0) as removed,
      revision - 1 as rev_old, revision as rev_new,
      case when place < 980 then 'Q' || subject end as page_qid,
      country as page_country_code,
      case when country is null then '{}' when place < 25 and other <> country then array[country, other]
        else array[country] end as page_country_codes,
      case when country is not null then 'P17' end as geo_method,
      case when country is not null then 100 end as geo_confidence,
      case when place < 250 then ${
    fixed("subject", 2, 120)
  } - 50 end as page_lat,
      case when place < 250 then ${
    fixed("subject", 3, 360)
  } - 180 end as page_lon,
      case when topic is null then '{}' when place % 10 = 0 and topic <> 'politics'
        then array[topic, 'politics'] else array[topic] end as topics,
      case when country is not null and topic is not null then ${RAW} end as raw,
      case when place < 980 then 'done' else 'no-item' end as lookup, dt as stored_at, story
    from (
      select *, language || '.wikipedia.org' as host,
        case when language in ('ru', 'uk') then translate(name, 'abcdefghiklmnoprstuvz', 'абцдефгхиклмнопрстувз')
          else name end as title,
        case when place < 650 then ${
    pick(COUNTRIES, fixed("subject", 4, 1000))
  } end as country,
        case when place < 25 then ${
    pick(COUNTRIES, fixed("subject", 5, 1000))
  } end as other
      from (
        select dt, subject, person, story, gen_random_uuid()::text as meta_id,
          ${
    pick(LANGUAGES, `coalesce(language, ${fixed("subject", 6, 1000)})`)
  } as language,
          ${titleOf("subject")} as name, ${fixed("subject", 7, 1000)} as place,
          case when ${fixed("subject", 8, 100)} < 19 then ${
    pick(TOPICS, fixed("subject", 9, 1000))
  } end as topic,
          case when person < 0 then 'Bot' || person when person >= 500000 then '~2026-' || person
            else 'Editor ' || person end as user_text,
          left('${COMMENT}', (random() ^ 2 * 140)::int) as comment,
          (3000 * (random() - 0.42) ^ 3)::int as change,
          (date_part('epoch', dt) * 100 + random() * 99)::bigint as revision
        from (${sittings(from, to, perDay)} order by 1) as edits offset 0
      ) as named offset 0
    ) as placed`;
}
