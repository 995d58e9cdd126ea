import { z } from "zod";
import { parseMoment } from "../../../shared/time/time.ts";
import { wikiNamed } from "../../../shared/domain/wikis.ts";
import { minuteText, type PeriodName, PERIODS } from "../../client/view.ts";
import { storyParameters } from "../scope.ts";

const NAMES = Object.keys(PERIODS) as PeriodName[];
const TIME_RULE = "must be a time since 2001, such as 2026-03-01T12:00Z";

export const filterParameters = {
  ...storyParameters,
  language: z.string().transform(wikiNamed)
    .pipe(z.string("must be the code of a Wikipedia, such as de"))
    .transform((wiki) => wiki.replace(/wiki$/, "").replaceAll("_", "-"))
    .optional(),
  period: z.enum(NAMES, `must be among ${NAMES.join(", ")}`).optional(),
  bots: z.literal("hide", "must be hide, or left out").optional(),
  shade: z.literal("count", "must be count, or left out").optional(),
  at: z.string().transform((text) => parseMoment(text)).pipe(
    z.date(TIME_RULE).min(new Date("2001-01-01"), TIME_RULE)
      .max(new Date("9999-01-01"), TIME_RULE),
  ).transform((at) => minuteText(+at)).optional(),
};

export const viewParameters = {
  ...filterParameters,
  map: z.string().regex(
    /^\d{1,2}(\.\d+)?(,[01](\.\d+)?){2}$/,
    "must be a zoom and a centre, such as 4,0.5,0.2",
  ).optional(),
};
