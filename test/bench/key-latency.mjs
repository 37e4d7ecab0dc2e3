import { percentile } from './measuring.mjs';

const TYPED = '\n(defn f [items]\n(str "a" {:k (count items)}))';
const ROUNDS = 6;
/** About as fast as people type. The odd pause lets the work that waits for one get in the way. */
const KEY_DELAY = 90;
const PAUSE = 400;

/** Types in the middle of a 10,000-line file, and gives the 95th percentile from a key press to the next paint's end. */
export async function slowKey({ page }) {
  await page.keyboard.press('Control+g');
  await page.keyboard.type('4999\n', { delay: KEY_DELAY });
  await page.keyboard.press('End');
  await page.waitForTimeout(3000);
  await page.evaluate(() => {
    window.latencies = [];
    const measure = ({ timeStamp }) =>
      requestAnimationFrame(() => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => window.latencies.push(performance.now() - timeStamp);
        port2.postMessage(null);
      });
    addEventListener('keydown', measure, { capture: true });
  });
  for (let round = 0; round < ROUNDS; round++) {
    await page.keyboard.type(TYPED, { delay: KEY_DELAY });
    await page.waitForTimeout(PAUSE);
  }
  return percentile(await page.evaluate(() => window.latencies), 0.95);
}
