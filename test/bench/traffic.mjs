/** The messages between a page and main, in both directions. */
import { setTimeout as delay } from 'node:timers/promises';

/** Longer than any of the page's own delays, so that a silence this long is the end of its work. */
const QUIET_MILLISECONDS = 1500;

/** Call it before the page connects. */
export function watchTraffic(page) {
  let messages = 0;
  let characters = 0;
  let lastAt = performance.now();
  const count = ({ payload }) => {
    messages++;
    characters += payload.length;
    lastAt = performance.now();
  };
  page.on('websocket', (socket) => socket.on('framesent', count).on('framereceived', count));

  async function quiet() {
    do await delay(QUIET_MILLISECONDS);
    while (performance.now() - lastAt < QUIET_MILLISECONDS);
  }

  return {
    /** The time of the action itself, and the messages from its start until the page is quiet again. */
    async costOf(action) {
      await quiet();
      const before = { messages, characters, time: performance.now() };
      await action();
      const milliseconds = performance.now() - before.time;
      await quiet();
      return { milliseconds, messages: messages - before.messages, characters: characters - before.characters };
    },
  };
}
