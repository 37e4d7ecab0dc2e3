/** The workbench as a user meets it: by the names on the screen, and by keys. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from 'playwright-core';
import { expect, vi } from 'vitest';
import { nameFor } from '../../../main/storage/stored-file';
import { launch, type App, type LaunchOptions } from '../harness';

/** Monaco draws a space as a no-break space. */
const plain = (text: string) => text.replaceAll('\u00a0', ' ');

export const expectText = (locator: Locator) =>
  expect.poll(async () => plain((await locator.allTextContents()).join('')));

export const expectNames = (locator: Locator) =>
  expect.poll(() => locator.evaluateAll((elements) => elements.map((element) => element.getAttribute('aria-label'))));

/** xterm and Monaco replace a row whenever they draw it, and a row that has just gone has no box. */
export const boxOf = (locator: Locator) => vi.waitUntil(() => locator.boundingBox(), { timeout: 20_000 });

export async function drive(app: App) {
  const { page } = app;
  const pane = (name: string) => page.getByRole('region', { name, exact: true });
  const editor = page.locator('.editor-group.active .code-editor');
  const dialog = page.getByRole('dialog').last();
  const status = page.getByRole('contentinfo');
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const caretInEditor = () => editor.locator('.monaco-editor.focused').waitFor();
  const pick = async (label: string) => {
    await dialog.getByRole('combobox').fill(label);
    await dialog
      .getByRole('option')
      .filter({ has: page.getByText(label, { exact: true }) })
      .first()
      .click();
  };

  /** The visible lines, top to bottom, with inline results. Monaco keeps them in any order. */
  const lines = async (within = editor) => {
    const drawn = await within
      .locator('.view-line')
      .evaluateAll((all: HTMLElement[]) =>
        all.sort((a, b) => a.offsetTop - b.offsetTop).map((line) => line.textContent),
      );
    return drawn.map((line) => plain(line ?? '').trimEnd());
  };

  const stored = (pattern: RegExp) =>
    readdirSync(app.home, { recursive: true, encoding: 'utf8' })
      .filter((path) => pattern.test(path))
      .map((path) => JSON.parse(readFileSync(join(app.home, path), 'utf8')).data);

  await status.waitFor();
  return {
    ...app,
    pane,
    editor,
    dialog,
    status,
    press,
    pick,
    lines,
    backups: (): string[] => stored(/backups.*\.json$/).map(({ text }) => text),
    storedState: () =>
      Object.fromEntries(
        Object.entries(stored(/state\.json$/).at(0)?.parts ?? {}).map(([name, { data }]) => [name, data]),
      ),
    /** Where the state and backups of the project folder are. */
    storage: () => join(app.home, 'workspaces', nameFor(app.folder)),
    caretInEditor,
    tabs: pane('Editor').getByRole('tab'),
    notices: pane('Notices'),
    banner: pane('Editor').locator('.banner'),
    item: (paneName: string, name: string) => pane(paneName).getByRole('treeitem', { name, exact: true }),
    answer: (name: string) => dialog.getByRole('button', { name, exact: true }).click(),
    expectLines: () => expect.poll(() => lines()),
    expectFile: (name: string) => expect.poll(() => app.read(name)),
    run: async (title: string) => {
      // A dialog keeps all keys until its work has ended, which may be after the result shows.
      await expect.poll(() => page.locator('dialog[open]').count()).toBe(0);
      await press('F1');
      await pick(title);
    },
    openFile: async (name: string) => {
      await press('ControlOrMeta+P');
      await pick(name);
      await page.locator('.editor-group.active').getByRole('tab', { name, selected: true }).waitFor();
      await caretInEditor();
    },
    /** Puts the cursor at a line's start, or its end. */
    goTo: async (line: number, edge: 'Home' | 'End' = 'End') => {
      await caretInEditor();
      await press('Control+Home', ...Array<string>(line - 1).fill('ArrowDown'), edge);
    },
    /** As one piece of input, so that no bracket is closed and nothing is suggested. */
    insert: async (text: string) => {
      await caretInEditor();
      await page.evaluate((pasted) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', pasted);
        document.activeElement?.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
      }, text);
    },
  };
}

export async function start(options: LaunchOptions = {}) {
  return drive(await launch(options));
}

/** With one file, `a.clj`, open. */
export async function startEditing(contents: string | Uint8Array, options: LaunchOptions = {}) {
  const ui = await start({
    ...options,
    files: { 'deps.edn': '{:paths ["." "src"]}', 'a.clj': contents, ...options.files },
    open: 'a.clj',
  });
  await ui.caretInEditor();
  return ui;
}
