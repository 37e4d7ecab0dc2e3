import type { WrittenCall } from '../protocol/recorder';

/** Writes a recorded call of `callee` as code, or else gives a sentence that says which argument no code can make. */
export function callCode({ args, isVariadic }: WrittenCall, callee: string): { code: string } | { problem: string } {
  const codes: string[] = [];
  for (const [at, { written }] of args.entries()) {
    if ('unwritable' in written)
      return { problem: `Argument ${at + 1} cannot be written as code: it is or holds ${written.unwritable}.` };
    codes.push(written.code);
  }
  const rest = isVariadic ? (codes.pop() ?? 'nil') : 'nil';
  const more = rest === 'nil' ? [] : [/^\(list (.*)\)$/s.exec(rest)?.[1] ?? rest.slice(1, -1)];
  return { code: `(${[callee, ...codes, ...more].join(' ')})` };
}
