import { print } from "./output.ts";
import type { WorkerContext } from "./workers.ts";

/** Serves the dashboard, and prints its address, for as long as `work` runs. */
export async function withDashboard(
  context: WorkerContext,
  work: () => Promise<void>,
): Promise<void> {
  const { serveWeb } = await import("../web/serve.ts");
  const web = await serveWeb(context);
  try {
    await print(
      `Editwire${
        context.settings.simulated ? " demo (simulated data)" : ""
      }: ${web.url}\n`,
    );
    await work();
  } finally {
    await web.close();
  }
}
