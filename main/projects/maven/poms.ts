import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { decodeText } from '../../../interpreter/reader/decode';
import { readSmallFile } from '../../storage/small-files';
import type { Dependency } from '../declaration';
import type { Inputs } from '../inputs';
import type { LocalRepository } from './local-repository';
import { keyOfListed, MAX_DEPTH, Model, type Listed } from './model';
import { Element, MAX_XML_MEGABYTES } from './xml';

const RUNTIME_SCOPES = ['compile', 'runtime'];

export interface Pom {
  /** False for a POM that only gathers others. */
  readonly hasJar: boolean;
  /** What its users need at run time. */
  readonly dependencies: Dependency[];
  /** The artifact has moved, and the parts that are given here take the place of its own. */
  readonly relocation?: { readonly group?: string; readonly artifact?: string; readonly version?: string };
}

function parseProject(bytes: Uint8Array): Element {
  // Maven does not read what follows the root element, and some published POMs have stray text there.
  const text = decodeText(bytes).text.replace(/(<\/project>)(?![^]*<\/project>)[^]*/, '$1');
  const [project] = Element.parse(text, 'its POM').all('project');
  if (!project) throw new Error('its POM has no project element');
  return project;
}

/** Reads the POMs of a local repository, which notes the parents and imports that it lacks. */
export class Poms {
  private readonly parsed = new Map<string, Element>();
  private readonly imports = new Map<Element, Listed[]>();

  constructor(
    private readonly repository: LocalRepository,
    private readonly inputs: Inputs,
  ) {}

  of(library: string, version: string): Pom | undefined {
    const project = this.projectOf(library, version);
    return project && this.interpret(this.modelOf(project));
  }

  inJar(bytes: Uint8Array): Pom {
    return this.interpret(this.modelOf(parseProject(bytes)));
  }

  /** Reads the pom.xml of a folder of source, which also says where that source is. */
  inFolder(path: string): Pom & { paths: string[] } {
    const model = this.modelOf(parseProject(readSmallFile(path, MAX_XML_MEGABYTES)), path);
    const or = (folders: string[], usual: string): string[] => (folders.length > 0 ? folders : [usual]);
    const added = 'build/plugins/plugin/executions/execution/configuration';
    const folders = [
      ...or(model.inherited('build/sourceDirectory'), 'src/main/java'),
      'src/main/clojure',
      ...or(model.inherited('build/resources/resource/directory'), 'src/main/resources'),
      ...model.inherited(`${added}/sources/source`),
      ...model.inherited(`${added}/resources/resource/directory`),
    ];
    const paths = folders.map((folder) => resolve(dirname(path), folder.replace(/\$\{(project\.)?basedir\}/, '.')));
    return { ...this.interpret(model), paths: [...new Set(paths)] };
  }

  private interpret(model: Model): Pom {
    const managed = new Map(this.managedIn(model, 0).map((each) => [keyOfListed(each), each]));
    // What is still unknown may be in a parent that is yet to be downloaded.
    const isWhole = this.repository.missing.length === 0;
    const dependencies = model.listed('dependencies').flatMap((listed): Dependency[] => {
      const { library, type } = listed;
      const defaults = managed.get(keyOfListed(listed));
      const version = listed.version ?? defaults?.version;
      if (listed.isOptional || !RUNTIME_SCOPES.includes(listed.scope ?? defaults?.scope ?? 'compile')) return [];
      if (version === undefined && isWhole) throw new Error(`its POM gives ${library} no version`);
      if (version === undefined || (!isWhole && `${library} ${version}`.includes('${'))) return [];
      const exclusions = listed.exclusions.length > 0 ? listed.exclusions : (defaults?.exclusions ?? []);
      return [{ library, origin: { kind: 'maven', version, extension: type }, exclusions }];
    });
    const [group, artifact, version] = ['groupId', 'artifactId', 'version'].map((name) =>
      model.own(`distributionManagement/relocation/${name}`),
    );
    const relocation = (group ?? artifact ?? version) ? { group, artifact, version } : undefined;
    return { hasJar: model.own('packaging') !== 'pom', dependencies, relocation };
  }

  /** What the POM manages itself wins over what it imports, and an earlier import over a later one. */
  private managedIn(model: Model, depth: number): Listed[] {
    if (depth === MAX_DEPTH) throw new Error('its POMs import each other');
    const listed = model.listed('dependencyManagement/dependencies');
    const imported = listed.flatMap(({ library, version, scope }) => {
      const project = scope === 'import' && version && !version.includes('${') && this.projectOf(library, version);
      if (!project) return [];
      const found = this.imports.get(project) ?? this.managedIn(this.modelOf(project), depth + 1);
      this.imports.set(project, found);
      return found;
    });
    const all = [...listed.filter(({ scope }) => scope !== 'import'), ...imported];
    return [...new Map(all.reverse().map((each) => [keyOfListed(each), each])).values()];
  }

  /** A pom.xml at `path` may have its parent in a folder nearby. */
  private modelOf(project: Element, path?: string): Model {
    const lineage = [project];
    for (const child of lineage) {
      if (lineage.length === MAX_DEPTH) throw new Error("its POM's parents form a loop");
      const [group, name, version] = ['groupId', 'artifactId', 'version'].map((part) => child.text(`parent/${part}`));
      if (!version) break;
      const nearby = path && resolve(dirname(path), child.text('parent/relativePath') ?? '..');
      const file = nearby && (nearby.endsWith('.xml') ? nearby : resolve(nearby, 'pom.xml'));
      const beside = file && existsSync(file) ? this.parse(file) : undefined;
      const isParent = beside !== undefined && beside.text('artifactId') === name;
      const library = `${group}/${name}`;
      const parent = isParent ? beside : this.projectOf(library, this.repository.choose(library, version));
      path = isParent ? file : undefined;
      if (parent) lineage.push(parent);
    }
    return new Model(lineage);
  }

  private projectOf(library: string, version: string): Element | undefined {
    const path = this.repository.find({ library: library.split('$')[0], version, extension: 'pom' });
    return path === undefined ? undefined : this.parse(path);
  }

  private parse(path: string): Element {
    try {
      const project = this.parsed.get(path) ?? parseProject(readSmallFile(path, MAX_XML_MEGABYTES));
      this.parsed.set(path, project);
      return project;
    } catch (error) {
      // The user may mend or delete a damaged POM.
      this.inputs.note(path);
      throw error;
    }
  }
}
