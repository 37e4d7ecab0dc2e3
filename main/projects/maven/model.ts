import { libraryNamed } from '../declaration';
import { activeProfiles, SYSTEM_PROPERTIES } from './activation';
import type { Element } from './xml';

/** This is far deeper than any real chain of parents, imports or properties, so only a loop gets there. */
export const MAX_DEPTH = 32;
/** Properties that each name several others would otherwise grow without limit. */
const MAX_FILLED_LENGTH = 10_000;

/** A `dependency` element with its properties filled in. */
export interface Listed {
  readonly library: string;
  readonly type: string;
  readonly version: string | undefined;
  readonly scope: string | undefined;
  readonly isOptional: boolean;
  readonly exclusions: string[];
}

export const keyOfListed = ({ library, type }: Listed): string => `${library} ${type}`;

/** A POM with what it inherits. `lineage` is its `project` element, then those of its parents. */
export class Model {
  /** For each of the lineage, its element and then those of its active profiles. */
  private readonly sections: Element[][];
  private readonly filled = new Map<string, string | undefined>();

  constructor(private readonly lineage: readonly Element[]) {
    this.sections = lineage.map((project) => [project, ...activeProfiles(project)]);
  }

  /** The text at a path of the POM itself, which does not inherit it. */
  own(path: string): string | undefined {
    return this.fill(this.lineage[0].text(path)) || undefined;
  }

  /** The texts at a path, from the nearest of the lineage that has any. */
  inherited(path: string): string[] {
    const texts = this.lineage.map((project) => project.texts(path)).find((found) => found.length > 0) ?? [];
    return texts.flatMap((text) => this.fill(text) ?? []);
  }

  /** The child's come before the parent's, and win over them. Within one POM the last wins. */
  listed(path: string): Listed[] {
    const merged = new Map<string, Listed>();
    for (const sections of this.sections) {
      const listed = sections.flatMap((section) => section.all(`${path}/dependency`)).map((each) => this.read(each));
      for (const [key, each] of new Map(listed.map((each) => [keyOfListed(each), each])))
        if (!merged.has(key)) merged.set(key, each);
    }
    return [...merged.values()];
  }

  private read(dependency: Element): Listed {
    const field = (name: string): string | undefined => this.fill(dependency.text(name)) || undefined;
    const nameOf = (element: Element): string =>
      `${this.fill(element.text('groupId'))}/${this.fill(element.text('artifactId'))}`;
    const type = field('type') ?? 'jar';
    return {
      library: libraryNamed(nameOf(dependency), field('classifier') ?? (type === 'test-jar' ? 'tests' : undefined)),
      type,
      version: field('version'),
      scope: field('scope'),
      isOptional: field('optional') === 'true',
      exclusions: dependency.all('exclusions/exclusion').map(nameOf),
    };
  }

  private fill(text: string | undefined, depth: number = 0): string | undefined {
    const filled = text?.replace(/\$\{([^}]+)\}/g, (whole, name: string) => {
      if (depth === MAX_DEPTH) throw new Error('its properties refer to each other');
      if (!this.filled.has(name)) this.filled.set(name, this.fill(this.property(name), depth + 1));
      return this.filled.get(name) ?? whole;
    });
    if (filled && filled.length > MAX_FILLED_LENGTH) throw new Error('one of its properties is too long');
    return filled;
  }

  private property(name: string): string | undefined {
    const field = name.replace(/^(project|pom)\./, '').replaceAll('.', '/');
    const [own] = this.lineage;
    const fields = [own.texts(field), own.texts(`parent/${field}`), this.lineage.flatMap((each) => each.texts(field))];
    const properties = this.sections.flatMap((sections) =>
      sections.flatMap((section) => section.texts(`properties/${name}`)).reverse(),
    );
    const inOrder = /^(project|pom)\./.test(name) ? [...fields, properties] : [properties, ...fields];
    return inOrder.flat().at(0) ?? SYSTEM_PROPERTIES.get(name);
  }
}
