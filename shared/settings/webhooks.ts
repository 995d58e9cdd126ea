// The syntax of EDITWIRE_WEBHOOKS. No error message quotes it: a hook's address is as secret as its key.
import { z } from "zod";

const list = <Item extends z.ZodType<string, string>>(item: Item) =>
  z.string().transform((text) => text.split(",")).pipe(z.array(item))
    .optional();

const SCORE_RULE = "min_score must be a number";

const hookSchema = z.strictObject({
  url: z.url({
    protocol: /^https?$/,
    error: "it must start with an http or https address",
  }),
  name: z.string().regex(
    /^[\w-]{1,40}$/,
    "name may hold up to 40 letters, digits, '_' and '-'",
  ),
  secret: z.string().min(16, "secret must have at least 16 characters").refine(
    (secret) =>
      !secret.startsWith("whsec_") ||
      z.base64().safeParse(secret.slice(6)).success,
    "secret must be base64 after whsec_",
  ).optional(),
  country: list(
    z.string().toUpperCase().regex(
      /^[A-Z]{2}$/,
      "country must be two-letter ISO codes, such as UA,RU",
    ),
  ),
  topic: list(z.string().toLowerCase().min(1, "topic must be topic keys")),
  kind: list(
    z.string().toLowerCase().pipe(z.enum(
      ["page", "region", "dispute"],
      "kind must be among page, region, dispute",
    )),
  ),
  min_score: z.string().min(1, SCORE_RULE).transform(Number)
    .pipe(z.number(SCORE_RULE)).optional(),
}, "its options are name=, secret=, country=, topic=, kind= and min_score=");

export type Webhook = z.infer<typeof hookSchema>;

function fieldsOf(entry: string, place: number): Record<string, unknown> {
  const [url, ...options] = entry.replaceAll(/,\s+/g, ",").split(/\s+/);
  const pairs = options.map((option) => option.split(/=(.*)/))
    .map(([name, value = ""]) => [name, value]);
  return { name: `hook-${place}`, ...Object.fromEntries(pairs), url };
}

/** Hooks separated by semicolons or lines, each an address and then `option=value`s. */
export const webhooksSetting = z.string().transform((text, ctx) => {
  const entries = text.split(/[;\n]/).map((e) => e.trim()).filter(Boolean);
  const hooks: Webhook[] = [];
  for (const [index, entry] of entries.entries()) {
    const { data, error } = hookSchema.safeParse(fieldsOf(entry, index + 1));
    const fault = hooks.some(({ url }) => url === data?.url)
      ? "its address is given twice"
      : error?.issues[0]?.message;
    if (fault) ctx.addIssue(`has a fault in hook ${index + 1}: ${fault}`);
    else if (data) hooks.push(data);
  }
  return hooks;
});
