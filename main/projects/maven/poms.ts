import { readFileSync } from 'node:fs';
import { decodeText } from '../../../interpreter/reader/decode';
import { libraryNamed, type Dependency } from '../declaration';
import type { LocalRepository } from './local-repository';
import { Element } from './xml';

/** This is far deeper than any real chain of parents, imports or properties, so only a loop gets there. */
const MAX_DEPTH = 32;

const RUNTIME_SCOPES = ['compile', 'runtime'];

export interface Pom {
  /** False for a POM that only gathers others. */
  readonly hasJar: boolean;
  /** What its users need at run time. */
  readonly dependencies: Dependency[];
}

/** A `dependency` element with its properties filled in. */
interface Listed {
  readonly library: string;
  readonly type: string;
  readonly version: string | undefined;
  readonly scope: string | undefined;
  readonly isOptional: boolean;
  readonly exclusions: string[];
}

/** A POM with what it inherits. `lineage` is its `project` element, then those of its parents. */
class Model {
  private readonly sections: Element[];

  constructor(private readonly lineage: Element[]) {
    const defaultProfiles = (project: Element): Element[] =>
      project.all('profiles/profile').filter((profile) => profile.text('activation/activeByDefault') === 'true');
    this.sections = lineage.flatMap((project) => [...defaultProfiles(project), project]);
  }

  get packaging(): string | undefined {
    return this.lineage[0].text('packaging');
  }

  /** The child's come before the parent's. */
  listed(section: string): Listed[] {
    return this.sections
      .flatMap((element) => element.all(`${section}/dependency`))
      .map((dependency) => {
        const field = (name: string): string | undefined => this.fill(dependency.text(name));
        const nameOf = (element: Element): string =>
          `${this.fill(element.text('groupId'))}/${this.fill(element.text('artifactId'))}`;
        return {
          library: libraryNamed(nameOf(dependency), field('classifier')),
          type: field('type') ?? 'jar',
          version: field('version'),
          scope: field('scope'),
          isOptional: field('optional') === 'true',
          exclusions: dependency.all('exclusions/exclusion').map(nameOf),
        };
      });
  }

  private fill(text: string | undefined, depth: number = 0): string | undefined {
    if (depth === MAX_DEPTH) throw new Error('its properties refer to each other');
    return text?.replace(/\$\{([^}]+)\}/g, (whole, name: string) => this.fill(this.property(name), depth + 1) ?? whole);
  }

  private property(name: string): string | undefined {
    const field = name.replace(/^(project|pom)\./, '').replaceAll('.', '/');
    return [
      ...this.sections.flatMap((section) => section.texts(`properties/${name}`)),
      ...this.lineage.flatMap((project) => project.texts(field)),
      ...this.lineage[0].texts(`parent/${field}`),
    ].at(0);
  }
}

/** Reads the POMs of a local repository, which notes the parents and imports that it lacks. */
export class Poms {
  private readonly parsed = new Map<string, Element>();

  constructor(private readonly repository: LocalRepository) {}

  of(library: string, version: string): Pom | undefined {
    const project = this.projectOf(library, version);
    return project && this.interpret(project);
  }

  /** Reads a POM that is not in the repository. */
  from(bytes: Uint8Array): Pom {
    return this.interpret(parseProject(bytes));
  }

  private interpret(project: Element): Pom {
    const model = this.modelOf(project);
    const managed = this.managedIn(model, 0);
    const dependencies = new Map<string, Dependency[]>();
    for (const listed of model.listed('dependencies')) {
      const { library, type, isOptional } = listed;
      const defaults = managed.find((candidate) => candidate.library === library && candidate.type === type);
      const version = listed.version ?? defaults?.version;
      const scope = listed.scope ?? defaults?.scope ?? 'compile';
      const exclusions = [...listed.exclusions, ...(defaults?.exclusions ?? [])];
      if (dependencies.has(library) || type === 'test-jar') continue;
      const isNeeded = RUNTIME_SCOPES.includes(scope) && !isOptional;
      if (isNeeded && version === undefined && this.repository.missing.length === 0) {
        throw new Error(`its POM gives ${library} no version`);
      }
      dependencies.set(
        library,
        isNeeded && version ? [{ library, origin: { kind: 'maven', version }, exclusions }] : [],
      );
    }
    // A property that is still unknown may be in a parent that is yet to be downloaded.
    const isKnown = (dependency: Dependency): boolean =>
      this.repository.missing.length === 0 || !JSON.stringify(dependency).includes('${');
    return { hasJar: model.packaging !== 'pom', dependencies: [...dependencies.values()].flat().filter(isKnown) };
  }

  /** What the POM manages itself comes before what it imports. */
  private managedIn(model: Model, depth: number): Listed[] {
    if (depth === MAX_DEPTH) throw new Error('its POMs import each other');
    const listed = model.listed('dependencyManagement/dependencies');
    const imported = listed.flatMap(({ library, version, scope }) => {
      const project = scope === 'import' && version && !version.includes('${') && this.projectOf(library, version);
      return project ? this.managedIn(this.modelOf(project), depth + 1) : [];
    });
    return [...listed.filter(({ scope }) => scope !== 'import'), ...imported];
  }

  private modelOf(project: Element): Model {
    const lineage = [project];
    for (const child of lineage) {
      if (lineage.length === MAX_DEPTH) throw new Error("its POM's parents form a loop");
      const version = child.text('parent/version');
      const library = `${child.text('parent/groupId')}/${child.text('parent/artifactId')}`;
      const parent = version && this.projectOf(library, this.repository.choose(library, version));
      if (parent) lineage.push(parent);
    }
    return new Model(lineage);
  }

  private projectOf(library: string, version: string): Element | undefined {
    const path = this.repository.find({ library, version, extension: 'pom' });
    if (path !== undefined && !this.parsed.has(path)) this.parsed.set(path, parseProject(readFileSync(path)));
    return path === undefined ? undefined : this.parsed.get(path);
  }
}

function parseProject(bytes: Uint8Array): Element {
  const [project] = Element.parse(decodeText(bytes).text).all('project');
  if (!project) throw new Error('its POM has no project element');
  return project;
}
