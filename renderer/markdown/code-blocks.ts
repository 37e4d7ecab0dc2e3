/** Finds the Lisp in a Markdown text, so that it can be evaluated where it stands. */
import type { Dialect } from '../../interpreter/syntax/dialect';
import { dialectOfFile, dialectOfLanguage } from '../../interpreter/syntax/dialects';
import { parse, type Span, type Tree } from '../../interpreter/syntax/tree';

export interface CodeBlock extends Span {
  readonly dialect: Dialect | undefined;
}

const FENCE = /^[ \t]*(`{3,}|~{3,})([^`\r\n]*)$/gm;
const OTHER_NAMES: Partial<Record<string, string>> = {
  elisp: 'emacs-lisp',
  scheme: 'racket',
  clojurescript: 'clojure',
};

/** `info` is what follows a block's opening fence: a language or an extension, and perhaps more. */
export function dialectOfFence(info: string): Dialect | undefined {
  const name = /[\w-]+/.exec(info)?.[0].toLowerCase() ?? '';
  return dialectOfLanguage(OTHER_NAMES[name] ?? name) ?? dialectOfFile(`.${name}`);
}

/** What lies between the fences. A block that is never closed goes on to the end. */
function codeBlocks(text: string): CodeBlock[] {
  const blocks: CodeBlock[] = [];
  let open: { fence: string; start: number; dialect: Dialect | undefined } | undefined;
  for (const { 0: line, 1: fence, 2: info, index } of text.matchAll(FENCE)) {
    if (!open) open = { fence, start: index + line.length, dialect: dialectOfFence(info) };
    else if (fence.startsWith(open.fence) && info.trim() === '') {
      blocks.push({ ...open, end: index });
      open = undefined;
    }
  }
  return open ? [...blocks, { ...open, end: text.length }] : blocks;
}

/**
 * Gives the block at the cursor, and a tree with its forms at their offsets in the whole text. The earlier blocks that
 * balance are in the tree too, since one may name the namespace.
 */
export function codeAt(text: string, cursor: number): { block: Span; tree: Tree } | undefined {
  const blocks = codeBlocks(text);
  const block = blocks.find(({ start, end }) => start < cursor && (cursor < end || end === text.length));
  if (!block?.dialect) return undefined;
  const isContext = ({ start, end, dialect }: CodeBlock): boolean =>
    end < block.start && dialect === block.dialect && parse(text.slice(start, end), dialect).problems.length === 0;
  let code = '';
  for (const { start, end } of [...blocks.filter(isContext), block]) code = code.padEnd(start) + text.slice(start, end);
  return { block, tree: { ...parse(code, block.dialect), text } };
}
