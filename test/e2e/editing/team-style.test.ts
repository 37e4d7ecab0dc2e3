import { test } from 'vitest';
import { expectText, startEditing } from '../workbench/driver';

test('typing and saving follow the project’s cljfmt configuration and .editorconfig', async () => {
  const head = '(ns a (:require [z] [x.y :as y]))\n(y/let* [a 1]';
  const ui = await startEditing(`${head}) ; note  `, {
    files: {
      '.cljfmt.edn': '{:indents 1}',
      '.editorconfig':
        '[*]\ntrim_trailing_whitespace = true\ninsert_final_newline = true\n[Makefile]\nindent_style = tab',
      Makefile: '',
    },
  });
  await expectText(ui.notices).toContain('.cljfmt.edn:1:11: this should be a map.');
  ui.write('.cljfmt.edn', '{:sort-ns-references? true :extra-indents {x.y/let* [[:block 0]]}}');
  await ui.notices.getByRole('alert').waitFor({ state: 'detached' });
  await ui.goTo(2);
  await ui.press(...Array(10).fill('ArrowLeft'), 'Enter', '1', 'ControlOrMeta+S');
  const saved = `${head}\n        1) ; note\n`;
  await ui.expectFile('a.clj').toBe(saved);

  await ui.run('Toggle Format on Save');
  await ui.status.getByText('Format on save is on.').waitFor();
  await ui.press('0', 'ControlOrMeta+S');
  await ui.expectFile('a.clj').toBe(saved.replace('[z] [x.y :as y]', '[x.y :as y] [z]').replace('1)', '10)'));
  await ui.press('ControlOrMeta+Z');
  await ui.expectLines().toEqual(saved.replace('1)', '10)').split('\n'));

  await ui.openFile('Makefile');
  await ui.insert('all:\n');
  await ui.press('Tab', 'x', 'ControlOrMeta+S');
  await ui.expectFile('Makefile').toBe('all:\n\tx\n');
});
