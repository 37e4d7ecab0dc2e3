/** Teaches the engine the window's commands: the sequences and the `:` commands. */
import type { ExParams, Vim } from '@replit/codemirror-vim-core';
import { joinPath } from '../../base/paths';
import type { Workbench } from '../../workbench/workbench';
import { asVimEditor } from './engine';
import { keyFor, SEQUENCES } from './sequences';
import { defineTextObjects } from './text-objects';
import type { VimEditor } from './vim-editor';

/** Each `:` command runs one of the window's. As in Vim's help, what is in brackets may be left out. */
const EX_COMMANDS: Readonly<Record<string, readonly string[]>> = {
  'file.saveAll': ['wa[ll]'],
  'file.saveAs': ['sav[eas]'],
  'file.newScratch': ['ene[w]'],
  'tab.closeAll': ['qa[ll]'],
  'tab.closeOthers': ['tabo[nly]'],
  'tab.next': ['bn[ext]', 'tabn[ext]'],
  'tab.previous': ['bp[revious]', 'tabp[revious]'],
  'tab.list': ['ls', 'buffers'],
  'view.split': ['vs[plit]', 'sp[lit]'],
  'files.show': ['Ex[plore]'],
  'terminal.focus': ['term[inal]'],
  'help.keys': ['h[elp]'],
  'test.counterpart': ['A'],
  'evaluate.load': ['Require'],
  'test.namespace': ['RunTests'],
};

/** These take a `!` or an argument, so they are written out in `defineFileCommands`. */
const FILE_COMMANDS = { 'file.save': [':w'], 'tab.close': [':q'], 'file.revert': [':e!'], 'go.file': [':e'] };

const shortNameOf = (spelling: string): string => spelling.replace(/\[.*/, '');

/** What the page of keys lists for a command. */
export function sequencesOf(id: string): string[] {
  const typed: Partial<Record<string, readonly string[]>>[] = [SEQUENCES, FILE_COMMANDS];
  const lines = Object.hasOwn(EX_COMMANDS, id) ? EX_COMMANDS[id].map((spelling) => `:${shortNameOf(spelling)}`) : [];
  return [...typed.flatMap((table) => table[id] ?? []), ...lines];
}

function defineLine(vim: Vim, { notices }: Workbench, spelling: string, run: (params: ExParams) => unknown): void {
  vim.defineEx(spelling.replace(/[[\]]/g, ''), shortNameOf(spelling), (_, params) =>
    notices.attempt(() => run(params)),
  );
}

function defineFileCommands(vim: Vim, workbench: Workbench): void {
  const { commands, editors, project } = workbench;
  const argumentOf = ({ argString }: Partial<ExParams>): string => argString?.replace(/^!/, '').trim() ?? '';
  const isForced = ({ argString }: Partial<ExParams>): boolean => argString?.startsWith('!') ?? false;

  /** Gives whether the file was saved. */
  async function write(params: ExParams): Promise<boolean> {
    if (argumentOf(params) !== '' || params.lineEnd !== undefined)
      throw new Error(':w saves the whole file under its own name. Use :saveas for another.');
    return commands.isEnabled('file.save') && (await commands.find('file.save')?.run()) === true;
  }

  function quit(params: ExParams): void {
    const group = editors.activeGroup.value;
    if (!isForced(params)) return commands.run('tab.close');
    if (group.activeTab.value) editors.close(group.activeTab.value, [group]);
    editors.focus();
  }

  async function writeAndQuit(params: ExParams): Promise<void> {
    const group = editors.activeGroup.value;
    const tab = group.activeTab.value;
    if ((await write(params)) && editors.activeGroup.value.activeTab.value === tab) commands.run('tab.close');
  }

  function edit(params: ExParams): unknown {
    const [name, folder] = [argumentOf(params), project.value?.folder];
    if (name === '') return commands.run(isForced(params) ? 'file.revert' : 'go.file');
    return editors.openFile(
      folder === undefined || /^([/\\]|\w:)/.test(name) ? name : joinPath(folder, name.replace(/^\.\//, '')),
    );
  }

  const lines = {
    'w[rite]': write,
    'q[uit]': quit,
    'bd[elete]': quit,
    wq: writeAndQuit,
    'x[it]': writeAndQuit,
    'e[dit]': edit,
  };
  for (const [spelling, run] of Object.entries(lines)) defineLine(vim, workbench, spelling, run);
  vim.map('ZZ', ':x<CR>', 'normal');
  vim.map('ZQ', ':q!<CR>', 'normal');
}

/** With the cursor on a bracket, a command about the list around the cursor is about that bracket's list. */
function runOnForm({ commands }: Workbench, editor: VimEditor, id: string): void {
  const { line, ch } = editor.getCursor();
  const character = editor.getLine(line).charAt(ch);
  if (id === 'evaluate.enclosing' && /[()[\]{}]/.test(character)) return commands.run('evaluate.form');
  if (/^structure\.(slurp|barf|splice)/.test(id) && /[([{]/.test(character)) editor.setCursor(line, ch + 1);
  return commands.run(id);
}

export function defineCommands(vim: Vim, workbench: Workbench): void {
  for (const id of Object.keys(SEQUENCES)) {
    const isEdit = id.startsWith('structure.') && !/fold/i.test(id);
    vim.defineAction(id, (editor, { repeat }) => {
      for (let count = isEdit ? repeat : 1; count > 0; count--) runOnForm(workbench, asVimEditor(editor), id);
    });
    vim.mapCommand(keyFor(id), 'action', id, {}, { isEdit });
  }
  for (const [id, spellings] of Object.entries(EX_COMMANDS)) {
    for (const spelling of spellings) defineLine(vim, workbench, spelling, () => workbench.commands.run(id));
  }
  defineFileCommands(vim, workbench);
  defineTextObjects(vim);
}
