// The syntax of EDITWIRE_WEBHOOKS. No error message quotes it: a hook's address is as secret as its key.
import { z } from "zod";
import { filterValues } from "../domain/alert_filter.ts";

export const HOOK_FORMATS = [
  "slack",
  "ntfy",
  "telegram",
  "discord",
  "teams",
  "mattermost",
] as const;
export type HookFormat = typeof HOOK_FORMATS[number];

const list = <Item extends z.ZodType<unknown, string>>(item: Item) =>
  z.string().transform((text) => text.split(",")).pipe(z.array(item))
    .optional();

const oneOf = <const Value extends string>(values: readonly Value[]) =>
  z.string().toLowerCase()
    .pipe(z.enum(values, `must be among ${values.join(", ")}`));

/** Spaces separate options, so a list with one in its name is written `my%20list`. */
const listName = z.string().transform((name) => name.replaceAll("%20", " "))
  .pipe(filterValues.list);

const SCORE_RULE = "must be a number";

const OPTIONS = {
  name: z.string().regex(
    /^[\w-]{1,40}$/,
    "may hold up to 40 letters, digits, '_' and '-'",
  ),
  format: oneOf(HOOK_FORMATS).optional(),
  events: list(oneOf(["alert", "bulletin"])),
  secret: z.string().min(16, "must have at least 16 characters").refine(
    (secret) =>
      !secret.startsWith("whsec_") ||
      z.base64().safeParse(secret.slice(6)).success,
    "must be base64 after whsec_",
  ).optional(),
  token: z.string().regex(/^[!-~]+$/, "must be plain ASCII").optional(),
  country: list(
    z.string().toUpperCase().regex(
      /^[A-Z]{2}$/,
      "must be two-letter ISO codes, such as UA,RU",
    ),
  ),
  region: list(filterValues.region),
  topic: list(z.string().toLowerCase().min(1, "must be topic keys")),
  symbol: list(filterValues.symbol),
  list: list(listName),
  page_qid: list(filterValues.page_qid),
  hide: list(filterValues.hide),
  kind: list(oneOf(["page", "region", "dispute"])),
  min_score: z.string().min(1, SCORE_RULE).transform(Number)
    .pipe(z.number(SCORE_RULE)).optional(),
  story: oneOf(["first", "all"]).optional(),
};

const hookSchema = z.strictObject(
  {
    url: z.url({
      protocol: /^https?$/,
      error: "must start with an http or https address",
    }),
    ...OPTIONS,
  },
  `its options are ${
    Object.keys(OPTIONS).map((name) => `${name}=`).join(", ")
  }`,
);

export type Webhook = z.infer<typeof hookSchema>;

/** Bulletins must be asked for, since a receiver written before them may not expect them. */
export function eventsOfHook({ events }: Webhook): ("alert" | "bulletin")[] {
  return events ?? ["alert"];
}

/** What a service would refuse, or would accept and never show. */
function addressFault({ url, format }: Webhook): string | undefined {
  const { pathname, searchParams } = new URL(url);
  if (format === "ntfy" && !/\/[\w-]{1,64}\/?$/.test(pathname)) {
    return "an ntfy address ends in its topic, of up to 64 letters, digits, '_' and '-'";
  }
  if (format === "telegram" && !searchParams.get("chat_id")) {
    return "a Telegram address ends in /botTOKEN/sendMessage?chat_id=CHAT";
  }
}

function describe({ path: [option], message }: z.core.$ZodIssue): string {
  if (option === undefined) return message;
  return `${option === "url" ? "it" : String(option)} ${message}`;
}

function fieldsOf(entry: string, place: number): Record<string, unknown> {
  const [url = "", ...options] = entry.replaceAll(/,\s+/g, ",").split(/\s+/);
  const pairs = options.map((option) => option.split(/=(.*)/))
    .map(([name, value = ""]) => [name, value]);
  const { chat_id, ...fields } = Object.fromEntries(pairs);
  // The chat becomes part of the address, by which a hook is known.
  const withChat = chat_id && URL.parse(url);
  if (withChat) withChat.searchParams.set("chat_id", chat_id);
  return { name: `hook-${place}`, ...fields, url: withChat?.href ?? url };
}

/** Hooks separated by semicolons or lines, each an address and then `option=value`s. */
export const webhooksSetting = z.string().transform((text, ctx) => {
  const entries = text.split(/[;\n]/).map((e) => e.trim()).filter(Boolean);
  const hooks: Webhook[] = [];
  for (const [index, entry] of entries.entries()) {
    const { data, error } = hookSchema.safeParse(fieldsOf(entry, index + 1));
    const fault = hooks.some(({ url }) => url === data?.url)
      ? "its address is given twice"
      : data
      ? addressFault(data)
      : error.issues.map(describe)[0];
    if (fault) ctx.addIssue(`has a fault in hook ${index + 1}: ${fault}`);
    else if (data) hooks.push(data);
  }
  return hooks;
});
