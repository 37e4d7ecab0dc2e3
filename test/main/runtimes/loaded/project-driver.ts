/** A project on disk and a runtime, used as the window uses them. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { outlineOf } from '../../../../interpreter/syntax/outline/namespace-outline';
import { parse } from '../../../../interpreter/syntax/tree';
import { writeFiles } from '../../../folders';
import { RuntimeDriver } from '../contract/contract';

/** Files are named by their path under `src`. */
export class ProjectDriver extends RuntimeDriver {
  private readonly unsaved = new Map<string, string>();
  private readonly saved = new Map<string, string>();

  constructor(folder: string, runtime = 'lambent', jars: string[] = []) {
    super();
    this.folder = writeFiles(folder, { 'src/.keep': '' });
    this.start({ name: runtime }, [join(folder, 'src'), ...jars]);
  }

  path = (name: string) => join(this.folder, 'src', name);
  private textOf = (name: string) => this.unsaved.get(name) ?? this.saved.get(name) ?? '';

  save(files: Record<string, string>) {
    writeFiles(this.path(''), files);
    for (const [name, text] of Object.entries(files)) {
      this.saved.set(name, text);
      this.unsaved.delete(name);
    }
  }

  type(name: string, text: string) {
    this.unsaved.set(name, text);
  }

  delete(name: string) {
    rmSync(this.path(name));
    this.unsaved.delete(name);
  }

  /** Load File. */
  load(name: string) {
    const origin = { file: this.path(name), line: 1, column: 1 };
    return this.evaluate(this.textOf(name), { mode: 'load', namespace: 'user', origin });
  }

  /** Evaluates code as a form of the file. */
  evaluateIn(name: string, code: string) {
    const tree = parse(this.textOf(name));
    const namespace = outlineOf(tree)?.name;
    const namespaceForm = namespace
      ? { code: tree.text.slice(0, tree.children[0].end), line: 1, column: 1 }
      : undefined;
    const origin = { file: this.path(name), line: 2, column: 1 };
    return this.evaluate(code, { mode: 'editor', namespace: namespace ?? 'user', namespaceForm, origin });
  }

  async reload(suites?: string[]) {
    const unsaved = [...this.unsaved].map(([name, text]) => ({ file: this.path(name), text }));
    const { loaded, ...rest } = await this.ask({ kind: 'reload', unsaved, suites: suites?.map(this.path) });
    return { ...rest, loaded: loaded.flatMap(({ namespaces }) => namespaces) };
  }

  /** The verdict of each test, after the reload that the Tests pane would ask for. */
  async verdicts(name: string) {
    const { failures } = await this.reload([name]);
    if (failures.length > 0) return failures[0].failure.message;
    const namespace = outlineOf(parse(this.textOf(name)))?.name ?? 'user';
    const { tests } = await this.ask({ kind: 'run-tests', namespace });
    return Object.fromEntries(
      tests.map((test) => [test.name, test.errors ? 'error' : test.failures ? 'fail' : 'pass']),
    );
  }
}
