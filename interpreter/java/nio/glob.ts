/** The patterns of `FileSystem.getPathMatcher` and `Files.newDirectoryStream`. */
import { sep } from 'node:path';
import { exception, type Throwable } from '../../values';

const escaped = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;

const SEPARATOR = escaped(sep);
const TOKEN = /\\.?|\*\*?|\[[^\]]*\]?|./gsu;

/** A regex that matches the whole of a path. Only `**` crosses from one folder into the next. */
export function globPattern(glob: string): RegExp {
  const fault = (description: string, at: number): Throwable =>
    exception('PatternSyntaxException', `${description} near index ${at}\n${glob}\n${' '.repeat(at)}^`);
  let source = '';
  let isInGroup = false;
  for (const { 0: token, index } of glob.matchAll(TOKEN)) {
    if (token === '\\') throw fault('No character to escape', index);
    if (token === '{' && isInGroup) throw fault('Cannot nest groups', index);
    if (token === '{' || (token === '}' && isInGroup)) {
      isInGroup = !isInGroup;
      source += isInGroup ? '(?:' : ')';
    } else if (token === ',' && isInGroup) source += '|';
    else if (token === '**') source += '.*';
    else if (token === '*') source += `[^${SEPARATOR}]*`;
    else if (token === '?') source += `[^${SEPARATOR}]`;
    else if (token === '/') source += SEPARATOR;
    else if (!token.startsWith('[')) source += escaped(token.replace(/^\\/, ''));
    else if (!token.endsWith(']')) throw fault("Missing ']", glob.length - 1);
    else if (token.includes('/')) throw fault("Explicit 'name separator' in class", glob.indexOf('/', index));
    else {
      const [, negation, members] = /^\[(!?)(.*)\]$/s.exec(token) ?? [];
      const ranges = members.replace(/(.)(?:-(.))?/gsu, (_, first: string, last: string = first) => {
        if (last < first) throw fault('Invalid range', glob.indexOf(`${first}-${last}`, index));
        return `${escaped(first)}-${escaped(last)}`;
      });
      source += `(?!${SEPARATOR})[${negation && '^'}${ranges}]`;
    }
  }
  if (isInGroup) throw fault("Missing '}", glob.length - 1);
  return new RegExp(`^${source}$`, process.platform === 'win32' ? 'isu' : 'su');
}
