/** Reads what xterm sends for keys and pastes. It sends each in one piece. */
import { lineEnd, lineStart } from '../../interpreter/syntax/lines';
import { newline } from '../../interpreter/syntax/editing/typing';
import type { Draft } from './draft';

export const BRACKETED_PASTE_ON = '\x1b[?2004h';
const [PASTE_START, PASTE_END] = ['\x1b[200~', '\x1b[201~'];

/** xterm sends the same for Shift+Enter as for Enter, so the pane sends this instead. */
export const NEW_LINE = '\n';

/** What xterm sends for Ctrl+Z. */
export const UNDO = '\x1a';

/** The keys that do more than edit the text. */
const ACTIONS = {
  '\r': 'enter',
  '\x1b\r': 'submit',
  '\t': 'complete',
  '\x1b[A': 'up',
  '\x1b[B': 'down',
  '\x03': 'interrupt',
  '\x04': 'end-input',
  '\x0c': 'clear',
} as const;
export type Action = (typeof ACTIONS)[keyof typeof ACTIONS];

type Edit = (draft: Draft) => void;
type Reach = (draft: Draft) => number;

const left: Reach = (draft) => draft.pastCharacter('backward');
const right: Reach = (draft) => draft.pastCharacter('forward');
const wordLeft: Reach = (draft) => draft.pastWord('backward');
const wordRight: Reach = (draft) => draft.pastWord('forward');
const home: Reach = ({ text, cursor }) => lineStart(text, cursor);
const end: Reach = ({ text, cursor }) => lineEnd(text, cursor);

function move(reach: Reach): Edit {
  return (draft) => void (draft.cursor = reach(draft));
}

function remove(reach: Reach): Edit {
  return (draft) => draft.deleteTo(reach(draft));
}

export const addLine: Edit = (draft) => draft.run(newline('\n'));

const EDITS: readonly (readonly [Edit, ...sequences: string[]])[] = [
  [move(left), '\x1b[D', '\x02'],
  [move(right), '\x1b[C', '\x06'],
  [move(wordLeft), '\x1b[1;5D', '\x1b[1;3D', '\x1bb'],
  [move(wordRight), '\x1b[1;5C', '\x1b[1;3C', '\x1bf'],
  [move(home), '\x1b[H', '\x01'],
  [move(end), '\x1b[F', '\x05'],
  [move(() => 0), '\x1b[1;5H'],
  [move(({ text }) => text.length), '\x1b[1;5F'],
  [remove(left), '\x7f'],
  [remove(right), '\x1b[3~'],
  [remove(wordLeft), '\b', '\x17', '\x1b\x7f'],
  [remove(wordRight), '\x1b[3;5~', '\x1bd'],
  [remove(home), '\x15'],
  [remove((draft) => (end(draft) === draft.cursor ? right(draft) : end(draft))), '\x0b'],
  [(draft) => draft.undo(), UNDO, '\x1f'],
  [addLine, NEW_LINE],
];

function inserting(text: string): Edit {
  return (draft) => draft.insert(text.replace(/\r\n?/g, '\n'));
}

/** Gives undefined for a key that has no meaning at the prompt. */
export function meaningOf(data: string): Action | Edit | undefined {
  if (data.startsWith(PASTE_START) && data.endsWith(PASTE_END))
    return inserting(data.slice(PASTE_START.length, -PASTE_END.length));
  const action = Object.entries(ACTIONS).find(([sequence]) => sequence === data)?.[1];
  const edit = EDITS.find(([, ...sequences]) => sequences.includes(data))?.[0];
  return action ?? edit ?? (/^\p{Cc}/u.test(data) ? undefined : inserting(data));
}
