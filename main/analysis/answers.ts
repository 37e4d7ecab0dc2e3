/** Answers the renderer's questions about code. */
import fuzzysort from 'fuzzysort';
import { isInJar, type Codebase } from '../../interpreter/analysis/codebase';
import type { Site } from '../../interpreter/analysis/facts';
import { formsAround } from '../../interpreter/analysis/forms';
import { withIgnoreFix } from '../../interpreter/analysis/lint/ignores';
import { occurrenceAt, scopeAt, type Definition, type Target } from '../../interpreter/analysis/model';
import { completionsAt, type Candidate } from '../../interpreter/analysis/queries/completion';
import { describe, siteOf, type Description, type Viewpoint } from '../../interpreter/analysis/queries/describe';
import { occurrencesIn, referencesTo, type FileReferences } from '../../interpreter/analysis/queries/references';
import { renamingAt } from '../../interpreter/analysis/queries/rename';
import { signatureAt } from '../../interpreter/analysis/queries/signature';
import { applyEdits } from '../../interpreter/syntax/editing/edits';
import type * as Protocol from '../protocol/analysis';
import { refactoringAnswers } from '../edits/refactoring';
import { proposeRename } from '../edits/renaming';
import type { Api } from '../protocol/services';
import { namespaceLister } from './source-namespaces';
import { Places } from './places';
import { paced, type ProjectIndex } from './project-index';

/** A list is cut at this length, which is more than anyone reads and few enough to send and draw at once. */
const MAX_LISTED = 10_000;
const MAX_SYMBOLS = 200;

function sendable(description: Description | undefined): Protocol.Description | undefined {
  return description && { ...description, arglists: [...description.arglists] };
}

