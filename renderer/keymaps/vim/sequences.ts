/** The keys of normal mode that run the window's commands. They follow Vim, Conjure, Fireplace and vim-sexp. */

/** A sequence is spelled as Vim's `:map` would spell it, and the backslash is the local leader. */
export const SEQUENCES: Readonly<Record<string, readonly string[]>> = {
  'evaluate.form': ['\\ew', '\\E'],
  'evaluate.enclosing': ['cpp', '\\ee'],
  'evaluate.topLevel': ['\\er'],
  'evaluate.toCursor': ['\\eu'],
  'evaluate.toComment': ['\\ec'],
  'evaluate.load': ['\\ef', '\\eb', 'cpr'],
  'evaluate.reload': ['\\rr'],
  'evaluate.stop': ['\\ei'],
  'repl.enterNamespace': ['\\en'],
  'repl.sendForm': ['\\es'],
  'repl.focus': ['\\lg'],
  'macro.expand': ['c1mm'],
  'macro.expandAll': ['cmm'],
  'test.atCursor': ['\\tc'],
  'test.namespace': ['\\tn'],
  'test.project': ['\\ta'],
  'code.documentation': ['K'],
  'code.definition': ['gd', '<C-]>'],
  'code.references': ['gr'],
  'problems.next': [']d'],
  'problems.previous': ['[d'],
  'go.back': ['<C-o>', '<C-t>'],
  'go.forward': ['<C-i>'],
  'go.editor': ['<C-w>h'],
  'go.secondEditor': ['<C-w>l'],
  'go.nextPane': ['<C-w>w', '<C-w><C-w>'],
  'view.split': ['<C-w>v', '<C-w>s'],
  'tab.close': ['<C-w>q', '<C-w>c'],
  'tab.next': ['gt'],
  'tab.previous': ['gT'],
  'structure.slurpForward': ['>)'],
  'structure.barfForward': ['<)'],
  'structure.slurpBackward': ['<('],
  'structure.barfBackward': ['>('],
  'structure.dragForward': ['>e'],
  'structure.dragBackward': ['<e'],
  'structure.splice': ['dsf', '\\@'],
  'structure.raise': ['\\O'],
  'structure.convolute': ['\\?'],
  'structure.wrapList': ['cse(', 'cse)'],
  'structure.wrapVector': ['cse[', 'cse]'],
  'structure.wrapMap': ['cse{', 'cse}'],
  'structure.fold': ['zc'],
  'structure.unfold': ['zo'],
  'structure.foldAll': ['zM'],
  'structure.unfoldAll': ['zR'],
};

/** The engine is sent this in place of a sequence, as if it were one key. So counts, `.` and macros work on it. */
export const keyFor = (id: string): string => `<${id.replace('.', '_')}>`;

const KEYS = new Map(Object.entries(SEQUENCES).flatMap(([id, all]) => all.map((sequence) => [sequence, keyFor(id)])));

/**
 * Holds keys back while they may become a sequence. The engine could not map `>)`, since it acts on `>` at once. Every
 * key that is held would wait for another anyway, so no timer is needed.
 */
export class SequenceReader {
  held: string[] = [];

  /** Gives the keys that the engine is to get now. `leadersOnly` is for visual mode, where `>` or `d` waits for nothing. */
  read(key: string, leadersOnly: boolean): string[] {
    const keys = [...this.held, key];
    const typed = keys.join('');
    const isPossible = !leadersOnly || typed.startsWith('\\');
    const begins = (sequence: string): boolean =>
      sequence.startsWith(typed) && !(typed === '<' && sequence.startsWith('<C-'));
    const whole = isPossible ? KEYS.get(typed) : undefined;
    this.held = isPossible && !whole && [...KEYS.keys()].some(begins) ? keys : [];
    if (whole) return [whole];
    // After the leader or Ctrl+W, an unknown key must not run as a command of its own.
    return this.held.length > 0 || /^(\\|<C-w>)/.test(typed) ? [] : keys;
  }
}
