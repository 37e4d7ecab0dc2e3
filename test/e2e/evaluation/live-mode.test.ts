import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectText, startEditing } from '../workbench/driver';

test('live mode shows values and locals as one types, and touches neither the disk nor the REPL', async () => {
  const ui = await startEditing('(defn area [w h]\n  (* w h))\n(area 2 3)\n');
  await ui.run('Toggle Live Mode');
  await ui.expectLines().toEqual(['(defn area [w h]  w = 2, h = 3', "  (* w h))  #'area", '(area 2 3)  => 6', '']);

  await ui.goTo(3);
  await ui.press('ArrowLeft', '0');
  await ui.goTo(4);
  await ui.insert('(spit "out.txt" 1)\n(loop [] (recur))\n(area 1');
  await ui
    .expectLines()
    .toEqual([
      '(defn area [w h]  w = 2, h = 30',
      "  (* w h))  #'area",
      '(area 2 30)  => 60',
      '(spit "out.txt" 1)  Live mode does not change files.',
      '(loop [] (recur))  Stopped after 1 s.',
      expect.stringMatching(/^\(area 1 {2}\S/),
    ]);
  expect(existsSync(join(ui.folder, 'out.txt'))).toBe(false);

  await ui.status.getByRole('button', { name: 'Live' }).click();
  await ui.expectLines().toContain('(area 2 30)');
  await ui.goTo(3);
  await ui.press('Alt+Enter');
  await expectText(ui.editor).toContain('Load the file first');
});
