/** The commands that only the Emacs keymap has. */
import type { TextEdit } from '../../../interpreter/syntax/editing/edits';
import { lineStart } from '../../../interpreter/syntax/lines';
import { monaco } from '../../editor/monaco/monaco';
import type { KeymapSession } from '../keymap-session';
import type { EmacsEditor } from './emacs-editor';
import { IncrementalSearch } from './incremental-search';
import type { Killing } from './killing';
import * as motions from './motions';

type Action = (target: EmacsEditor) => unknown;
export type TextCommand = [name: string, title: string, keys: string[], run: Action];

/** `C-g` closes whichever of these is open. */
const CLOSINGS = [
  'hideSuggestWidget',
  'closeParameterHints',
  'leaveSnippet',
  'closeFindWidget',
  'editor.action.hideHover',
];

const by =
  (command: string): Action =>
  (target) =>
    target.moveBy(command);
const to =
  (motion: motions.Motion): Action =>
  (target) =>
    target.move(motion);
const editing =
  (edit: (text: string, point: number) => TextEdit): Action =>
  (target) =>
    target.replace(edit(target.text, target.point));

const changingCase = (change: (word: string) => string): Action =>
  editing((text, point) => {
    const [start, end] = motions.wordFrom(text, point, 1);
    return { start, end, text: change(text.slice(start, end)) };
  });

/** No space is left just inside a bracket. */
function joinLines(target: EmacsEditor): void {
  const { text, point } = target;
  const line = lineStart(text, point);
  if (line === 0) return;
  const { start } = motions.blanksAround(text, line - (text.startsWith('\r\n', line - 2) ? 2 : 1));
  const { end } = motions.blanksAround(text, line);
  const isTight = /^[([{\n]?$/.test(text.charAt(start - 1)) || /^[)\]}\r\n]?$/.test(text.charAt(end));
  target.replace({ start, end, text: isTight ? '' : ' ' }, start);
}

/** Each press puts the point's line at the next of the middle, the top and the bottom. */
function recentre(target: EmacsEditor): void {
  const { editor } = target;
  const share = target.follows('at 0.5') ? 0 : target.follows('at 0') ? 1 : 0.5;
  const room = editor.getLayoutInfo().height - editor.getOption(monaco.editor.EditorOption.lineHeight);
  editor.setScrollTop(editor.getTopForLineNumber(editor.getPosition()?.lineNumber ?? 1) - share * room);
  target.remember(`at ${share}`);
}

function quit(target: EmacsEditor): void {
  for (const command of CLOSINGS) target.editor.trigger('emacs', command, null);
  target.deactivateMark();
}

export function textCommands({ workbench, keys }: KeymapSession, killing: Killing): TextCommand[] {
  const jumping =
    (run: Action): Action =>
    (target) => {
      workbench.editors.willJump.emit();
      run(target);
    };
  const searching = (direction: 'forward' | 'backward'): Action =>
    jumping((target) => new IncrementalSearch(target, direction, (press) => keys.dispatch(press)).start());
  return [
    ['forwardCharacter', 'Forward a Character', ['C-f'], by('cursorRight')],
    ['backwardCharacter', 'Back a Character', ['C-b'], by('cursorLeft')],
    ['nextLine', 'Down a Line', ['C-n'], by('cursorDown')],
    ['previousLine', 'Up a Line', ['C-p'], by('cursorUp')],
    ['lineStart', 'To the Line’s Start', ['C-a'], by('cursorLineStart')],
    ['lineEnd', 'To the Line’s End', ['C-e'], by('cursorLineEnd')],
    ['indentation', 'To the Indentation', ['M-m'], to(motions.indentation)],
    ['forwardWord', 'Forward a Word', ['M-f'], to(motions.forwardWord)],
    ['backwardWord', 'Back a Word', ['M-b'], to(motions.backwardWord)],
    ['forwardParagraph', 'Forward a Paragraph', ['M-}'], to(motions.forwardParagraph)],
    ['backwardParagraph', 'Back a Paragraph', ['M-{'], to(motions.backwardParagraph)],
    ['definitionStart', 'To the Top-Level Form’s Start', ['C-M-a'], to(motions.startOfDefinition)],
    ['definitionEnd', 'To the Top-Level Form’s End', ['C-M-e'], to(motions.endOfDefinition)],
    ['pageDown', 'Down a Page', ['C-v'], by('cursorPageDown')],
    ['pageUp', 'Up a Page', ['M-v'], by('cursorPageUp')],
    ['textStart', 'To the Text’s Start', ['M-<'], jumping(by('cursorTop'))],
    ['textEnd', 'To the Text’s End', ['M->'], jumping(by('cursorBottom'))],
    ['recentre', 'Recentre', ['C-l'], recentre],
    ['searchForward', 'Search Forward', ['C-s'], searching('forward')],
    ['searchBackward', 'Search Backward', ['C-r'], searching('backward')],
    ['setMark', 'Set the Mark', ['C-SPC', 'C-@'], (target) => target.toggleMark()],
    ['exchangeMark', 'Exchange Point and Mark', ['C-x C-x'], (target) => target.exchangePointAndMark()],
    ['quit', 'Cancel', ['C-g'], quit],
    ['deleteCharacter', 'Delete a Character', ['C-d'], (target) => killing.deleteCharacter(target)],
    ['killLine', 'Kill Line', ['C-k'], (target) => killing.killLine(target)],
    ['killWord', 'Kill Word', ['M-d'], (target) => killing.killWord(target, 1)],
    ['killWordBackward', 'Kill Word Backward', ['M-DEL', 'C-DEL'], (target) => killing.killWord(target, -1)],
    ['killForm', 'Kill Form', ['C-M-k'], (target) => killing.killForm(target)],
    ['killRegion', 'Kill Region', ['C-w'], (target) => killing.killRegion(target)],
    ['copyRegion', 'Copy Region', ['M-w'], (target) => killing.copyRegion(target)],
    ['yank', 'Yank', ['C-y'], (target) => killing.yank(target)],
    ['yankEarlier', 'Yank an Earlier Kill', ['M-y'], (target) => killing.yankEarlier(target)],
    [
      'openLine',
      'Open a Line',
      ['C-o'],
      (target) => target.replace({ start: target.point, end: target.point, text: '\n' }, target.point),
    ],
    ['newline', 'New Line', ['C-j', 'C-m'], (target) => target.newline()],
    ['joinLines', 'Join to the Line Above', ['M-^'], joinLines],
    [
      'deleteBlanks',
      'Delete the Spaces Here',
      ['M-\\'],
      editing((text, point) => ({ ...motions.blanksAround(text, point), text: '' })),
    ],
    [
      'oneSpace',
      'Leave One Space',
      ['M-SPC'],
      editing((text, point) => ({ ...motions.blanksAround(text, point), text: ' ' })),
    ],
    [
      'transpose',
      'Transpose Characters',
      ['C-t'],
      ({ editor }) => editor.trigger('emacs', 'editor.action.transposeLetters', null),
    ],
    ['upcase', 'Upcase Word', ['M-u'], changingCase((word) => word.toUpperCase())],
    ['downcase', 'Downcase Word', ['M-l'], changingCase((word) => word.toLowerCase())],
    [
      'capitalise',
      'Capitalise Word',
      ['M-c'],
      changingCase((word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase()),
    ],
  ];
}
