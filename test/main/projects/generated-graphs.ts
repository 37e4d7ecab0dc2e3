/** Seeded graphs of libraries, and projects that use them, for comparing our classpaths with the real tools'. */
import type { FileTree } from '../../folders';
import { dependency, manages, needs, parent, POM_ONLY, repository } from './repository';

const NAMES = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'i'];
const VERSIONS = ['1.0', '1.9', '1.10-rc1', '1.10'];
const RANGES = ['[1.9,)', '[1.0,1.10]', '(1.0,2.0)'];

const ACTIVATIONS = [
  '<activeByDefault>true</activeByDefault>',
  '<jdk>[11,)</jdk>',
  '<jdk>1.8</jdk>',
  '<jdk>!1.8</jdk>',
  '<os><family>unix</family></os>',
  '<os><family>Windows</family></os>',
  '<property><name>!no.such</name></property>',
  '<property><name>no.such</name></property>',
];

function randomFrom(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (bound: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  const chance = (percent: number) => below(100) < percent;
  const oneOf = <Item>(items: Item[]) => items[below(items.length)];
  const someOf = <Item>(items: Item[], most: number) =>
    items.length === 0 ? [] : [...new Set(Array.from({ length: below(most + 1) }, () => oneOf(items)))];
  return { chance, oneOf, someOf };
}

/** Gives the files of a repository under `m2/`, and the same project for each tool under `SEED/TOOL/`. */
export function generatedGraph(seed: number): FileTree {
  const { chance, oneOf, someOf } = randomFrom(seed);
  const group = `seed${seed}`;
  const version = () => oneOf(chance(8) ? RANGES : VERSIONS);
  const excluded = () => (chance(25) ? someOf(NAMES, 2) : []);
  const exclusionsOf = (names: string[]) =>
    `<exclusions>${names.map((name) => `<exclusion><groupId>${group}</groupId><artifactId>${name}</artifactId></exclusion>`).join('')}</exclusions>`;

  function need(name: string, mayInherit: boolean) {
    const asked = mayInherit && chance(40) ? oneOf(['', ':${shared}']) : `:${version()}`;
    const scope = chance(15) ? `<scope>${oneOf(['runtime', 'test', 'provided'])}</scope>` : '';
    const options = scope + (chance(5) ? '<optional>true</optional>' : '');
    return dependency(`${group}:${name}${asked}`, options + exclusionsOf(chance(2) ? ['*'] : excluded()));
  }

  const managing = (names: string[]) => names.map((name) => dependency(`${group}:${name}:${oneOf(VERSIONS)}`));
  const imported = dependency(`${group}:bom:1`, '<type>pom</type><scope>import</scope>');
  const libraries: Record<string, string> = {
    [`${group}:bom:1`]: POM_ONLY + manages(...managing(NAMES)),
    [`${group}:top:1`]: `${POM_ONLY}<properties><shared>1.9</shared></properties>${manages(...managing(someOf(NAMES, 3)), imported)}`,
  };
  const metadata: FileTree = {};
  for (const [at, name] of NAMES.entries()) {
    for (const each of VERSIONS) {
      const inherits = chance(25);
      const later = NAMES.slice(at + 1);
      const profiles = someOf(later, chance(20) ? 2 : 0).map(
        (other) =>
          `<profile><id>${other}</id><activation>${oneOf(ACTIVATIONS)}</activation>${needs(need(other, false))}</profile>`,
      );
      const others = someOf(chance(5) ? NAMES.filter((other) => other !== name) : later, 3);
      libraries[`${group}:${name}:${each}`] = [
        inherits ? parent(`${group}:top:1`) : '',
        inherits && chance(50) ? `<properties><shared>${oneOf(VERSIONS)}</shared></properties>` : '',
        needs(...others.map((other) => need(other, inherits))),
        `<profiles>${profiles.join('')}</profiles>`,
      ].join('');
    }
    const versions = VERSIONS.map((each) => `<version>${each}</version>`).join('');
    metadata[`m2/${group}/${name}/maven-metadata-local.xml`] =
      `<metadata><versioning><versions>${versions}</versions></versioning></metadata>`;
  }

  const own = (names: string[]) =>
    names.map((name) => ({ name, version: version(), exclusions: excluded().filter((other) => other !== name) }));
  const named = [...new Set([oneOf(NAMES.slice(0, 2)), ...someOf(NAMES.slice(0, 5), 3)])];
  const [main, extra] = [own(named), own(someOf(NAMES, 2))];
  const managed = someOf(NAMES, chance(30) ? 2 : 0).map((name) => ({ name, version: oneOf(VERSIONS), exclusions: [] }));
  type Needs = typeof main;
  const symbols = (names: string[]) => `:exclusions [${names.map((name) => `${group}/${name}`).join(' ')}]`;
  const asMap = (all: Needs) =>
    `{${all.map((each) => `${group}/${each.name} {:mvn/version "${each.version}" ${symbols(each.exclusions)}}`).join('\n')}}`;
  const asVector = (all: Needs) =>
    `[${all.map((each) => `[${group}/${each.name} "${each.version}" ${symbols(each.exclusions)}]`).join('\n')}]`;
  const asElements = (all: Needs) =>
    all.map((each) => dependency(`${group}:${each.name}:${each.version}`, exclusionsOf(each.exclusions)));
  const withoutExclusions = (all: Needs) => all.map((each) => ({ ...each, exclusions: [] }));

  return {
    ...repository(libraries, 'm2/'),
    ...metadata,
    [`${seed}/deps/deps.edn`]: `{${DEPS_OFFLINE} :deps ${asMap(main)}
      :aliases {:dev {:extra-paths ["dev"] :extra-deps ${asMap(extra)} :override-deps ${asMap(managed)}}}}`,
    [`${seed}/lein/project.clj`]: `(defproject p "1" ${LEIN_OFFLINE} :dependencies ${asVector(main)}
      :managed-dependencies ${asVector(withoutExclusions(managed))}
      :profiles {:dev {:source-paths ["dev"] :dependencies ${asVector(extra)}}})`,
    [`${seed}/maven/project.clj`]: `(defproject p "1" ${LEIN_OFFLINE} :dependencies ${asVector(main)}
      :managed-dependencies ${asVector(managed)})`,
    [`${seed}/maven/pom.xml`]: `<project><modelVersion>4.0.0</modelVersion><groupId>p</groupId>
      <artifactId>p${seed}</artifactId><version>1</version>${manages(...asElements(managed))}${needs(...asElements(main))}</project>`,
  };
}

/** With these, the real tools have no repository to ask but the local one. */
export const DEPS_OFFLINE = ':mvn/local-repo "../../m2" :mvn/repos {"central" nil "clojars" nil}';
export const LEIN_OFFLINE = ':local-repo "../../m2" :offline? true :repositories ^:replace []';
