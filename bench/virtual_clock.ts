// Runs hours of waiting in seconds. It replaces the clocks and timers of the whole process.
import { setImmediate } from "node:timers/promises";

/** Timers that are due within this many milliseconds of each other fire together. */
const TICK = 10;

/** Runs `work` with every timer firing as soon as nothing else is left to do. It must do no real I/O. */
export async function onVirtualClock(work) {
  const { setTimeout, clearTimeout } = globalThis;
  const realNow = Date.now;
  const origin = Date.now() - performance.now();
  let now = Math.ceil(Date.now() / TICK) * TICK;
  const ticks = new Map();
  Date.now = () => now;
  performance.now = () => now - origin;
  globalThis.setTimeout = (run, ms = 0) => {
    const due = now + Math.max(1, Math.ceil(ms / TICK)) * TICK;
    const timer = { run, due };
    ticks.set(due, (ticks.get(due) ?? new Set()).add(timer));
    return timer;
  };
  globalThis.clearTimeout = (timer) => ticks.get(timer?.due)?.delete(timer);
  try {
    let running = true;
    const result = work().finally(() => running = false);
    for (await setImmediate(); running;) {
      const timers = ticks.get(now += TICK);
      if (timers?.size) {
        for (const { run } of timers) run();
        await setImmediate();
      }
      ticks.delete(now);
    }
    return await result;
  } finally {
    Object.assign(globalThis, { setTimeout, clearTimeout });
    Date.now = realNow;
    delete performance.now;
  }
}
