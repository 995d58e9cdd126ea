// For `deno serve`: the event stream, stopped as Fresh's entry stops it. That entry itself needs JSR.
import { parseSettings } from "../../shared/settings/settings.ts";
import { handler } from "../routes/api/stream.ts";
import { Services } from "../server/services.ts";
import { stopOnSignals } from "../server/stop_on_signals.ts";

const services = new Services(Deno.env.get("DATABASE_URL"), parseSettings({}));
stopOnSignals(services);

export default {
  fetch: (req) =>
    handler.GET({ req, url: new URL(req.url), state: { services } }),
};
