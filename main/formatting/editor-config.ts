/**
 * Reads `.editorconfig` files. The editorconfig package would not do: it drops a whole file, without a word, for one
 * line that it cannot parse, and real projects write `key: value`.
 */
import { readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { Minimatch } from 'minimatch';
import { decodeText } from '../../interpreter/reader/decode';
import type { TextConventions } from '../../interpreter/syntax/indentation/text-conventions';
import { foldersUpFrom, isConfigFile } from './config-files';

const MAX_WIDTH = 64;
const LINE_BREAKS = new Map<unknown, '\n' | '\r\n'>([
  ['lf', '\n'],
  ['crlf', '\r\n'],
]);

/** The section before the first heading has no glob. */
interface Section {
  readonly glob?: Minimatch;
  readonly values: Map<string, string>;
}

/** A glob without a slash matches at any depth, and `**` crosses folders wherever it stands. */
function globOf(heading: string): Minimatch {
  const anchored = heading.includes('/') ? heading.replace(/^\//, '') : `**/${heading}`;
  const glob = anchored.replace(/(?<=[^/])\*\*|\*\*(?=[^/])/g, '{*,*/**/*}');
  return new Minimatch(glob, { dot: true, noext: true, nonegate: true, nocomment: true });
}

function sectionsOf(path: string): Section[] {
  const sections: Section[] = [{ values: new Map() }];
  for (const [index, written] of decodeText(readFileSync(path))
    .text.split(/\r\n?|\n/)
    .entries()) {
    const line = written.trim();
    if (/^(?:[#;]|$)/.test(line)) continue;
    const heading = /^\[(.*)\](?:\s*[#;].*)?$/.exec(line);
    const pair = /^([^=:]+)[=:](.*)$/.exec(line.toLowerCase());
    if (heading) sections.push({ glob: globOf(heading[1]), values: new Map() });
    // No value that is read here can hold a comment's sign.
    else if (pair) sections[sections.length - 1].values.set(pair[1].trim(), pair[2].split(/[#;]/)[0].trim());
    else throw new Error(`${path}:${index + 1}: this is neither a [section] nor a key = value.`);
  }
  return sections;
}

/** As the format asks, a value that is not understood is ignored, and `unset` is one such. */
function conventionsOf(values: ReadonlyMap<string, string>): TextConventions {
  const either = (key: string, yes: string, no: string): boolean | undefined =>
    values.get(key) === yes ? true : values.get(key) === no ? false : undefined;
  const width = (key: string): number | undefined => {
    const number = Number(values.get(key));
    return Number.isInteger(number) && number > 0 && number <= MAX_WIDTH ? number : undefined;
  };
  const usesTabs = either('indent_style', 'tab', 'space');
  const followsTabs = values.get('indent_size') === 'tab' || (usesTabs && !values.has('indent_size'));
  return {
    usesTabs,
    indentSize: width(followsTabs ? 'tab_width' : 'indent_size'),
    tabWidth: width('tab_width') ?? width('indent_size'),
    lineBreak: LINE_BREAKS.get(values.get('end_of_line')),
    trimsLines: either('trim_trailing_whitespace', 'true', 'false'),
    endsWithLineBreak: either('insert_final_newline', 'true', 'false'),
  };
}

/** Reads each file once, so make a new one to see changes. */
export class EditorConfig {
  private readonly byFolder = new Map<string, Section[]>();

  /** Throws if a file that applies cannot be read. */
  conventionsFor(path: string): TextConventions {
    let values: [string, string][] = [];
    for (const folder of foldersUpFrom(dirname(path))) {
      const sections = this.sectionsIn(folder);
      const name = relative(folder, path).replaceAll(sep, '/');
      values = [...sections.flatMap((section) => (section.glob?.match(name) ? [...section.values] : [])), ...values];
      if (sections.at(0)?.values.get('root') === 'true') break;
    }
    return conventionsOf(new Map(values));
  }

  private sectionsIn(folder: string): Section[] {
    const path = join(folder, '.editorconfig');
    const sections = this.byFolder.get(folder) ?? (isConfigFile(path) ? sectionsOf(path) : []);
    this.byFolder.set(folder, sections);
    return sections;
  }
}
