import { signal } from '@preact/signals';
import { describe, expect, test } from 'vitest';
import { completeSettings } from '../../../renderer/settings/completions';
import { checkSettings } from '../../../renderer/settings/findings';
import { Commands } from '../../../renderer/workbench/commands/commands';

function commandsWith(keys = {}) {
  const commands = new Commands({ platform: 'linux', native: true }, signal({ keys }), () => {});
  const command = (title: string, key: string, when?: () => boolean) =>
    ({ id: title.toLowerCase(), title, category: 'Edit', keys: [key], when, run: () => {} }) as const;
  commands.register([
    command('Load', 'F5'),
    command('Break', 'F9'),
    command('Rename', 'F2', () => true),
    command('Clear', 'Mod+L', () => true),
  ]);
  return commands;
}

describe('checking', () => {
  const findings = (text: string) =>
    checkSettings(text, commandsWith()).map(
      ({ offset, length, severity, message }) => `${severity} at ${text.slice(offset, offset + length)}: ${message}`,
    );

  test.each(['', '// nothing', '{"version": 1, "fontSize": 14.5, "keys": {"load": "ctrl+k", "break": []},}'])(
    '%j is in order',
    (text) => expect(findings(text)).toEqual([]),
  );

  test.each([
    ['{"theme": "ligth"}', 'warning at "ligth": "theme" must be "system", "dark" or "light", not "ligth".'],
    ['{"fontSize": "14"}', 'warning at "14": "fontSize" must be a number from 6 to 72, not "14".'],
    ['{"toString": 1}', 'warning at "toString": There is no setting named "toString". Use "theme", '],
    ['{"fontSize": 9, "fontSize": 10}', 'warning at "fontSize": "fontSize" is set again'],
    ['{"keys": []}', 'warning at []: "keys" must be like {'],
    ['{"keys": {"lod": []}}', 'warning at "lod": There is no command named “lod”.'],
    ['{"keys": {"load": ["F1", "Ctl+K"]}}', 'warning at "Ctl+K": “Ctl+K” is not a key.'],
    ['{"keys": {"load": null}}', 'warning at null: A key is a string'],
    ['{"keys": {"load": "k"}}', 'warning at "k": “k” can no longer be typed'],
    ['{"keys": {"load": ["F9"]}}', 'info at "F9": F9 was the key of Break, and is now taken by Load.'],
    ['{"keys": {"load": ["Mod+L Enter"]}}', 'info at "Mod+L Enter": Ctrl+L was the key of Clear'],
    ['{"keys": {"clear": ["F2"]}}', 'info at "F2": F2 is also the key of Rename.'],
    ['{"keys": {"load": ["F1"], "break": ["F1"]}}', 'warning at "F1": F1 was the key of Break'],
    ['{"fontSize": 9 "theme": "dark"}', 'error at "theme": Cannot read the settings: comma expected.'],
    ['{"version": 2, "size": 1}', 'error at 2: Cannot read the settings: the file has format 2, not 1.'],
  ])('%s', (text, finding) => expect(findings(text)).toEqual([expect.stringContaining(finding)]));
});

test.each([
  [{ load: ['F9'] }, ['F9', undefined, 'F2']],
  [{ load: ['F9'], break: ['F5'] }, ['F9', 'F5', 'F2']],
  [{ load: ['F55'], break: [] }, ['F5', undefined, 'F2']],
  [{ clear: ['F2'] }, ['F5', 'F9', 'F2']],
])('with the keys %j, the menus show only keys that work', (keys, labels) => {
  const commands = commandsWith(keys);
  expect(['load', 'break', 'rename'].map((id) => commands.keyLabel(id))).toEqual(labels);
});

describe('completion', () => {
  const complete = (marked: string) => completeSettings(marked.replace('|', ''), marked.indexOf('|'), commandsWith());

  test.each([
    ['{|}', 'theme', '{"theme": |}'],
    ['{"th|"}', 'theme', '{"theme": |}'],
    ['{ke|\n"fontSize": 9}', 'keys', '{"keys": {|},\n"fontSize": 9}'],
    ['{"version": 1 // one\n"|"}', 'theme', '{"version": 1, // one\n"theme": |}'],
    ['{"keys": {}\n|}', 'theme', '{"keys": {},\n"theme": |}'],
    ['{"the|m": "dark"}', 'theme', '{"theme"|: "dark"}'],
    ['{"theme": |}', 'dark', '{"theme": "dark"|}'],
    ['{"theme": "li|gth"}', 'light', '{"theme": "light"|}'],
    ['{"theme": "li|\n}', 'light', '{"theme": "light"|\n}'],
    ['{"theme": "li|, "fontSize": 9}', 'light', '{"theme": "light"|, "fontSize": 9}'],
    ['{"keys": {"lo|}}', 'load', '{"keys": {"load": ["|"]}}'],
    ['{"keys": {"|"}}', 'load', '{"keys": {"load": ["|"]}}'],
    ['{"keys": {"load": ["|"]}}', 'F5', '{"keys": {"load": ["F5"|]}}'],
    ['{"keys": {"load": ["F5", "Mod+Sh|"]}}', 'Mod+Shift+', '{"keys": {"load": ["F5", "Mod+Shift+|"]}}'],
  ])('in %j, %s', (marked, label, expected) => {
    const { replaces, commaAt, items } = complete(marked);
    const item = items.find((each) => each.label === label);
    const text = marked.replace('|', '');
    const lead = text.slice(0, replaces.offset);
    const mended = commaAt === undefined ? lead : `${lead.slice(0, commaAt)},${lead.slice(commaAt)}`;
    expect(`${mended}${item?.before}|${item?.after}${text.slice(replaces.offset + replaces.length)}`).toBe(expected);
  });

  test.each([
    ['// "th|\n{}', []],
    ['{}|', []],
    ['{"theme": "dark", "keys": {}, |}', ['fontSize', 'editingMode', 'keymap', 'vimrc', 'formatOnSave']],
    ['{"keys": {"load": [], "break": [], |}}', ['rename', 'clear']],
  ])('in %j there are only %j', (marked, labels) => {
    expect(complete(marked).items.map(({ label }) => label)).toEqual(labels);
  });
});
