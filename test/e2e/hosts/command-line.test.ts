import { expect, test } from 'vitest';
import { launch } from '../harness';

test('opens the file that the command line names', async () => {
  const { page } = await launch({ files: { 'src/a.clj': '(def answer 42)' }, open: 'src/a.clj' });
  await expect.poll(() => page.locator('.view-lines').first().textContent()).toMatch(/def\sanswer\s42/);
});
