import { createHash } from 'node:crypto';
import { unescape } from 'node:querystring';
import { messageOf } from '../../../interpreter/base/errors';
import { writeAtomically } from '../../storage/atomic-write';
import { stepsTo, stepsToLibrary, type Artifact, type LocalRepository } from './local-repository';
import { transfer, type Fetch } from './transfer';
import { isRange, newestIn } from './versions';
import { Element } from './xml';

/** Every repository has SHA-1 files, and few have the others. */
const CHECKSUMS = ['sha1', 'sha256', 'sha512'];

interface Remote {
  readonly address: string;
  readonly fetch: Fetch;
}

/** Moves a name and password from the address into a header, since errors quote addresses. */
function requestFor(repository: string, steps: string[]): { url: URL; headers: Record<string, string> } {
  // Such a character ends the host's part early, so that pieces of the password would be taken for a host and a path.
  if (/^[^/]*\/\/[^/]*:.*[/?#\\].*@/.test(repository))
    throw new Error('a / ? # or \\ in its password must be percent-encoded');
  if (!URL.canParse(repository)) throw new Error('its address is not a URL');
  const url = new URL(steps.join('/'), repository.replace(/\/?$/, '/'));
  if (!url.username && !url.password) return { url, headers: {} };
  const credentials = Buffer.from(unescape(`${url.username}:${url.password}`)).toString('base64');
  url.username = url.password = '';
  return { url, headers: { Authorization: `Basic ${credentials}` } };
}

/** Undefined when the repository has no such file. */
async function fetchFile({ address, fetch }: Remote, steps: string[]): Promise<Buffer | undefined> {
  const { url, headers } = requestFor(address, steps);
  return transfer(fetch, url, headers);
}

async function fetchVerified(repository: Remote, steps: string[]): Promise<Buffer | undefined> {
  const bytes = await fetchFile(repository, steps);
  if (!bytes) return undefined;
  const name = steps[steps.length - 1];
  for (const algorithm of CHECKSUMS) {
    const published = await fetchFile(repository, steps.with(-1, `${name}.${algorithm}`));
    if (!published) continue;
    // Some checksum files also hold the file's name.
    if (published.toString().toLowerCase().includes(createHash(algorithm).update(bytes).digest('hex'))) return bytes;
    throw new Error(`${name} does not match its checksum`);
  }
  throw new Error(`${name} has no checksum`);
}

async function fetchVersioning(repository: Remote, folder: string[]): Promise<Element | undefined> {
  const bytes = await fetchFile(repository, [...folder, 'maven-metadata.xml']);
  return bytes && Element.parse(bytes.toString()).all('metadata/versioning').at(0);
}

async function chooseVersion(repository: Remote, { library, version }: Artifact): Promise<string | undefined> {
  if (!isRange(version)) return version;
  const versioning = await fetchVersioning(repository, stepsToLibrary(library));
  return newestIn(version, versioning?.texts('versions/version') ?? []);
}

async function remoteSteps(repository: Remote, artifact: Artifact): Promise<string[]> {
  const steps = stepsTo(artifact);
  if (!artifact.version.endsWith('-SNAPSHOT')) return steps;
  const versioning = await fetchVersioning(repository, steps.slice(0, -1));
  const stamp = ['timestamp', 'buildNumber'].flatMap((name) => versioning?.texts(`snapshot/${name}`) ?? []);
  return stamp.length === 2 ? stepsTo(artifact, artifact.version.replace(/SNAPSHOT$/, stamp.join('-'))) : steps;
}

/** Tries each repository in turn, and returns the file's name. Nothing is stored that does not match its checksum. */
export async function download(
  wanted: Artifact,
  repositories: Map<string, string>,
  local: LocalRepository,
  fetch: Fetch,
): Promise<string> {
  const faults: string[] = [];
  for (const [name, address] of repositories) {
    const repository = { address, fetch };
    try {
      const version = await chooseVersion(repository, wanted);
      if (version === undefined) continue;
      const artifact = { ...wanted, version };
      const bytes = await fetchVerified(repository, await remoteSteps(repository, artifact));
      if (!bytes) continue;
      await writeAtomically(local.pathOf(artifact), bytes);
      return stepsTo(artifact).slice(-1)[0];
    } catch (error) {
      // fetch says only "fetch failed", and keeps the reason in the cause.
      faults.push(`from ${name}, ${messageOf(error instanceof TypeError ? (error.cause ?? error) : error)}`);
    }
  }
  throw new Error(
    faults.join('; ') || `no repository has it (tried: ${[...repositories.keys()].join(', ') || 'none'})`,
  );
}
