import { placeRenamed } from "../../../bridge/place_renamed.ts";
import {
  readRecording,
  type RecordingOptions,
} from "../../../bridge/recordings/read.ts";
import { Replay } from "../../../bridge/replay.ts";
import { countEditors } from "../../../db/counts/editor_counts.ts";
import { openStore } from "../../../db/postgres/store.ts";
import { answerStore } from "../../../db/edits/wikidata_answers.ts";
import { ReplayedTexts } from "../../../feeds/revisions/replay.ts";
import { counted } from "../../../shared/text/clean.ts";
import { createLogger } from "../../../shared/telemetry/log.ts";
import {
  describeBytes,
  showProgress,
} from "../../../shared/telemetry/progress.ts";
import { Stage } from "../../../shared/telemetry/stage.ts";
import { Resolver } from "../../../shared/wikidata/resolver.ts";
import { followReplay } from "../../../signals/spikes/replayed.ts";
import { ItemFollowUp } from "../../../tagger/item_follow_up.ts";
import { Tagger } from "../../../tagger/tagger.ts";
import { settingsForCommand, shutdownSignal } from "../../context.ts";
import { type Format, print, printRows } from "../../output.ts";
import { textWork } from "../../texts.ts";

interface Flags extends Omit<RecordingOptions, "onProgress" | "onText"> {
  offline?: boolean;
  format: Format;
}

export async function replay(
  files: string[],
  { offline, format, ...reading }: Flags,
): Promise<void> {
  const settings = settingsForCommand();
  const signal = shutdownSignal();
  const log = createLogger("replay");
  await using store = await openStore(settings);
  const wikidata = new Stage("wikidata");
  await using resolver = new Resolver({
    settings,
    store: answerStore(store.sql),
    stage: wikidata,
    mode: offline ? "offline" : "batch",
  });
  signal.addEventListener("abort", () => resolver[Symbol.asyncDispose]());
  const tagger = new Tagger(store.sql, new Stage("tagger"));
  const followUp = new ItemFollowUp({ settings, sql: store.sql, resolver });
  const alerts = await followReplay(store.sql);
  using texts = settings.EDITWIRE_TEXTS === "off" ? null : new ReplayedTexts(
    textWork({ sql: store.sql, settings }, new Stage("texts")),
    { offline, wiki: reading.wiki },
  );
  await texts?.begin();
  const run = new Replay({
    resolver,
    store: (edits) => {
      for (const { edit } of edits) {
        alerts.note(edit.dt);
        texts?.note(edit.dt);
      }
      return tagger.store(edits, signal);
    },
    storeLog: (entries) => tagger.storeLog(entries, signal),
    log,
    signal,
  });

  const failures: string[] = [];
  {
    let place = "";
    using _ = showProgress(() =>
      `${place}: ${run.counts.seen} events, ${run.counts.stored} stored` +
      (offline
        ? ""
        : `, ${wikidata.total("wikidata_articles_total")} articles looked up`)
    );
    for (const file of files) {
      if (signal.aborted) break;
      const name = file === "-" ? "standard input" : file;
      const onProgress = (read: number, total: number | null) =>
        place = `${name}, ${describeBytes(read, total)}`;
      const failure = await run.read(
        name,
        readRecording(file, {
          ...reading,
          onProgress,
          onText: texts?.keep.bind(texts),
        }),
      );
      if (failure) failures.push(failure);
    }
    await run.finish();
    await placeRenamed({
      sql: store.sql,
      resolver,
      send: (edits) => tagger.store(edits, signal),
    }, run.moveIds);
    await followUp.finish(signal);
  }
  const sensitivity = settings.EDITWIRE_SENSITIVITY;
  const [spikes] = await Promise.all([
    alerts.detect({ sensitivity, signal }),
    countEditors(store.sql, signal),
  ]);
  if (texts) {
    using _ = showProgress(() => `${counted(texts.done, "revision")} read`);
    const issued = await texts.finish(signal);
    if (issued > 0) log.info(`Issued ${counted(issued, "bulletin")}`);
  }
  // Again, for the tickers of the new alerts and bulletins.
  await followUp.finish(signal);
  await alerts.joinStories(signal);
  if (signal.aborted) {
    failures.push(
      "Interrupted. What was read is stored; replay again for the rest",
    );
  }

  const result = { ...run.counts, spikes };
  if (result.seen > 0 || failures.length === 0) {
    if (format === "json") await print(`${JSON.stringify(result)}\n`);
    else {
      const { reasons, ...totals } = result;
      await printRows([{ ...totals, ...reasons }], format);
    }
  }
  if (failures.length > 0) throw new Error(failures.join("\n"));
}
