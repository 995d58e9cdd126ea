import {
  BRIEFING_STYLE,
  DASHBOARD_STYLE,
} from "../../outputs/briefing/style.ts";
import { SIMULATED_STYLE } from "../../outputs/report/style.ts";
import type { Context } from "../route.ts";
import { fixedContent } from "../server/http/fixed_content.ts";

// Not in static/, since the file that the command writes has the same rules within it.
export const handler = {
  GET({ req, state }: Context): Response | Promise<Response> {
    const style = BRIEFING_STYLE + DASHBOARD_STYLE +
      (state.simulated ? SIMULATED_STYLE : "");
    return fixedContent(style, "text/css; charset=utf-8")(req);
  },
};
