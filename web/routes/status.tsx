import { Page } from "../components/Page.tsx";
import StatusBoard from "../islands/StatusBoard.tsx";
import type { PageProps } from "../route.ts";
import { pageHandler } from "../server/http/page.ts";
import { loadStatus, type Status } from "../server/status/load.ts";

export const handler = pageHandler(
  { title: "Status", styles: ["/status.css"], query: {} },
  (_, { state }) => loadStatus(state.services),
);

export default function StatusPage({ data }: PageProps<Status>) {
  return (
    <Page
      title="Status"
      lead="Whether the pipeline is working, and what to do when it is not."
    >
      <StatusBoard initial={data} />
    </Page>
  );
}
