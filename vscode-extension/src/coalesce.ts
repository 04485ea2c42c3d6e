import { setTimeout as sleep } from "node:timers/promises";

/**
 * Returns a function that asks for a run of `task`. Runs never overlap, and all the calls that come
 * before a run begins share it. Unlike a debounce, it keeps running while one types.
 */
export function coalesce(delay: number, task: () => unknown): () => void {
  let last = Promise.resolve();
  let waiting = false;
  return () => {
    if (waiting) return;
    waiting = true;
    last = last
      .then(async () => {
        await sleep(delay);
        waiting = false;
        await task();
      })
      .catch(console.error);
  };
}
