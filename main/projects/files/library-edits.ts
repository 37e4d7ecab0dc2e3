/** Adds a library to the text of a project file, and leaves the rest of the text as it is. */
import { insertion, type TextEdit } from '../../../interpreter/syntax/editing/edits';
import { lineEnd, lineStart } from '../../../interpreter/syntax/lines';
import type { Node } from '../../../interpreter/syntax/tree';
import { libraryNamed } from '../declaration';
import { DataFile, entriesOf, type Form } from './data-file';
import { defprojectIn, dependencyIn } from './project-clj';

/** `coordinate` is the text of a whole deps.edn coordinate, which is then written in place of the version. */
export interface Addition {
  readonly library: string;
  readonly version: string;
  readonly coordinate?: string;
}

/** A library's name and then its version, in a map, or a vector of those in Leiningen's. */
interface Style {
  readonly brackets: string;
  entry(collection: Form | undefined): string;
  /** Changes the entry that the library has already, if it has one. */
  change(collection: Form): TextEdit | undefined;
}

const replacing = ({ start, end }: Node, text: string): TextEdit => ({ start, end, text });

function columnOf({ file, node }: Form): number {
  return node.start - lineStart(file.tree.text, node.start);
}

function startsLine({ file, node }: Form): boolean {
  return file.tree.text.slice(lineStart(file.tree.text, node.start), node.start).trim() === '';
}

function formsIn({ file, literal }: Form): Form[] {
  return file.childrenOf(literal);
}

/** The entry goes on a line of its own, under the `heads` of the earlier ones and after a comment on the last. */
function append(collection: Form, heads: readonly Form[], entry: string): TextEdit {
  const { literal, file } = collection;
  const { text } = file.tree;
  const last = literal.kind === 'collection' ? literal.children.at(-1) : undefined;
  const inside = literal.start + 1 - lineStart(text, literal.start);
  if (!last) return insertion(literal.start + 1, entry);
  const head = heads.findLast(startsLine) ?? (text[literal.start] === '(' ? undefined : heads.at(0));
  const column = head ? columnOf(head) : inside + (text[literal.start] === '(' ? 1 : 0);
  const indent = head && startsLine(head) ? text.slice(head.node.start - column, head.node.start) : ' '.repeat(column);
  const end = lineEnd(text, last.end);
  return insertion(/^[\s,]*(;|$)/.test(text.slice(last.end, end)) ? end : last.end, `\n${indent}${entry}`);
}

/** Follows the keys from a map or from the pairs of `defproject`, and makes those that are not there. */
function addBelow(collection: Form, pairs: readonly Form[], keys: readonly string[], style: Style): TextEdit {
  const nested = ([key, ...rest]: readonly string[]): string =>
    key === undefined ? style.brackets[0] + style.entry(undefined) + style.brackets[1] : `{${key} ${nested(rest)}}`;
  const [key, ...rest] = keys;
  const value = entriesOf(pairs).get(key);
  const heads = pairs.filter((_, at) => at % 2 === 0);
  if (!value) return append(collection, heads, `${key} ${nested(rest)}`);
  if (value.isNil) return replacing(value.node, nested(rest));
  // A composite profile is a vector of maps and of other profiles' names.
  if (style.brackets === '[]' && rest.length === 1 && value.source.startsWith('[')) {
    const own = value.items().findLast(({ isMap }) => isMap);
    return own ? addBelow(own, formsIn(own), rest, style) : append(value, value.items(), nested(rest));
  }
  const opener = rest.length > 0 ? '{' : style.brackets[0];
  if (value.literal.kind !== 'collection' || value.literal.opener !== opener)
    throw new Error(`its ${key} is not written as a plain ${opener === '{' ? 'map' : 'vector'}`);
  const forms = formsIn(value);
  if (rest.length > 0) return addBelow(value, forms, rest, style);
  const entries = value.isMap ? forms.filter((_, at) => at % 2 === 0) : forms;
  return style.change(value) ?? append(value, entries, style.entry(value));
}

function depsStyle({ library, version, coordinate }: Addition): Style {
  const whole = coordinate ?? `{:mvn/version ${JSON.stringify(version)}}`;
  return {
    brackets: '{}',
    entry(map) {
      const forms = map ? formsIn(map) : [];
      const gaps = forms.flatMap((form, at) => (at % 2 === 1 ? form.node.start - forms[at - 1].node.start : []));
      const isPadded = forms.some((form, at) => at % 2 === 1 && form.node.start - forms[at - 1].node.end > 1);
      const isAligned = gaps.length > 1 && isPadded && new Set(gaps).size === 1;
      return `${library.padEnd(isAligned ? gaps[0] - 1 : 0)} ${whole}`;
    },
    change(map) {
      const [, existing] = [...map.entries()].find(([name]) => libraryNamed(name) === library) ?? [];
      const written = coordinate === undefined ? existing?.entries().get(':mvn/version') : undefined;
      return written ? replacing(written.node, JSON.stringify(version)) : existing && replacing(existing.node, whole);
    },
  };
}

function leiningenStyle({ library, version }: Addition): Style {
  const [name, classifier] = library.split('$');
  const [group, artifact] = name.split('/');
  const quoted = JSON.stringify(version);
  return {
    brackets: '[]',
    entry: () =>
      `[${group === artifact ? artifact : name} ${quoted}${classifier ? ` :classifier "${classifier}"` : ''}]`,
    change(vector) {
      const [first, ...rest] =
        vector
          .items()
          .find((each) => dependencyIn(each)?.library === library)
          ?.items() ?? [];
      if (!first) return undefined;
      return rest.length % 2 === 1 ? replacing(rest[0].node, quoted) : insertion(first.node.end, ` ${quoted}`);
    },
  };
}

/** A library that is there already gets the new version. `fileName` tells which kind of project file the text is. */
export function editToAdd(fileName: string, text: string, addition: Addition, alias?: string): TextEdit {
  const file = new DataFile(fileName, text);
  if (fileName === 'project.clj') {
    if (addition.coordinate !== undefined) throw new Error('Leiningen takes libraries from Maven repositories only');
    const project = defprojectIn(file);
    const keys = alias === undefined ? [':dependencies'] : [':profiles', `:${alias}`, ':dependencies'];
    return addBelow(project, project.items().slice(3), keys, leiningenStyle(addition));
  }
  const [top] = file.forms;
  if (!top) {
    const start = text === '' || text.endsWith('\n') ? '' : '\n';
    return insertion(text.length, `${start}{${editToAdd(fileName, '{}', addition, alias).text}}\n`);
  }
  if (!top.isMap) throw new Error('it is not a map');
  const keys = alias === undefined ? [':deps'] : [':aliases', `:${alias}`, ':extra-deps'];
  return addBelow(top, formsIn(top), keys, depsStyle(addition));
}
