/** Brings files from remote Maven repositories into the local one. */
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { attempt, reasonOf } from '../../errors';
import { isTemporaryName, writeAtomically } from '../../storage/atomic-write';
import { namesIn } from '../../storage/paths';
import { stepsTo, stepsToLibrary, type Artifact, type LocalRepository } from '../maven/local-repository';
import { readMavenFile } from '../maven/settings';
import { isRange, newestIn } from '../maven/versions';
import { Element, MAX_XML_MEGABYTES } from '../maven/xml';
import type { Remote } from './remote';

/** Every repository has SHA-1 files, and few have the others. */
const CHECKSUMS = ['sha1', 'sha256', 'sha512'];

/** A file stays in memory until it is verified, so that a transfer that is cut short leaves nothing on disk. */
const MAX_JAR_BYTES = 2 ** 29;
const TEXT_BOUNDS = { maxBytes: MAX_XML_MEGABYTES * 2 ** 20 };

/** A temporary file that is this old belongs to a process that was killed while it wrote. */
const ABANDONED_AFTER_MS = 60_000;

export type OnBytes = (name: string, received: number, total: number | undefined) => void;

/** No other repository would help, and every other file would fail too. */
export class StorageError extends Error {}

/** What one repository has for an artifact. */
interface Offer {
  readonly remote: Remote;
  /** The version in the file's name, which for a snapshot holds the time of its build. */
  readonly fileVersion: string;
  /** A snapshot's time, as digits. */
  readonly builtAt?: string;
}

async function store(path: string, bytes: Buffer): Promise<void> {
  for (const name of (await namesIn(dirname(path))).filter(isTemporaryName)) {
    const leftover = join(dirname(path), name);
    const stats = await stat(leftover).catch(() => undefined);
    if (stats && Date.now() - stats.mtimeMs > ABANDONED_AFTER_MS) await rm(leftover, { force: true });
  }
  await attempt(`store ${path}`, () => writeAtomically(path, bytes)).catch((error: Error) => {
    throw new StorageError(error.message);
  });
}

export class Artifacts {
  private readonly metadata = new Map<string, Promise<Element | undefined>>();

  constructor(
    private readonly remotes: readonly Remote[],
    private readonly local: LocalRepository,
    private readonly onBytes?: OnBytes,
  ) {}

  /** The versions that the repositories list. It throws if there are none and some repository has failed. */
  async versionsOf(library: string): Promise<string[]> {
    const faults: string[] = [];
    const lists = await this.askEach(this.remotes, faults, async (remote) =>
      (await this.versioningAt(remote, stepsToLibrary(library)))?.texts('versions/version'),
    );
    if (lists.length === 0) throw this.failure(this.remotes, faults);
    return [...new Set(lists.flat())];
  }

  /** Gives the name of the file that it stored, or nothing if the newest that there is was here already. */
  async download(wanted: Artifact): Promise<string | undefined> {
    const { library, version: asked } = wanted;
    const version = isRange(asked) ? newestIn([asked], await this.versionsOf(library)) : asked;
    if (version === undefined) throw new Error('no repository has such a version');
    const artifact = { ...wanted, version };
    const isSnapshot = /-(SNAPSHOT|\d{8}\.\d{6}-\d+)$/.test(version);
    const remotes = this.remotes.filter(({ repository }) => repository[isSnapshot ? 'hasSnapshots' : 'hasReleases']);
    const path = this.local.pathOf(artifact);
    const faults: string[] = [];
    const offers = await this.askEach(remotes, faults, (remote) => this.offerOf(remote, artifact));
    offers.sort((a, b) => Number(b.builtAt ?? 0) - Number(a.builtAt ?? 0));
    for (const offer of offers) {
      const steps = stepsTo(artifact, offer.fileVersion);
      const stamped = join(dirname(path), steps[steps.length - 1]);
      if (existsSync(path) && (existsSync(stamped) || isInstalledSince(dirname(path), offer.builtAt))) return undefined;
      const [bytes] = await this.askEach([offer.remote], faults, (remote) => this.verified(remote, steps));
      if (!bytes) continue;
      // The copy under the name of its build comes last, since it marks the snapshot as up to date.
      for (const target of new Set([path, stamped])) await store(target, bytes);
      return basename(stamped);
    }
    if (existsSync(path) && faults.length === 0) return undefined;
    throw this.failure(remotes, faults);
  }

