/**
 * Reads and writes keys as text. A stroke is spelled like `Ctrl+Shift+P`, and a space joins the two strokes of a chord.
 * `Mod` is Cmd on a Mac and Ctrl elsewhere.
 */
import type { Startup } from '../../../main/protocol/services';

export type Platform = Startup['platform'];

export type KeyPress = Pick<
  KeyboardEvent,
  'key' | 'code' | 'ctrlKey' | 'altKey' | 'shiftKey' | 'metaKey' | 'getModifierState'
>;

const MODIFIERS = ['Ctrl', 'Cmd', 'Alt', 'Shift'];
const MODIFIER_ALIASES: Record<string, string> = { control: 'Ctrl', meta: 'Cmd', command: 'Cmd', option: 'Alt' };
const NAMED_KEYS = 'Enter Escape Tab Space Backspace Delete Insert Home End PageUp PageDown Left Right Up Down'.split(
  ' ',
);
const FUNCTION_KEY = /^F([1-9]|1[0-9])$/i;
const PRINTABLE = /^[!-~]$/;

/** The words that keys are spelled with, apart from single characters. */
export const KEY_WORDS = [
  ...['Mod', ...MODIFIERS].map((modifier) => `${modifier}+`),
  ...NAMED_KEYS,
  ...Array.from({ length: 12 }, (_, index) => `F${index + 1}`),
];

const PUNCTUATION_BY_CODE: Record<string, string> = {
  Backquote: '`',
  Minus: '-',
  Equal: '=',
  BracketLeft: '[',
  BracketRight: ']',
  Backslash: '\\',
  Semicolon: ';',
  Quote: "'",
  Comma: ',',
  Period: '.',
  Slash: '/',
};

const MAC_SYMBOLS: Record<string, string> = { Ctrl: '⌃', Cmd: '⌘', Alt: '⌥', Shift: '⇧', Enter: '↩' };

function named(names: readonly string[], word: string): string | undefined {
  return names.find((name) => name.toLowerCase() === word.toLowerCase());
}

function keyName(word: string): string | undefined {
  return PRINTABLE.test(word) || FUNCTION_KEY.test(word) ? word.toUpperCase() : named(NAMED_KEYS, word);
}

function modifierName(word: string, platform: Platform): string | undefined {
  if (word.toLowerCase() === 'mod') return platform === 'mac' ? 'Cmd' : 'Ctrl';
  return named(MODIFIERS, MODIFIER_ALIASES[word.toLowerCase()] ?? word);
}

function partsOf(stroke: string): string[] {
  return stroke.split(/\+(?=.)/);
}

function normalizeStroke(stroke: string, platform: Platform): string | undefined {
  const words = partsOf(stroke);
  const key = keyName(words.pop() ?? '');
  const modifiers = words.map((word) => modifierName(word, platform));
  if (key === undefined || modifiers.includes(undefined)) return undefined;
  return [...MODIFIERS.filter((modifier) => modifiers.includes(modifier)), key].join('+');
}

/** The one spelling of a key that all others are compared by, or undefined if the text names no key. */
export function normalizeKey(text: string, platform: Platform): string | undefined {
  const strokes = text
    .trim()
    .split(/\s+/)
    .map((stroke) => normalizeStroke(stroke, platform));
  return strokes.length > 2 || strokes.includes(undefined) ? undefined : strokes.join(' ');
}

/** The strokes that a press can stand for, best first. A lone modifier, or text typed with AltGr, has none. */
export function strokesOf(press: KeyPress): string[] {
  // Windows may report AltGr as Ctrl+Alt. With Alt alone, it is a Mac's Option key.
  if (press.getModifierState('AltGraph') && press.key.length === 1 && (press.ctrlKey || !press.altKey)) return [];
  const typed = keyName(press.key === ' ' ? 'Space' : press.key.replace(/^Arrow/, ''));
  const engraved = PUNCTUATION_BY_CODE[press.code] ?? /^(?:Key|Digit)(.)$/.exec(press.code)?.[1];
  // The physical key counts only where the layout hides its name, as with Cyrillic, the Mac's Option or a shifted `]`.
  const isHidden = typed === undefined || (press.shiftKey && !/^[A-Z]$/.test(typed));
  const held = [press.ctrlKey, press.metaKey, press.altKey, press.shiftKey];
  const modifiers = MODIFIERS.filter((_, index) => held[index]);
  return [...new Set([typed, isHidden ? engraved : undefined])]
    .filter((key) => key !== undefined)
    .map((key) => [...modifiers, key].join('+'));
}

/** A normalized key as the platform writes it. */
export function keyLabel(key: string, platform: Platform): string {
  if (platform !== 'mac') return key.replaceAll('Cmd', 'Meta');
  const macStroke = (stroke: string): string => {
    const parts = partsOf(stroke);
    const ordered = [...['Ctrl', 'Alt', 'Shift', 'Cmd'].filter((part) => parts.includes(part)), ...parts.slice(-1)];
    return ordered.map((part) => MAC_SYMBOLS[part] ?? part).join('');
  };
  return key.split(' ').map(macStroke).join(' ');
}
