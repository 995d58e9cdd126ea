import { existsSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { describeError } from "../shared/errors.ts";
import type { Stage } from "../shared/telemetry/stage.ts";

/** Keeps the raw stream as hourly files of gzipped JSON Lines, which `replay` reads. */
export class Archive {
  #folder: string;
  #stage: Stage;
  #lines = new Map<string, string[]>();
  #file: { hour: string; path: string } | null = null;
  #flushing: Promise<void> = Promise.resolve();

  constructor(folder: string, stage: Stage) {
    this.#folder = folder;
    this.#stage = stage;
  }

  /** Adds events to the file of the hour that the stream has reached. */
  add(payloads: string[], streamTime: number): void {
    const hour = new Date(streamTime).toISOString().slice(0, 13);
    const lines = this.#lines.get(hour) ?? [];
    this.#lines.set(hour, lines);
    for (const payload of payloads) {
      lines.push(`${payload.replaceAll("\n", " ")}\n`);
    }
  }

  /**
   * Writes what has been added. After a failure those events are not archived, and the stage is
   * degraded; the pipeline goes on.
   */
  flush(): Promise<void> {
    const hours = this.#lines;
    this.#lines = new Map();
    return this.#flushing = this.#flushing.then(async () => {
      try {
        for (const [hour, lines] of hours) {
          await this.#append(hour, lines.join(""));
        }
      } catch (error) {
        this.#stage.count("archive_failures_total");
        this.#stage.setTrouble(
          "the archive",
          `Events are missing from the archive until this is mended: ${
            describeError(error)
          }`,
        );
        this.#file = null;
      }
    });
  }

  /** Each write is a whole gzip member, so a file can be read at any moment. */
  async #append(hour: string, text: string): Promise<void> {
    if (this.#file?.hour !== hour) {
      await Deno.mkdir(this.#folder, { recursive: true });
      // An earlier run's file may end in half a member, which would hide all that followed.
      let path = join(this.#folder, `${hour}.jsonl.gz`);
      for (
        let part = 2;
        existsSync(path) && Deno.statSync(path).size > 0;
        part++
      ) {
        path = join(this.#folder, `${hour}_${part}.jsonl.gz`);
      }
      this.#file = { hour, path };
    }
    await Deno.writeFile(this.#file.path, await promisify(gzip)(text), {
      append: true,
    });
    this.#stage.setTrouble("the archive", null);
  }
}
