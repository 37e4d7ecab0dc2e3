/** Which profiles of a POM apply on this machine, with the Java that the built-in interpreter stands for. */
import { existsSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { isRange, satisfies } from './versions';
import type { Element } from './xml';

const JAVA_VERSION = '17';

const SYSTEMS: Partial<Record<NodeJS.Platform, { name: string; families: string[] }>> = {
  darwin: { name: 'mac os x', families: ['mac', 'unix'] },
  win32: { name: 'windows', families: ['windows', 'winnt'] },
};
const SYSTEM = SYSTEMS[process.platform] ?? { name: process.platform, families: ['unix', process.platform] };
const ARCHITECTURE = process.arch
  .replace('x64', process.platform === 'darwin' ? 'x86_64' : 'amd64')
  .replace('arm64', 'aarch64');

/** A POM may use these as properties. The environment is not among them, since a coordinate is sent to servers. */
export const SYSTEM_PROPERTIES: ReadonlyMap<string, string> = new Map([
  ['java.version', JAVA_VERSION],
  ['java.specification.version', JAVA_VERSION],
  ['os.arch', ARCHITECTURE],
]);

/** A condition that starts with `!` holds where the rest does not, and one that is absent always holds. */
function holds(condition: string | undefined, test: (wanted: string) => boolean): boolean {
  return !condition || (condition.startsWith('!') ? !test(condition.slice(1)) : test(condition));
}

function hasProperty(property: Element): boolean {
  const [name = '', value] = [property.text('name'), property.text('value')];
  const valueOf = (key: string): string | undefined =>
    key.startsWith('env.') ? process.env[key.slice('env.'.length)] : SYSTEM_PROPERTIES.get(key);
  if (!value) return holds(name, (key) => Boolean(valueOf(key)));
  return holds(value, (wanted) => valueOf(name.replace(/^!/, '')) === wanted);
}

/** A POM in a repository has no folder, so a relative path activates nothing. */
function hasFile(file: Element): boolean {
  const [exists, missing] = [file.text('exists'), file.text('missing')];
  const path = exists || missing || '';
  return isAbsolute(path) && existsSync(path) === Boolean(exists);
}

function isActivated(activation: Element): boolean {
  const isJava = (wanted: string): boolean =>
    isRange(wanted) ? satisfies(JAVA_VERSION, wanted.replace(/,$/, ',)')) : JAVA_VERSION.startsWith(wanted);
  const isSystem = (os: Element): boolean =>
    holds(os.text('family')?.toLowerCase(), (family) => SYSTEM.families.includes(family)) &&
    holds(os.text('name')?.toLowerCase(), (name) => name === SYSTEM.name) &&
    holds(os.text('arch')?.toLowerCase(), (arch) => arch === ARCHITECTURE);
  const conditions = [
    ...activation.texts('jdk').map((jdk) => holds(jdk, isJava)),
    ...activation.all('os').map(isSystem),
    ...activation.all('property').map(hasProperty),
    ...activation.all('file').map(hasFile),
  ];
  return conditions.length > 0 && conditions.every(Boolean);
}

/** The profiles that are active by default count only where no other is active. */
export function activeProfiles(project: Element): Element[] {
  const profiles = project.all('profiles/profile');
  const activated = profiles.filter((profile) => profile.all('activation').some(isActivated));
  return activated.length > 0
    ? activated
    : profiles.filter((each) => each.text('activation/activeByDefault') === 'true');
}
