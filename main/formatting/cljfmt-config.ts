/** Finds the configuration that cljfmt would use in a folder. */
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { DEFAULT_STYLE, type FormatStyle } from '../../interpreter/syntax/indentation/format-style';
import { regExpOf } from '../../interpreter/syntax/indentation/indent-rules';
import { headOf } from '../../interpreter/syntax/tree';
import { DataFile, entriesIn, itemsIn, type Entries } from '../projects/files/data-file';
import { CLJFMT_FILES } from '../protocol/formatting';
import { booleanOf, patternOf, styleOf } from './cljfmt-options';
import { foldersUpFrom, isConfigFile } from './config-files';

/** Up to its release 0.10, Leiningen's plugin added `:indents` to the built-in rules. */
const OLD_PLUGIN = /lein-cljfmt\s+"0\.(?:\d|10)\./;

export interface CljfmtConfig {
  readonly style: FormatStyle;
  /** What to format when nothing is named. */
  readonly paths?: readonly string[];
  /** Which of the files in a folder to format. */
  readonly filePattern?: RegExp;
}

const UNCONFIGURED: CljfmtConfig = { style: DEFAULT_STYLE };

function configOf(options: Entries, folder: string, base = UNCONFIGURED, mergesIndents = false): CljfmtConfig {
  const written = options.get(':file-pattern');
  const pattern = written && patternOf(written);
  const paths = itemsIn(options.get(':paths')).map((form) => resolve(folder, form.string() ?? '.'));
  return {
    style: styleOf(options, base.style, mergesIndents),
    paths: paths.length > 0 ? paths : base.paths,
    filePattern: pattern ? regExpOf(pattern) : base.filePattern,
  };
}

/** Throws the first problem that reading has come upon. */
function reading(path: string, read: (file: DataFile) => CljfmtConfig | undefined): CljfmtConfig | undefined {
  const problems: string[] = [];
  const config = read(DataFile.read(path, problems, path));
  if (problems.length > 0) throw new Error(problems[0]);
  return config;
}

function fromConfigFile(folder: string): CljfmtConfig | undefined {
  const path = CLJFMT_FILES.map((name) => join(folder, name)).find(isConfigFile);
  return path === undefined ? undefined : reading(path, ({ forms }) => configOf(entriesIn(forms.at(0)), folder));
}

/** Gives the `:cljfmt` of a Leiningen project, laid over a configuration file if it asks for one. */
function fromProject(folder: string): CljfmtConfig | undefined {
  const path = join(folder, 'project.clj');
  // A project file that says nothing of formatting may have any mistake.
  if (!isConfigFile(path) || !readFileSync(path).includes(':cljfmt')) return undefined;
  return reading(path, (file) => {
    const project = file.forms.find(({ literal }) => headOf(literal)?.text === 'defproject');
    const map = project?.items().find((_, index, forms) => forms[index - 1]?.keyword === ':cljfmt');
    if (!map) return undefined;
    const options = map.entries();
    const loaded = booleanOf(options.get(':load-config-file?')) ? nearest(folder, fromConfigFile) : undefined;
    const mergesIndents = OLD_PLUGIN.test(file.tree.text) && !options.get(':indents')?.isFlagged(':replace');
    return configOf(options, folder, loaded, mergesIndents);
  });
}

function nearest(start: string, read: (folder: string) => CljfmtConfig | undefined): CljfmtConfig | undefined {
  for (const folder of foldersUpFrom(start)) {
    const config = read(folder);
    if (config) return config;
  }
  return undefined;
}

/** The nearest configuration counts alone. Throws a sentence that names the place if it has a mistake. */
export function cljfmtConfigIn(folder: string): CljfmtConfig {
  return nearest(folder, (each) => fromProject(each) ?? fromConfigFile(each)) ?? UNCONFIGURED;
}
