// What processes use, read from /proc, so on Linux only.
const TICKS_PER_SECOND = 100;

/** Processor seconds of a process, and of the children that it has waited for. */
export function cpuOf(pid: number | "self"): { own: number; children: number } {
  const [, fields] = Deno.readTextFileSync(`/proc/${pid}/stat`).split(") ");
  const ticks = fields.split(" ").map(Number);
  return {
    own: (ticks[11] + ticks[12]) / TICKS_PER_SECOND,
    children: (ticks[13] + ticks[14]) / TICKS_PER_SECOND,
  };
}

/** Resident memory in kB, now and at its peak. Throws once the process has ended. */
export function memoryOf(pid: number): { now: number; peak: number } {
  const status = Deno.readTextFileSync(`/proc/${pid}/status`);
  const read = (field: RegExp) => Number(field.exec(status)[1]);
  return { now: read(/VmRSS:\s+(\d+)/), peak: read(/VmHWM:\s+(\d+)/) };
}

/** Seconds that `work` takes: on the clock, of this process's CPU, and of the children that end meanwhile. */
export async function timed(
  work: () => Promise<unknown>,
): Promise<{ wall: number; own: number; children: number }> {
  const [started, before] = [performance.now(), cpuOf("self")];
  await work();
  const after = cpuOf("self");
  return {
    wall: (performance.now() - started) / 1000,
    own: after.own - before.own,
    children: after.children - before.children,
  };
}
