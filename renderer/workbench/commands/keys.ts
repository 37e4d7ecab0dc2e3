/**
 * Reads and writes keys as text. A stroke is spelled like `Ctrl+Shift+P`, and a space joins the strokes of a chord.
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

/** What Shift makes of each key that is no letter, on a keyboard of the United States. */
const [UNSHIFTED, SHIFTED] = ["`1234567890-=[]\\;',./", '~!@#$%^&*()_+{}|:"<>?'];
/** CIDER's longest keys have this many strokes. */
const MAX_STROKES = 3;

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
  return strokes.length > MAX_STROKES || strokes.includes(undefined) ? undefined : strokes.join(' ');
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
  const strokeOf = (key: string | undefined, before = modifiers): string[] => (key ? [[...before, key].join('+')] : []);
  // A sign that takes Shift may be bound without it, as `Alt+<` is, and so be found on any layout.
  const sign = press.shiftKey && isHidden ? (typed ?? SHIFTED[UNSHIFTED.indexOf(engraved ?? ' ')]) : undefined;
  const bySign = sign && SHIFTED.includes(sign) ? strokeOf(sign, modifiers.slice(0, -1)) : [];
  return [...new Set([...strokeOf(typed), ...bySign, ...strokeOf(isHidden ? engraved : undefined)])];
}

/** Whether one key is the other, or begins it. `Alt+<` and `Alt+Shift+,` count as the same. */
export function keysOverlap(first: string, second: string): boolean {
  const withShift = (stroke: string): string => {
    const at = SHIFTED.indexOf(stroke.slice(-1));
    return at < 0 ? stroke : `${stroke.slice(0, -1).replace('Shift+', '')}Shift+${UNSHIFTED[at]}`;
  };
  const [one, other] = [first, second].map((key) => `${key.split(' ').map(withShift).join(' ')} `);
  return one.startsWith(other) || other.startsWith(one);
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