  private async offerOf(remote: Remote, artifact: Artifact): Promise<Offer> {
    const { version, library, extension } = artifact;
    if (!version.endsWith('-SNAPSHOT')) return { remote, fileVersion: version };
    const versioning = await this.versioningAt(remote, stepsTo(artifact).slice(0, -1));
    const classifier = extension === 'jar' ? library.split('$').at(1) : undefined;
    const own = versioning
      ?.all('snapshotVersions/snapshotVersion')
      .find((each) => each.text('extension') === extension && (each.text('classifier') || undefined) === classifier);
    const stamp = ['timestamp', 'buildNumber'].flatMap((name) => versioning?.texts(`snapshot/${name}`) ?? []);
    const fileVersion =
      own?.text('value') ?? (stamp.length === 2 ? version.replace(/SNAPSHOT$/, stamp.join('-')) : version);
    return { remote, fileVersion, builtAt: /-(\d{8})\.(\d{6})-\d+$/.exec(fileVersion)?.slice(1).join('') };
  }

  /** Each file of metadata is fetched once, so that a snapshot's POM and jar are of the same build. */
  private versioningAt(remote: Remote, folder: readonly string[]): Promise<Element | undefined> {
    const key = [this.remotes.indexOf(remote), ...folder].join('/');
    const versioning =
      this.metadata.get(key) ??
      remote
        .get([...folder, 'maven-metadata.xml'], TEXT_BOUNDS)
        .then(
          (bytes) => bytes && Element.parse(bytes.toString(), 'its list of versions').all('metadata/versioning').at(0),
        );
    this.metadata.set(key, versioning);
    return versioning;
  }

  private async verified(remote: Remote, steps: string[]): Promise<Buffer | undefined> {
    const name = steps[steps.length - 1];
    const bytes = await remote.get(steps, {
      maxBytes: name.endsWith('.jar') ? MAX_JAR_BYTES : TEXT_BOUNDS.maxBytes,
      onBytes: (received, total) => this.onBytes?.(name, received, total),
    });
    if (!bytes) return undefined;
    for (const algorithm of CHECKSUMS) {
      const published = await remote.get(steps.with(-1, `${name}.${algorithm}`), TEXT_BOUNDS);
      if (!published) continue;
      // Some checksum files also hold the file's name.
      if (published.toString().toLowerCase().includes(createHash(algorithm).update(bytes).digest('hex'))) return bytes;
      throw new Error(`${name} does not match its checksum`);
    }
    if (remote.isOnDisk) return bytes;
    throw new Error(`${name} has no checksum`);
  }

  /** Gives the answers that there are, and adds to `faults` for each repository that fails. */
  private async askEach<Answer>(
    remotes: readonly Remote[],
    faults: string[],
    ask: (remote: Remote) => Promise<Answer | undefined>,
  ): Promise<Answer[]> {
    const outcomes = await Promise.allSettled(remotes.map(ask));
    return outcomes.flatMap((outcome, at) => {
      if (outcome.status === 'fulfilled') return outcome.value === undefined ? [] : [outcome.value];
      faults.push(`from ${remotes[at].repository.name}, ${reasonOf(outcome.reason)}`);
      return [];
    });
  }

  private failure(tried: readonly Remote[], faults: readonly string[]): Error {
    const names = tried.map(({ repository }) => repository.name).join(', ');
    return new Error(faults.join('; ') || `no repository has it (tried: ${names || 'none'})`);
  }
}

/** A snapshot that the user has built and installed since is never replaced. */
function isInstalledSince(folder: string, builtAt = ''): boolean {
  const installed = readMavenFile(join(folder, 'maven-metadata-local.xml')).text('metadata/versioning/lastUpdated');
  return installed !== undefined && installed >= builtAt;
}
