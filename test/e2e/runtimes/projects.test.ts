import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../../folders';
import { dependency, needs } from '../../main/projects/repository';
import { inHome, loadable, onlyFrom, serve, serving } from '../../main/projects/servers';
import { expectNames, expectText, start, startEditing } from '../workbench/driver';

const LIBRARIES = loadable({
  'g:e:1': '',
  'g:e:2': needs(dependency('g:c:1')),
  'g:b:1': needs(dependency('g:c:2')),
  'g:c:1': '',
  'g:c:2': '',
});

test('a new project opens, and runs its tasks', async () => {
  inHome();
  const ui = await start({ files: { 'notes.txt': '' } });
  await ui.run('New Project…');
  await ui.dialog.getByLabel('Name').fill('project');
  await ui.answer('Create');
  await expectText(ui.dialog.getByRole('alert')).toContain('already exists');
  await ui.dialog.getByLabel('Name').fill('my-site');
  await ui.dialog.getByLabel('Web application').check();
  await ui.answer('Create');
  await ui.expectLines().toContain('(ns my-site.core');
  expect(readFileSync(join(dirname(ui.folder), 'my-site/deps.edn'), 'utf8')).toContain('my-site.runner/run');
  await ui.run('Run a Task…');
  await ui.pick(':test');
  await expectText(ui.notices).toBe(':test has finished.');
  await expectText(ui.pane('REPL').locator('.xterm-rows')).toContain('Ran 2 tests');
});

test('a library is added to a project.clj, and loads with no restart', async () => {
  inHome();
  const { url } = await serve(serving(LIBRARIES));
  const project = `(defproject p "1"
  :local-repo "m2"
  :repositories ^:replace [["mine" "${url}"]]
  :dependencies [[org.clojure/clojure "1.12.0"]]) ; Keep this.`;
  const ui = await start({
    files: { 'project.clj': project, 'src/a.clj': "(def kept 1)\n(str kept @(requiring-resolve 'e/version))" },
    open: 'src/a.clj',
  });
  await ui.goTo(1);
  await ui.press('Alt+Enter');
  await expectText(ui.editor).toContain("#'user/kept");
  await ui.run('Add a Library…');
  await ui.dialog.getByRole('combobox').fill('[g/e "1"]');
  await ui.dialog.getByRole('option', { name: /As typed/ }).click();
  await expectText(ui.notices).toContain('Added g/e 1');
  await ui.expectFile('project.clj').toBe(project.replace('"1.12.0"]', '"1.12.0"]\n                 [g/e "1"]'));
  await ui.editor.click();
  await ui.goTo(2);
  await ui.press('Alt+Enter');
  await expectText(ui.editor).toContain('=> "11"');
});

test('libraries are downloaded, added, explained and taken back, and aliases are remembered', async () => {
  const token = '<httpHeaders><property><name>Token</name><value>t</value></property></httpHeaders>';
  const server = `<server><id>mine</id><configuration>${token}</configuration></server>`;
  writeFiles(inHome(), { '.m2/settings.xml': `<settings><servers>${server}</servers></settings>` });
  let isAnswering = false;
  const { url, requests } = await serve((request, response) => isAnswering && serving(LIBRARIES)(request, response));
  const deps = `{${onlyFrom(url)}\n :paths ["."]\n :deps {g/b {:mvn/version "1"}} ; Keep this.\n :aliases {:x {:extra-paths ["x"]}}}`;
  const ui = await startEditing("(do (require 'e 'c) (str @(resolve 'e/version) @(resolve 'c/version)))", {
    files: {
      'deps.edn': deps,
      'x/x.txt': '',
      'bb.edn': '{:tasks {wait (do (shell "echo waiting") @(future (Thread/sleep 600000)))}}',
    },
  });
  const repl = ui.pane('REPL').locator('.xterm-rows');
  const cancel = (job: string) =>
    ui.notices.getByRole('group', { name: job }).getByRole('button', { name: 'Cancel' }).click();
  await expectText(ui.notices).toContain('not on this computer: g/b 1.');
  expect(requests).toEqual([]);
  await ui.run('Download Dependencies');
  await expectText(ui.dialog).toContain(`Send your password to ${new URL(url).origin}?`);
  expect(requests).toEqual([]);
  await ui.answer('Send');
  await cancel('Downloading the dependencies');
  await expectText(ui.notices).not.toContain('Downloading');
  isAnswering = true;
  await ui.run('Download Dependencies');
  await expectText(ui.notices).toBe('All dependencies are downloaded.');

  await ui.run('Add a Library…');
  await ui.pick('g/e');
  await ui.dialog.getByRole('option', { name: '2 Newest' }).click();
  await ui.pick('The project');
  await ui.expectFile('deps.edn').toBe(deps.replace('"1"}}', '"1"}\n        g/e {:mvn/version "2"}}'));
  await expectText(ui.notices).toContain('Added g/e 2');
  await ui.editor.click();
  await ui.press('Alt+Enter');
  await ui.expectLines().toEqual([expect.stringMatching('=> "22"$')]);

  await ui.run('Show Dependencies');
  const pane = ui.pane('Dependencies');
  await pane.getByLabel('Find who needs a library').fill('g/c');
  await expectNames(pane.getByRole('treeitem')).toEqual(['g/b 1', 'g/c 2', 'g/e 2', 'g/c 1, overruled']);
  await ui.item('Dependencies', 'g/c 1, overruled').click();
  await expectText(ui.pane('Why this version')).toContain(
    '2 is used, because it is the newest that is asked for, by g/b.',
  );
  await ui.run('Undo Change to Files');
  await ui.expectFile('deps.edn').toBe(deps);
  await expectNames(pane.getByRole('treeitem')).toEqual(['g/b 1', 'g/c 2']);

  await pane.getByRole('button', { name: 'Aliases: test' }).click();
  await ui.dialog.getByLabel(':x').check();
  await ui.answer('Use These');
  await expectText(ui.status).toContain(':test :x');
  expect(JSON.parse(readFileSync(join(ui.storage(), 'state.json'), 'utf8')).data.aliases).toEqual(['test', 'x']);

  await ui.run('Run a Task…');
  await ui.pick('wait');
  await expectText(repl).toContain('waiting');
  await ui.page.reload();
  await expectText(ui.status).toContain(':test :x');
  await cancel('Running wait');
  await expectText(ui.notices).not.toContain('Running');
  await ui.editor.click();
  await ui.press('ControlOrMeta+A');
  await ui.insert('(some? (clojure.java.io/resource "x.txt"))');
  await ui.press('Alt+Enter');
  await ui.expectLines().toEqual([expect.stringMatching('=> true$')]);
  await ui.press('Control+`');
  await ui.page.keyboard.type("(add-lib 'g/e)\n");
  await expectText(repl).toContain('[g/e]');
});
