import { testMessage } from "../../../outputs/webhooks/message.ts";
import { post } from "../../../outputs/webhooks/post.ts";
import { UsageError } from "../../../shared/errors.ts";
import {
  eventsOfHook,
  type Webhook,
} from "../../../shared/settings/webhooks.ts";
import { counted } from "../../../shared/text/clean.ts";
import { settingsForCommand, shutdownSignal } from "../../context.ts";
import { type Format, printRows } from "../../output.ts";

function described(hook: Webhook): object {
  const {
    name,
    format,
    url: _url,
    secret: _secret,
    token: _token,
    events: _events,
    ...filters
  } = hook;
  return {
    name,
    format,
    events: eventsOfHook(hook),
    filters: Object.entries(filters).map((pair) => pair.join("=")).join(" "),
  };
}

export async function list({ format }: { format: Format }): Promise<void> {
  const hooks = settingsForCommand().EDITWIRE_WEBHOOKS;
  await printRows(hooks.map(described), format, [
    "name",
    "format",
    "events",
    "filters",
  ]);
}

export async function test(
  names: string[],
  { format }: { format: Format },
): Promise<void> {
  const { EDITWIRE_WEBHOOKS: hooks, EDITWIRE_PUBLIC_ORIGIN } =
    settingsForCommand();
  if (hooks.length === 0) {
    throw new UsageError(
      'No hook is set. Set one in .env, such as EDITWIRE_WEBHOOKS="https://ntfy.sh/YOUR-TOPIC format=ntfy events=alert,bulletin"',
    );
  }
  const known = hooks.map(({ name }) => name);
  // Not quoted, since it may be a hook's address.
  if (names.some((name) => !known.includes(name))) {
    throw new UsageError(
      `No hook has that name. There are ${known.join(", ")}`,
    );
  }
  const signal = shutdownSignal();
  const rows = await Promise.all(
    hooks.filter(({ name }) => names.length === 0 || names.includes(name))
      .map(async (hook) => {
        const attempt = await post(
          hook,
          testMessage(hook.name, EDITWIRE_PUBLIC_ORIGIN),
          signal,
        );
        const problem = attempt.kind === "sent" ? null : attempt.problem;
        return { name: hook.name, outcome: attempt.kind, problem };
      }),
  );
  await printRows(rows, format);
  const failed = rows.filter(({ problem }) => problem).length;
  if (failed > 0) {
    throw new Error(`${counted(failed, "hook")} did not take the test message`);
  }
}
