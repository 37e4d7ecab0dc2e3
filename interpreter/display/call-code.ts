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

/** Shows a call from the previews of its parameters, the last of which may be the seq of the arguments after the `&`. */
export function callText(callee: string, args: readonly string[], isVariadic: boolean): string {
  const rest = isVariadic ? args.slice(-1) : [];
  const spread = rest.flatMap((text) => (text === 'nil' ? [] : (/^\((.*?)\)?$/s.exec(text)?.[1] ?? `& ${text}`)));
  return `(${[callee, ...args.slice(0, args.length - rest.length), ...spread].join(' ')})`;
}
