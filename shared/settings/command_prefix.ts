/**
 * What the user types before a command's name, for messages that suggest one. The installed
 * command gives it in the environment, and a page passes it on to its scripts.
 */
export const COMMAND_PREFIX: string =
  (typeof Deno === "undefined"
    ? document.documentElement.dataset.commandPrefix
    : Deno.env.get("EDITWIRE_COMMAND_PREFIX")) || "deno task";
