import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync, strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { ROOT } from '../../main/processes';
import { expectText, startEditing } from '../workbench/driver';

const depsWith = (version: string) => `{:paths ["."] :mvn/local-repo "m2" :deps {g/lib {:mvn/version "${version}"}}}`;

test('libraries that come and change are used, or a restart is offered', async () => {
  const ui = await startEditing("(do (require 'lib) @(resolve 'lib/version))", {
    files: { 'deps.edn': depsWith('0') },
  });
  const install = (version: string) => {
    ui.write(`m2/g/lib/${version}/lib-${version}.pom`, '<project></project>');
    ui.write(
      `m2/g/lib/${version}/lib-${version}.jar`,
      zipSync({ 'lib.clj': strToU8(`(ns lib) (def version ${version})`) }),
    );
  };
  const expectVersion = async (version: string) => {
    await ui.editor.click();
    await ui.press('Alt+Enter');
    await ui.expectLines().toEqual([expect.stringMatching(`=> ${version}$`)]);
  };
  await expectText(ui.notices).toContain('not on this computer: g/lib 0.');
  ui.write('deps.edn', depsWith('1'));
  await expectText(ui.notices).toMatch(/^1 dependency is not on this computer: g\/lib 1\.Download$/);
  await ui.editor.click();
  await ui.press('Alt+Enter');
  await expectText(ui.pane('REPL').locator('.xterm-rows')).toContain('The project needs g/lib 1');
  install('1');
  await expectVersion('1');
  await expectText(ui.notices).toBe('');

  install('2');
  ui.write('deps.edn', depsWith('2'));
  await expectText(ui.notices).toContain('Code from lib-1.jar is still loaded');
  await ui.page.reload();
  await ui.notices.getByRole('button', { name: 'Restart' }).click();
  await expectVersion('2');
  await expectText(ui.notices).toBe('');

  symlinkSync(join(ROOT, 'node_modules'), join(ui.folder, 'node_modules'), 'junction');
  ui.write('b.cljs', '(/ 1 2)');
  await ui.openFile('b.cljs');
  await ui.press('Alt+Enter');
  await ui.answer('Switch to nbb');
  await expectText(ui.editor.locator('.inline-result')).toContain('0.5');
});
