import { Option } from "commander";
import { dayArgument } from "../../arguments.ts";

/** Gives the dates as a list, which is empty for `none`. */
export function realMoveOption(): Option {
  return new Option(
    "--real-move <dates>",
    "count these days' jumps, though they look like splits; a list with commas, or none",
  ).argParser((text, earlier: string[] = []) =>
    text === "none"
      ? []
      : [...earlier, ...text.split(",").map((day) => dayArgument(day.trim()))]
  );
}