export function answersFrom(index: ProjectIndex): Api<typeof Protocol.analysisCalls> {
  let suggested: { viewpoint: Viewpoint; candidates: readonly Candidate[] } | undefined;

  /** Only a buffer is answered for, so that no question reads a file that the window may not open. */
  function holding(file: string): Codebase {
    if (index.codebase.openFiles.includes(file)) return index.codebase;
    throw new Error(`${file} is not open.`);
  }

  function at(file: string, offset = 0): Viewpoint {
    const codebase = holding(file);
    return { codebase, analysis: codebase.analysisOf(file), offset };
  }

  function near(file: string, offset: number): Viewpoint {
    const codebase = holding(file);
    return { codebase, analysis: codebase.analysisNear(file, offset), offset };
  }

  function update({ file, text, edits, length }: Protocol.BufferUpdate): void {
    const { codebase } = index;
    if (text !== undefined) return codebase.setBuffer(file, text);
    if (!edits || !codebase.openFiles.includes(file)) return;
    const edited = edits.reduce((before, edit) => applyEdits(before, [edit]), codebase.textOf(file) ?? '');
    if (edited.length === length) codebase.setBuffer(file, edited);
    else codebase.closeBuffer(file);
  }

  function placesIn(file: string): Places {
    return new Places({ file, text: index.codebase.textOf(file) ?? '' });
  }

  function locate(site: Site | undefined): Protocol.Subject['definition'] {
    return site && placesIn(site.file).location(site);
  }

  async function findReferences({ codebase, analysis }: Viewpoint, target: Target): Promise<FileReferences[]> {
    const found: FileReferences[] = [];
    for await (const inFile of paced(referencesTo(codebase, analysis, target))) if (inFile) found.push(inFile);
    return found;
  }

  async function listReferences(viewpoint: Viewpoint, target: Target): Promise<Protocol.FoundReferences> {
    const references = (await findReferences(viewpoint, target)).flatMap(({ analysis, occurrences }) => {
      const places = new Places(analysis);
      return occurrences.map((each) => ({
        location: places.location(each),
        lineText: places.lineAt(each),
        isDefinition: each.role === 'definition',
      }));
    });
    return {
      name: target.name,
      references: references.slice(0, MAX_LISTED),
      truncated: references.length > MAX_LISTED,
    };
  }

  function problemsIn(file: string): Protocol.Problem[] {
    const { codebase, configFile } = index;
    // A library's faults are not the user's to mend.
    if (isInJar(file)) return [];
    const analysis = codebase.analysisOf(file);
    const places = new Places(analysis);
    const ofConfig = file === configFile ? codebase.config.problems : [];
    return [
      ...ofConfig.map((message) =>
        places.problem({ start: 0, end: 1, rule: 'malformed-form', severity: 'warning', message }),
      ),
      ...analysis.findings
        .slice(0, MAX_LISTED)
        .map((finding) => places.problem(withIgnoreFix(analysis.forms, analysis.text, finding))),
    ];
  }

  return {
    ...refactoringAnswers(index, (file) => at(file).analysis),

    async syncBuffers(buffers) {
      const { codebase } = index;
      const wanted = new Set(buffers.map(({ file }) => file));
      for (const file of codebase.openFiles) if (!wanted.has(file)) codebase.closeBuffer(file);
      buffers.forEach(update);
      return [...wanted].filter((file) => !codebase.openFiles.includes(file));
    },

    async problemsIn(file) {
      await index.listed;
      return problemsIn(at(file).analysis.file);
    },

    async problemsInFolder() {
      await index.listed;
      const problems: Protocol.Problem[] = [];
      for await (const file of paced(index.codebase.editableFiles())) {
        for (const problem of problemsIn(file)) problems.push({ ...problem, fixes: [] });
        if (problems.length > MAX_LISTED) break;
      }
      return { problems: problems.slice(0, MAX_LISTED), truncated: problems.length > MAX_LISTED };
    },

    async suggestionsAt(file, offset) {
      const viewpoint = near(file, offset);
      const completions = completionsAt(viewpoint);
      if (!completions) return null;
      const { start, isInCode } = completions;
      // The editor would drop the others, and it asks again if the first letter goes.
      const first = viewpoint.analysis.text.slice(start, offset).charAt(0).toLowerCase();
      const candidates = completions.candidates.filter(({ text }) => text.toLowerCase().includes(first));
      let places: Places | undefined;
      suggested = { viewpoint, candidates };
      const suggestions = candidates.map(({ text, kind, detail, edit }) => ({
        text,
        kind,
        detail,
        edit: edit && (places ??= new Places(viewpoint.analysis)).edit(edit),
      }));
      return { start, isInCode, namespace: scopeAt(viewpoint.analysis, offset).name, suggestions };
    },

    async describeSuggestion(number) {
      const target = suggested?.candidates.at(number)?.target;
      return (suggested && target && sendable(describe(suggested.viewpoint, target))) ?? null;
    },

    async subjectAt(file, offset) {
      const viewpoint = at(file, offset);
      const { analysis } = viewpoint;
      const occurrence = occurrenceAt(analysis, offset);
      const symbol = [offset + 1, offset]
        .map((place) => formsAround(analysis.forms, place).at(-1))
        .find((form) => form?.kind === 'symbol');
      const span = occurrence ?? symbol;
      if (!span) return null;
      const target = occurrence?.target;
      return {
        range: new Places(analysis).range(span),
        // A var is named from its own namespace, since this one and its aliases may not be loaded.
        text: target?.kind === 'var' ? target.name : (symbol?.text ?? analysis.text.slice(span.start, span.end)),
        namespace: target?.kind === 'var' ? target.namespace : scopeAt(analysis, offset).name,
        mayBeVar: target === undefined || target.kind === 'var',
        description: target && sendable(describe(viewpoint, target)),
        definition: target && locate(siteOf(viewpoint, target)),
      };
    },

    async signatureAt(file, offset, liveArglists) {
      const signature = signatureAt(near(file, offset), liveArglists);
      const description = sendable(signature?.description);
      return signature && description ? { ...signature, description, parameters: [...signature.parameters] } : null;
    },

    async highlightsAt(file, offset) {
      const { analysis } = at(file, offset);
      const target = occurrenceAt(analysis, offset)?.target;
      const places = new Places(analysis);
      return target
        ? occurrencesIn(analysis, target)
            .slice(0, MAX_LISTED)
            .map((each) => places.range(each))
        : [];
    },

    async referencesAt(file, offset) {
      await index.listed;
      const viewpoint = at(file, offset);
      const target = occurrenceAt(viewpoint.analysis, offset)?.target;
      if (!target) return null;
      return listReferences(viewpoint, target);
    },

    async referencesToVar(namespace, name) {
      await index.listed;
      const { codebase } = index;
      const file = codebase.editableFiles().at(0);
      if (file === undefined) return { name, references: [], truncated: false };
      return listReferences(
        { codebase, analysis: codebase.analysisOf(file), offset: 0 },
        { kind: 'var', namespace, name },
      );
    },

    sourceNamespaces: namespaceLister(index),

    async prepareRename(file, offset) {
      await index.listed;
      const viewpoint = at(file, offset);
      const named = occurrenceAt(viewpoint.analysis, offset)?.target;
      if (named?.kind === 'namespace') return { oldName: named.name, kind: 'namespace' };
      const { oldName, target } = renamingAt(viewpoint);
      return { oldName, kind: target.kind === 'keyword' ? 'keyword' : 'other' };
    },

    async proposeRename(file, offset, name) {
      await index.listed;
      return proposeRename(index.environment, at(file, offset), name);
    },

    async outlineOf(file) {
      const { analysis } = at(file);
      const places = new Places(analysis);
      return analysis.definitions.map((definition) => places.symbol(definition));
    },

    async findSymbols(query) {
      await index.listed;
      const { codebase } = index;
      const all: { file: string; text: string; definition: Definition }[] = [];
      for await (const file of paced(codebase.editableFiles())) {
        const { definitions, text } = codebase.summaryOf(file);
        for (const definition of definitions) all.push({ file, text, definition });
        if (query === '' && all.length >= MAX_SYMBOLS) break;
      }
      const key = ({ definition: { name, namespace } }: (typeof all)[number]): string =>
        query.includes('/') ? `${namespace}/${name}` : name;
      const best =
        query === ''
          ? all.slice(0, MAX_SYMBOLS)
          : fuzzysort.go(query, all, { key, limit: MAX_SYMBOLS }).map(({ obj }) => obj);
      return best.map((found) => new Places(found).symbol(found.definition));
    },
  };
}
