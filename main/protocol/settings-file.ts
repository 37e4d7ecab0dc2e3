/** Reads the text of the settings file, which is JSON with comments. Main takes its values, and the page its problems. */
import { getNodeValue, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import * as v from 'valibot';
import { alternatives, expectationOf, isSettingName, SETTING_NAMES, Settings, type SettingName } from './settings';

export const FORMAT_VERSION = 1;

export interface Span {
  readonly offset: number;
  readonly length: number;
}

export interface SettingsProblem extends Span {
  readonly message: string;
}

export interface WrittenString extends Span {
  readonly text: string;
}

export interface SettingsReading {
  /** The entries that are right, whatever is wrong with the others. */
  readonly values: Partial<Settings>;
  readonly problems: SettingsProblem[];
  /** This is set if the file as a whole cannot be parsed. Entries may then have been missed. */
  damage?: SettingsProblem;
  /** The entries of `keys`, with their places. Only the page knows the commands and keys that they may name. */
  readonly bindings: { readonly id: WrittenString; readonly keys: WrittenString[] }[];
}

export function lineOf(text: string, { offset }: Span): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

export function problemWith(name: SettingName, value: unknown): string | undefined {
  if (v.is(Settings.entries[name], value)) return undefined;
  return `"${name}" must be ${expectationOf(name)}, not ${JSON.stringify(value)}`;
}

const at = ({ offset, length }: Span, message: string): SettingsProblem => ({ offset, length, message });
const written = ({ offset, length, value }: Node): WrittenString => ({ offset, length, text: String(value) });

/** As in JSON, the last of several entries with one name counts. */
function entriesOf(object: Node, { problems }: SettingsReading): [name: Node, value: Node][] {
  const entries = new Map<unknown, [Node, Node]>();
  for (const { children: [name, value] = [] } of object.children ?? []) {
    if (!value) continue;
    const earlier = entries.get(name.value);
    if (earlier) problems.push(at(earlier[0], `"${name.value}" is set again further on, so this has no effect.`));
    entries.set(name.value, [name, value]);
  }
  return [...entries.values()];
}

/** A single key needs no list around it. */
function readKeys(object: Node, reading: SettingsReading): void {
  for (const [id, value] of entriesOf(object, reading)) {
    const items = value.type === 'array' ? (value.children ?? []) : [value];
    const keys = items.filter(({ type }) => type === 'string').map(written);
    for (const item of items.filter(({ type }) => type !== 'string')) {
      reading.problems.push(at(item, 'A key is a string, such as "Ctrl+Shift+K". For no key, write [].'));
    }
    if (keys.length > 0 || items.length === 0) reading.bindings.push({ id: written(id), keys });
  }
  reading.values.keys = Object.fromEntries(
    reading.bindings.map(({ id, keys }) => [id.text, keys.map(({ text }) => text)]),
  );
}

function readEntry(nameNode: Node, valueNode: Node, reading: SettingsReading): void {
  const { text: name } = written(nameNode);
  if (name === 'version') return;
  if (!isSettingName(name)) {
    reading.problems.push(at(nameNode, `There is no setting named "${name}". Use ${alternatives(SETTING_NAMES)}.`));
  } else if (name === 'keys' && valueNode.type === 'object') readKeys(valueNode, reading);
  else {
    // To the schema, an array is a record too.
    const problem =
      name === 'keys' ? `"keys" must be ${expectationOf(name)}` : problemWith(name, getNodeValue(valueNode));
    if (problem) reading.problems.push(at(valueNode, `${problem}.`));
    else Object.assign(reading.values, { [name]: getNodeValue(valueNode) });
  }
}

export function readSettings(text: string): SettingsReading {
  const reading: SettingsReading = { values: {}, problems: [], bindings: [] };
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0) {
    const fault = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
    reading.damage = at(errors[0], fault.toLowerCase());
  }
  if (!root) return reading;
  if (root.type !== 'object') return { ...reading, damage: at(root, 'the file must hold one JSON object') };
  const entries = entriesOf(root, reading);
  const version = entries.find(([name]) => name.value === 'version')?.[1];
  if (version && version.value !== FORMAT_VERSION) {
    const format = JSON.stringify(getNodeValue(version));
    return { ...reading, damage: at(version, `the file has format ${format}, not ${FORMAT_VERSION}`) };
  }
  for (const [name, value] of entries) readEntry(name, value, reading);
  return reading;
}
