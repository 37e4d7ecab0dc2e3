/** The structural commands that are pure functions of the text, with their default keys. */
import type { Dialect } from '../../interpreter/syntax/dialect';
import type { StructuralCommand } from '../../interpreter/syntax/editing/edits';
import * as forms from '../../interpreter/syntax/editing/form-edits';
import * as motions from '../../interpreter/syntax/editing/motions';
import * as paredit from '../../interpreter/syntax/editing/paredit';
import type { Command } from '../workbench/commands/commands';

export interface StructureEntry extends Pick<Command, 'id' | 'title' | 'menu' | 'keys' | 'macKeys'> {
  readonly command: StructuralCommand;
  /** A command that writes syntax which some Lisps lack says here which ones have it. */
  readonly suits?: (dialect: Dialect) => boolean;
}

/** Ctrl+Alt is AltGr on Windows, and Alt alone types characters on a Mac, so each platform gets the other. */
export function altKey(key: string): Pick<Command, 'keys' | 'macKeys'> {
  return { keys: [`Alt+${key}`], macKeys: [`Ctrl+Alt+${key}`] };
}

type Row = [name: string, title: string, command: StructuralCommand, key?: string, suits?: StructureEntry['suits']];

function section(menu: string | undefined, rows: readonly Row[]): StructureEntry[] {
  return rows.map(([name, title, command, key, suits]) => ({
    id: `structure.${name}`,
    title,
    menu,
    command,
    suits,
    ...(key !== undefined && altKey(key)),
  }));
}

const { moving, selecting } = motions;

function having(opener: string): StructureEntry['suits'] {
  return ({ openers }) => openers.includes(opener);
}

const SHAPES = [
  ['List', '(', 'P'],
  ['Vector', '[', 'S'],
  ['Map', '{', 'C'],
  ['Set', '#{', 'H'],
];

export const STRUCTURE_TABLE: readonly StructureEntry[] = [
  ...section('brackets', [
    ['slurpForward', 'Slurp Forward', paredit.slurpForward, '.'],
    ['barfForward', 'Barf Forward', paredit.barfForward, ','],
    ['slurpBackward', 'Slurp Backward', paredit.slurpBackward, 'Shift+,'],
    ['barfBackward', 'Barf Backward', paredit.barfBackward, 'Shift+.'],
  ]),
  ...section('lists', [
    ['splice', 'Splice', paredit.splice, 'S'],
    ['raise', 'Raise', paredit.raise, 'R'],
    ['split', 'Split', paredit.split, 'Shift+S'],
    ['join', 'Join', paredit.join, 'J'],
  ]),
  ...section('wrap', [
    ...SHAPES.map(([shape, opener, key]): Row => [
      `wrap${shape}`,
      `Wrap in ${shape}`,
      paredit.wrap(opener),
      `P ${key}`,
      having(opener),
    ]),
    ['wrapString', 'Wrap in String', paredit.wrap('"'), 'P Q'],
  ]),
  {
    id: 'structure.dragBackward',
    title: 'Drag Form Backward',
    menu: 'forms',
    keys: ['Alt+Up'],
    command: forms.dragBackward,
  },
  {
    id: 'structure.dragForward',
    title: 'Drag Form Forward',
    menu: 'forms',
    keys: ['Alt+Down'],
    command: forms.dragForward,
  },
  ...section('forms', [
    ['killForward', 'Kill Next Form', forms.killForward, 'K'],
    ['toggleDiscard', 'Toggle #_', forms.toggleDiscard, '/', ({ discard }) => discard !== undefined],
  ]),
  ...section(undefined, [
    ['killBackward', 'Kill Previous Form', forms.killBackward, 'Shift+K'],
    ['killLine', 'Kill to End of Line', forms.killLine, 'L'],
    ['spliceKillingBackward', 'Splice, Killing Backward', paredit.spliceKillingBackward, 'P Backspace'],
    ['spliceKillingForward', 'Splice, Killing Forward', paredit.spliceKillingForward, 'P Delete'],
    ['convolute', 'Convolute', paredit.convolute, 'P V'],
    ...SHAPES.map(([shape, opener, key]): Row => [
      `rewrap${shape}`,
      `Change to ${shape}`,
      paredit.rewrap(opener),
      `P Shift+${key}`,
      having(opener),
    ]),
    ['forward', 'Go Past Next Form', moving(motions.forward), 'Right'],
    ['backward', 'Go to Previous Form', moving(motions.backward), 'Left'],
    ['inForward', 'Go Into Next List', moving(motions.inForward), 'I'],
    ['inBackward', 'Go Into Previous List', moving(motions.inBackward), 'P I'],
    ['outForward', 'Go Out of List, Forward', moving(motions.outForward), 'O'],
    ['outBackward', 'Go Out of List, Backward', moving(motions.outBackward), 'U'],
    ['listStart', 'Go to Start of List', moving(motions.listStart), '['],
    ['listEnd', 'Go to End of List', moving(motions.listEnd), ']'],
    ['selectForward', 'Select Next Form', selecting(motions.forward), 'M'],
    ['selectBackward', 'Select Previous Form', selecting(motions.backward), 'Shift+M'],
    ['selectToListStart', 'Select to Start of List', selecting(motions.listStart), 'Shift+['],
    ['selectToListEnd', 'Select to End of List', selecting(motions.listEnd), 'Shift+]'],
    ['selectTopLevel', 'Select Top-Level Form', motions.selectTopLevelForm, 'A'],
  ]),
];
