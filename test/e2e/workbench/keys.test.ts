import { format } from 'prettier';
import { expect, test } from 'vitest';
import { start } from './driver';

const INTRODUCTION = `# Keys

A space joins two strokes that are pressed one after the other. Every command is also in the palette (F1).
A browser keeps some keys for itself; those marked † replace them there.
To change a key, see [Settings](guide.md#settings).

This page is made from the commands. \`npx vitest run --project e2e keys --update\` writes it again.`;

/** These have their keys only in the file tree, so the editor may use the same. */
const IN_FILE_TREE = ['files.rename', 'files.trash', 'files.duplicate', 'files.undo', 'files.selectAll'];

test('docs/keys.md lists every command, and the default keys are safe', async () => {
  const ui = await start();
  await ui.press('Shift+F1');
  const keysFor = async (label: string) => {
    await ui.page.getByLabel('Keys for').selectOption(label);
    return ui.page.locator('.keys-page tr').evaluateAll((rows) =>
      rows.map((row) => ({
        category: row.closest('table')?.caption?.textContent,
        title: row.querySelector('th')?.textContent,
        id: row.querySelector('code')?.textContent,
        keys: [...row.querySelectorAll('kbd')].map((key) => key.textContent ?? ''),
      })),
    );
  };
  const [desktop, mac, browser] = [
    await keysFor('Windows and Linux'),
    await keysFor('macOS'),
    await keysFor('In a browser'),
  ];

  const code = (key: string) => (key.includes('`') ? `\`\` ${key} \`\`` : `\`${key}\``);
  const lines = desktop.flatMap(({ category, title, id, keys }, index) => {
    const instead = browser[index].keys.filter((key) => !keys.includes(key)).map((key) => `${code(key)}†`);
    const row = `| ${title} | ${[...keys.map(code), ...instead].join(', ')} | ${mac[index].keys.map(code).join(', ')} | \`${id}\` |`;
    const heading = [
      '',
      `## ${category}`,
      '',
      '| Command | Windows and Linux | macOS | Name in the settings |',
      '|---|---|---|---|',
    ];
    return category === desktop[index - 1]?.category ? row : [...heading, row];
  });
  const page = await format([INTRODUCTION, ...lines].join('\n'), { parser: 'markdown' });
  await expect(page).toMatchFileSnapshot('../../../docs/keys.md');

  // On Windows, Ctrl+Alt is AltGr, which types characters.
  expect(desktop.flatMap(({ keys }) => keys).filter((key) => /Ctrl\+Alt\+(Shift\+)?.( |$)/.test(key))).toEqual([]);
  for (const commands of [desktop, mac, browser]) {
    // The menu bar's key is Step Over while the debugger shows a step. A terminal has a Find of its own.
    const bindings = commands
      .filter(({ id }) => ![...IN_FILE_TREE, 'go.menuBar', 'terminal.find'].includes(id))
      .flatMap(({ id, keys }) => keys.map((key) => ({ id, key })));
    const clashes = bindings.flatMap((first, index) =>
      bindings
        .slice(index + 1)
        .filter(({ key }) => `${key} `.startsWith(`${first.key} `) || first.key.startsWith(`${key} `))
        .map(({ id }) => [first.id, id]),
    );
    expect(clashes).toEqual([]);
  }
});
