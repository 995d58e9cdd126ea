import { type Command, InvalidArgumentError } from "commander";

function revisionIds(text: string, earlier: number[] = []): number[] {
  const ids = text.split(",").map((id) => id.trim());
  if (ids.every((id) => /^[1-9]\d{0,14}$/.test(id))) {
    return [...earlier, ...ids.map(Number)];
  }
  throw new InvalidArgumentError(
    "Give a revision's number: the one after diff= or oldid= in its address.",
  );
}

export function addForgetCommand(program: Command): void {
  program.command("forget")
    .description("remove revisions' text, summary and user from the store")
    .requiredOption("--wiki <wiki>", "the wiki, such as enwiki")
    .requiredOption("--revision <id...>", "the revisions' numbers", revisionIds)
    .action(async (flags) => (await import("./action.ts")).forget(flags));
}
