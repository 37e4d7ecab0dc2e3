/** Works out what can be written at a place in the settings file. */
import { createScanner, getLocation, type JSONPath } from 'jsonc-parser';
import { readSettings, type Span } from '../../main/protocol/settings-file';
import { choicesOf, descriptionOf, isSettingName, SETTING_NAMES } from '../../main/protocol/settings';
import type { Commands } from '../workbench/commands/commands';
import { KEY_WORDS } from '../workbench/commands/keys';

export interface Completion {
  readonly label: string;
  readonly detail?: string;
  /** The text that a completion puts on each side of the cursor. */
  readonly before: string;
  readonly after: string;
  /** Whether there is more to choose at the cursor after this completion. */
  readonly continues: boolean;
}

export interface Completions {
  readonly replaces: Span;
  /** Where to add a comma, if the entry before lacks one. */
  readonly commaAt?: number;
  readonly items: Completion[];
}

interface Token extends Span {
  readonly text: string;
}

const endOf = ({ offset, length }: Span): number => offset + length;
const isComment = ({ text }: Token): boolean => text.startsWith('/');
const isPunctuation = ({ text }: Token): boolean => '{}[]:,'.includes(text);

function tokensOf(text: string): Token[] {
  const scanner = createScanner(text);
  const tokens: Token[] = [];
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const offset = scanner.getTokenOffset();
    tokens.push({ offset, length: scanner.getTokenLength(), text: text.slice(offset, scanner.getPosition()) });
  }
  return tokens.filter((token) => token.text.trim() !== '');
}

/** The names that the object at `parent` does not have yet, each with the start of its value. */
function namesIn(parent: JSONPath, text: string, commands: Commands): Completion[] {
  const { values } = readSettings(text);
  const entry = (label: string, detail: string, [opener, closer]: string[]): Completion => ({
    label,
    detail,
    before: `"${label}": ${opener}`,
    after: closer,
    continues: true,
  });
  if (parent.length === 0) {
    return SETTING_NAMES.filter((name) => !(name in values)).map((name) =>
      entry(name, descriptionOf(name), name === 'keys' ? ['{', '}'] : ['', '']),
    );
  }
  if (parent.join() !== 'keys') return [];
  return commands.all.value
    .filter(({ id }) => !Object.hasOwn(values.keys ?? {}, id))
    .map(({ id, title }) => entry(id, title, ['["', '"]']));
}

/** `typed` is the string so far. A key is completed a word at a time, after the command's own keys. */
function keysFor(id: string, typed: string, commands: Commands): Completion[] {
  const command = commands.find(id);
  const stem = /^"(.*[+ ])?/.exec(typed)?.[1] ?? '';
  const item = (label: string, detail?: string): Completion => {
    const before = JSON.stringify(label).slice(0, -1);
    return label.endsWith('+')
      ? { label, before, after: '"', continues: true }
      : { label, detail, before: `${before}"`, after: '', continues: false };
  };
  const usual = command ? commands.keysOf(command, commands.bindingsWith({})) : [];
  return [...usual.map((key) => item(key, 'Its own key')), ...KEY_WORDS.map((word) => item(stem + word))];
}

function valuesAt([name, id]: JSONPath, typed: string, commands: Commands): Completion[] {
  if (name === 'keys' && typeof id === 'string') return keysFor(id, typed, commands);
  if (!isSettingName(name) || id !== undefined) return [];
  return choicesOf(name).map((value) => {
    const before = JSON.stringify(value);
    return { label: typeof value === 'string' ? value : before, before, after: '', continues: false };
  });
}

/** How far the word or string at the cursor goes on. The scanner would run an unclosed string to the line's end. */
function restOf({ text: typed }: Token, following: string): number {
  if (/^".*"$/.test(typed)) return 0;
  return (typed.startsWith('"') ? /^[^\s",:{}[\]]*"?/ : /^\w*/).exec(following)?.[0].length ?? 0;
}

export function completeSettings(text: string, cursor: number, commands: Commands): Completions {
  const tokens = tokensOf(text.slice(0, cursor));
  const current = tokens.find((token) => endOf(token) === cursor && !isPunctuation(token));
  const replaces = current
    ? { offset: current.offset, length: current.length + restOf(current, text.slice(cursor)) }
    : { offset: cursor, length: 0 };
  if (current && isComment(current)) return { replaces, items: [] };

  const previous = tokens.findLast((token) => token !== current && !isComment(token));
  const next = tokensOf(text.slice(endOf(replaces))).find((token) => !isComment(token));
  const commaAt = previous && !'{[:,'.includes(previous.text) ? endOf(previous) : undefined;
  const lead = text.slice(0, previous ? endOf(previous) : 0) + (commaAt === undefined ? '' : ',');
  const { path, isAtPropertyKey } = getLocation(lead, lead.length);
  if (!isAtPropertyKey || path.length === 0) {
    return { replaces, commaAt, items: valuesAt(path, current?.text ?? '', commands) };
  }

  const comma = next?.text.startsWith('"') ? ',' : '';
  const items = namesIn(path.slice(0, -1), text, commands).map((item) =>
    next?.text === ':'
      ? { ...item, before: `"${item.label}"`, after: '', continues: false }
      : { ...item, after: item.after + comma },
  );
  return { replaces, commaAt, items };
}
