/** Finds commands by words, not by scattered letters, so that Enter never runs one that merely has those letters. */
import { editDistance } from '../../../interpreter/base/edit-distance';
import type { Command } from './commands';
import { SYNONYMS, ALIASES } from './synonyms';

type Named = Pick<Command, 'id' | 'title' | 'category'>;

/** How well a typed word matches, by the kind of match. */
const SCORES = {
  word: 1,
  wordStart: 0.9,
  initials: 0.75,
  synonym: 0.7,
  synonymStart: 0.6,
  abbreviation: 0.5,
  category: 0.3,
};
/** A command's own title counts for a little more than its aliases. */
const ALIAS_WEIGHT = 0.95;
/** Fewer letters than this occur by chance, inside words and at the start of synonyms. */
const MIN_FRAGMENT_LENGTH = 3;
/** A word may have one typo for this many letters. One typo turns a shorter word into too many others. */
const LETTERS_PER_TYPO = 4;
const MAX_TYPOS = 2;
/** A query may have these words though the title does not. */
const FILLERS = new Set(['a', 'an', 'the', 'this', 'my', 'current', 'to', 'of', 'in', 'and']);

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}#_]+/gu) ?? [];
}

/** This stemming is just enough to match "tests" with "test", and "saving" with "save". */
function stemOf(word: string): string {
  return word.replace(/(?<=...)(ing|ed|es|e|s)$/, '');
}

/** Whether the letters are the starts of some of the words, in order, as in "gtf" and "evalform". */
function abbreviates(letters: string, words: readonly string[]): boolean {
  return words.some((word, index) => {
    for (let length = 1; length <= letters.length && word.startsWith(letters.slice(0, length)); length++) {
      if (length === letters.length || abbreviates(letters.slice(length), words.slice(index + 1))) return true;
    }
    return false;
  });
}

function scoreOfWord(typed: string, { title, category }: Named): number {
  const words = wordsOf(title);
  const synonyms = words.flatMap((word) => (Object.hasOwn(SYNONYMS, word) ? wordsOf(SYNONYMS[word]) : []));
  const isSame = (word: string): boolean => stemOf(word) === stemOf(typed);
  const isBegun = (word: string): boolean => word.startsWith(typed);
  const isFragment = typed.length >= MIN_FRAGMENT_LENGTH;
  if (words.some(isSame)) return SCORES.word;
  if (words.some(isBegun)) return SCORES.wordStart;
  if (typed === words.map((word) => word[0]).join('')) return SCORES.initials;
  if (synonyms.some(isSame)) return SCORES.synonym;
  if (isFragment && synonyms.some(isBegun)) return SCORES.synonymStart;
  const startsTitle = typed[0] === words[0][0];
  if ((startsTitle && abbreviates(typed, words)) || (isFragment && words.some((word) => word.endsWith(typed)))) {
    return SCORES.abbreviation;
  }
  return isBegun(category.toLowerCase()) ? SCORES.category : 0;
}

/** Gives zero unless every word matches. A whole title, or its start, scores more than the same words within one. */
function scoreOfName(typed: readonly string[], command: Named): number {
  const scores = typed.map((word) => scoreOfWord(word, command));
  if (scores.some((score, index) => score === 0 && !FILLERS.has(typed[index]))) return 0;
  const total = scores.reduce((sum, score) => sum + score, 0);
  const [phrase, title] = [typed.join(' '), wordsOf(command.title).join(' ')];
  return total * (title === phrase ? 1.2 : title.startsWith(phrase) ? 1.1 : 1);
}

function scoreOf(query: string, command: Named): number {
  if (query === command.id) return Infinity;
  const typed = wordsOf(query);
  const others = (ALIASES[command.id] ?? []).map((title) => scoreOfName(typed, { ...command, title }));
  return Math.max(scoreOfName(typed, command), ...others.map((score) => score * ALIAS_WEIGHT));
}

/** The word of the commands' titles and synonyms that is nearest to a misspelt one, if any is near. */
function correctionOf(typed: string, commands: readonly Named[]): string | undefined {
  const allowed = Math.min(MAX_TYPOS, Math.floor(typed.length / LETTERS_PER_TYPO));
  const names = commands.flatMap(({ id, title }) => [title, ...(ALIASES[id] ?? [])]);
  const near = [...new Set(wordsOf([...names, ...Object.values(SYNONYMS)].join(' ')))]
    // A typo seldom hits the first letter, and a change there usually makes another real word.
    .filter((word) => word[0] === typed[0] && Math.abs(word.length - typed.length) <= allowed)
    .map((word) => ({ word, distance: editDistance(typed, word) }));
  const least = Math.min(allowed, ...near.map(({ distance }) => distance));
  return near.find(({ distance }) => distance === least)?.word;
}

/** Replaces each word that matches no command with the nearest one that does. */
function corrected(query: string, commands: readonly Named[]): string {
  const isKnown = (word: string): boolean => commands.some((command) => scoreOf(word, command) > 0);
  return wordsOf(query)
    .map((word) => (isKnown(word) ? word : (correctionOf(word, commands) ?? word)))
    .join(' ');
}

function ranked<Each extends Named>(query: string, commands: readonly Each[]): Each[] {
  return commands
    .map((command) => ({ command, score: scoreOf(query, command) }))
    .filter(({ score }) => score > 0)
    .sort((first, second) => second.score - first.score)
    .map(({ command }) => command);
}

/** The best comes first, and equals keep their order. Typos are corrected only when the query finds nothing. */
export function searchCommands<Each extends Named>(query: string, commands: readonly Each[]): Each[] {
  const found = ranked(query, commands);
  return found.length > 0 ? found : ranked(corrected(query, commands), commands);
}
