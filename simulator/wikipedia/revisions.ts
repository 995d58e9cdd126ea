// `prop=revisions` of the Action API, in `formatversion=2`.
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import type { HeldPage, SimulatedPages, SimulatedRevision } from "./pages.ts";

export const MOST_IDS = 50;
const MOST_WITHOUT_CONTENT = 500;

/** What the API answers with status 200 and an `error` member. */
export class ApiRefusal extends Error {
  constructor(readonly code: string, info: string) {
    super(info);
  }
}

export function valuesOf(query: URLSearchParams, name: string): string[] {
  const values = query.get(name)?.split("|") ?? [];
  if (values.length <= MOST_IDS) return values;
  throw new ApiRefusal("toomanyvalues", `Too many values for "${name}".`);
}

function propertiesOf(query: URLSearchParams): string[] {
  return (query.get("rvprop") ?? "ids|timestamp|flags|comment|user").split("|");
}

const timeOf = ({ time }: SimulatedRevision): number => +new Date(time ?? 0);

function describe(revision: SimulatedRevision, wanted: string[]): object {
  const { text = "", hidden = [], user = "Example", comment = "" } = revision;
  const content = (): string => typeof text === "string" ? text : text();
  const members: Record<string, () => object> = {
    ids: () => ({ revid: revision.id, parentid: revision.parentId }),
    flags: () => ({ minor: false }),
    timestamp: () => ({
      timestamp: new Date(timeOf(revision)).toISOString().slice(0, 19) + "Z",
    }),
    size: () => ({ size: revision.size ?? Buffer.byteLength(content()) }),
    tags: () => ({ tags: revision.tags ?? [] }),
    user: () =>
      hidden.includes("user")
        ? { userhidden: true }
        : { user, .../^[\d.]+$|:/.test(user) && { anon: true } },
    comment: () =>
      hidden.includes("comment") ? { commenthidden: true } : { comment },
    sha1: () =>
      hidden.includes("text")
        ? { sha1hidden: true }
        : { sha1: createHash("sha1").update(content()).digest("hex") },
    content: () => ({
      slots: {
        main: hidden.includes("text")
          ? { texthidden: true }
          : { contentmodel: "wikitext", content: content() },
      },
    }),
  };
  return Object.assign({}, ...wanted.map((name) => members[name]?.()));
}

export function headOf({ id, title }: HeldPage): object {
  return { pageid: id, ns: 0, title };
}

/** The answer for `revids`, which stops at `mostBytes` and says where to go on. */
export function revisionsById(
  pages: SimulatedPages,
  wiki: string,
  query: URLSearchParams,
  mostBytes: number,
): object {
  if (query.has("rvlimit") || query.has("rvend") || query.has("titles")) {
    throw new ApiRefusal("invalidparammix", "These cannot go with revids.");
  }
  const ids = [...new Set(valuesOf(query, "revids").map(Number))]
    .sort((a, b) => a - b);
  const bad = ids.filter((id) => !pages.revision(wiki, id));
  const listed = new Map<HeldPage, object[]>();
  let bytes = 0;
  let next: number | undefined;
  for (const id of ids.filter((id) => id >= Number(query.get("rvcontinue")))) {
    const found = pages.revision(wiki, id);
    if (!found) continue;
    const described = describe(found[1], propertiesOf(query));
    bytes += JSON.stringify(described).length;
    if (bytes > mostBytes && listed.size > 0) {
      next = id;
      break;
    }
    listed.set(found[0], [...listed.get(found[0]) ?? [], described]);
  }
  return {
    ...next
      ? { continue: { rvcontinue: String(next), continue: "||" } }
      : { batchcomplete: true },
    query: {
      ...bad.length > 0 && {
        badrevids: Object.fromEntries(
          bad.map((revid) => [revid, { revid, missing: true }]),
        ),
      },
      ...listed.size > 0 && {
        pages: [...listed].map(([page, revisions]) => ({
          ...headOf(page),
          revisions,
        })),
      },
    },
  };
}

/** One page's revisions, the newest first unless `rvdir=newer`, and the id that would come next. */
export function historyOf(
  page: HeldPage,
  query: URLSearchParams,
): { revisions: object[]; next?: number } {
  const wanted = propertiesOf(query);
  const most = wanted.includes("content") ? MOST_IDS : MOST_WITHOUT_CONTENT;
  const asked = query.get("rvlimit") ??
    (query.has("rvstart") || query.has("rvend") ? "10" : "1");
  const limit = Math.min(Number(asked) || most, most);
  const isForward = query.get("rvdir") === "newer";
  const [from = NaN, to = NaN] =
    (isForward ? ["rvstart", "rvend"] : ["rvend", "rvstart"])
      .map((name) => Date.parse(query.get(name) ?? ""));
  const within = page.revisions
    .filter((revision) => !(timeOf(revision) < from || timeOf(revision) > to));
  if (!isForward) within.reverse();
  const resumeAt = Number(query.get("rvcontinue")?.split("|").at(-1));
  const start = Math.max(0, within.findIndex(({ id }) => id === resumeAt));
  return {
    revisions: within.slice(start, start + limit)
      .map((revision) => describe(revision, wanted)),
    next: asked === "1" ? undefined : within[start + limit]?.id,
  };
}
