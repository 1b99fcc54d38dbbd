// Many editors report no changes to files on disk, or only those that they made themselves. So the
// server looks for changes itself, with every client.

const SHORTEST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 10_000;
/** In a large project the pause grows, so that an idle server uses about 1% of a core. */
const PAUSE_PER_MS_OF_WORK = 100;

/** Calls `look` repeatedly, also after it has failed, until the returned function is called. */
export function poll(look: () => void, onError: (error: unknown) => void): () => void {
  let timer = setTimeout(run, SHORTEST_PAUSE_MS);
  function run(): void {
    const start = performance.now();
    try {
      look();
    } catch (error) {
      onError(error);
    }
    const pause = (performance.now() - start) * PAUSE_PER_MS_OF_WORK;
    timer = setTimeout(run, Math.min(Math.max(pause, SHORTEST_PAUSE_MS), LONGEST_PAUSE_MS));
  }
  return () => clearTimeout(timer);
}
