/** `npm run jdk-data` asks JDK 17 for what `Intl` does not know, or may say otherwise. `locale/data.ts` has the format. */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checksumOf, intlNames, plainerKey } from '../../interpreter/java/locale/intl-names';
import { ROOT } from '../../build/options';

/** A locale's facts, each as its texts joined by bars. */
type Facts = Map<string, string>;

function ask(script: string): string {
  const env = { ...process.env, LC_ALL: 'C.UTF-8' };
  return execFileSync('clojure', [join(import.meta.dirname, script)], { encoding: 'utf8', maxBuffer: Infinity, env });
}

function factsByLocale(output: string): Map<string, Facts> {
  const locales = new Map<string, Facts>();
  for (const [tag, key, texts] of output.split('\n').map((line) => line.split('\t')))
    if (key) locales.set(tag, (locales.get(tag) ?? new Map<string, string>()).set(key, texts));
  for (const [tag, facts] of locales) {
    const repeatsPlainer = (key: string): boolean =>
      plainerKey(key) !== key && facts.get(key) === facts.get(plainerKey(key));
    locales.set(tag, new Map([...facts].map(([key, texts]) => [key, repeatsPlainer(key) ? '=' : texts])));
  }
  return locales;
}

const locales = factsByLocale(ask('locales.clj'));
const zoneGroups = locales.get('und')?.get('zones')?.split('|') ?? [];

function encoded(tag: string, key: string, texts: string): string {
  const [subject, code] = key.split('.');
  const zones = subject === 'zone' ? zoneGroups[Number(code)].split(' ') : [];
  const encode = (text: string, index: number): string => {
    if (Buffer.byteLength(text) <= checksumOf(text).length) return text;
    for (const name of intlNames(tag, key, index, zones)) if (name === text) return checksumOf(text);
    return text;
  };
  return texts.split('|').map(encode).join('|');
}

const languageOf = (tag: string): string => tag.split('-')[0];
const depthOf = (tag: string): number => (tag === 'und' ? 0 : tag.split('-').length - (/\d/.test(tag) ? 0.5 : 0));
const tags = [...locales.keys()].sort((a, b) => depthOf(a) - depthOf(b) || (a < b ? -1 : 1));

function lineOf(tag: string, position: number): string {
  const facts = [...(locales.get(tag) ?? [])];
  const parents = tags.slice(0, position).filter((other) => other === 'und' || languageOf(other) === languageOf(tag));
  const choices = parents.map((parent) => ({
    parent,
    own: facts.filter(([key, texts]) => locales.get(parent)?.get(key) !== texts),
  }));
  const { parent, own } = choices.sort((a, b) => a.own.length - b.own.length)[0] ?? { parent: '', own: facts };
  return [tag, parent, ...own.map(([key, texts]) => `${key}=${encoded(tag, key, texts)}`)].join('\t');
}

writeFileSync(join(ROOT, 'interpreter/java/locale/jdk-locales.txt'), `${tags.map(lineOf).join('\n')}\n`);
writeFileSync(join(ROOT, 'interpreter/values/text/regex/unicode-blocks.txt'), ask('unicode-blocks.clj'));
