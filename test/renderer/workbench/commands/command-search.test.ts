import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { searchCommands } from '../../../../renderer/workbench/commands/command-search';
import { SYNONYMS, ALIASES } from '../../../../renderer/workbench/commands/synonyms';

/** The page of keys is made from the commands, in their order. */
const COMMANDS = readFileSync(new URL('../../../../docs/keys.md', import.meta.url), 'utf8')
  .split('\n## ')
  .flatMap((section) =>
    [...section.matchAll(/^\| (.+?) +\|.*`(\w+\.\w+)` +\|$/gm)].map(([, title, id]) => ({
      id,
      title,
      category: section.split('\n')[0] as 'File',
    })),
  );
const titles = (query: string) => searchCommands(query, COMMANDS).map(({ title }) => title);

test.each([
  ['evaluate', 'Evaluate Form or Selection'],
  ['eval', 'Evaluate Form or Selection'],
  ['dark', 'Change Theme…'],
  ['dark mode', 'Change Theme…'],
  ['shortcut', 'Show Keys'],
  ['keyboard shortcuts', 'Show Keys'],
  ['delete', 'Move to Trash…'],
  ['delete file', 'Move to Trash…'],
  ['delete this file', 'Move to Trash…'],
  ['preferences', 'Open Settings'],
  ['zoom in', 'Larger Text'],
  ['zoom out', 'Smaller Text'],
  ['find usages', 'Find References'],
  ['find in files', 'Search in Folder'],
  ['open file', 'Go to File…'],
  ['open project', 'Open Folder…'],
  ['run file', 'Load File'],
  ['restart repl', 'Restart Interpreter'],
  ['undo', 'Undo'],
  ['undo rename', 'Undo Change to Files'],
  ['undo move', 'Undo File Operation'],
  ['interrupt', 'Stop'],
  ['word wrap', 'Toggle Line Wrapping'],
  ['hide sidebar', 'Toggle Left Pane'],
  ['parinfer', 'Choose Editing Mode…'],
  ['connect', 'Choose Runtime…'],
  ['comment', 'Toggle Line Comment'],
  ['saving', 'Save'],
  ['gtf', 'Go to File…'],
  ['saveall', 'Save All'],
  ['evalute', 'Evaluate Form or Selection'],
  ['svae all', 'Save All'],
  ['find refrences', 'Find References'],
  ['prefrenses', 'Open Settings'],
  ['fromat', 'Format File'],
  ['file.saveAs', 'Save As…'],
])('%j finds %s first', (query, title) => expect(titles(query)[0]).toBe(title));

test('each title finds its own command first', () => {
  expect(COMMANDS.length).toBeGreaterThan(100);
  expect(COMMANDS.filter(({ title }) => titles(title)[0] !== title)).toEqual([]);
});

test.each(['banana', 'quit', 'upload', 'save banana', '???'])('%j finds nothing', (query) => {
  expect(titles(query)).toEqual([]);
});

test('the tables name only words and commands that exist', () => {
  const words = new Set(COMMANDS.flatMap(({ title }) => title.toLowerCase().split(/\W+/)));
  expect(Object.keys(SYNONYMS).filter((word) => !words.has(word))).toEqual([]);
  expect(COMMANDS.map(({ id }) => id)).toEqual(expect.arrayContaining(Object.keys(ALIASES)));
});
