/**
 * Notes what files put into the atoms and volatiles of libraries while they load, such as a registry's entries, and takes it out
 * again.
 */
import {
  APersistentMap,
  APersistentSet,
  APersistentVector,
  type Cell,
  conj,
  forEachEntry,
  guard,
  type IPersistentMap,
  type IPersistentSet,
  listOf,
  PersistentList,
  symbol,
  toArray,
  toThrowable,
  type Value,
  vectorOf,
} from '../../values';
import { contentsOf } from './contents';
import type { LoadedFile } from './loaded-file';

/** This stands for the value of a key that a map does not have. */
const ABSENT = symbol('absent');

const RESOURCES = [
  'java.lang.AutoCloseable',
  'java.lang.Thread',
  'java.util.concurrent.Future',
  'java.util.concurrent.Executor',
].map((name) => guard(name));

/** The atom may have the only handle by which a thread can be stopped, or a resource closed. */
const holdsResource = (value: Value): boolean =>
  [...contentsOf([value])].some((each) => RESOURCES.some((is) => is(each)));

function everyEntry(map: APersistentMap, test: (key: Value, value: Value) => boolean): boolean {
  let holds = true;
  forEachEntry(map, (key, value) => void (holds &&= test(key, value)));
  return holds;
}

/** Tells whether `now` is `value` itself, or a map that has only gained entries since. */
function extendsValue(now: Value, value: Value): boolean {
  if (!(now instanceof APersistentMap && value instanceof APersistentMap)) return now === value;
  return everyEntry(value, (key, entry) => extendsValue(now.valAt(key, ABSENT), entry));
}

function undoInMap(before: Value, after: APersistentMap, now: APersistentMap): Value {
  const old = before instanceof APersistentMap ? before : undefined;
  // A new entry that the program has changed since is in use, and half of one would be worse than all of it.
  if (!old && (!extendsValue(now, after) || holdsResource(after))) return now;
  let result: IPersistentMap = now;
  const undoAt = (key: Value): void => {
    const value = undone(old ? old.valAt(key, ABSENT) : ABSENT, after.valAt(key, ABSENT), now.valAt(key, ABSENT));
    result = value === ABSENT ? result.without(key) : result.assoc(key, value);
  };
  forEachEntry(after, undoAt);
  if (old) forEachEntry(old, (key) => after.containsKey(key) || undoAt(key));
  return !old && result.count() === 0 ? before : result;
}

function undoInSet(before: Value, after: APersistentSet, now: APersistentSet): Value {
  const old = before instanceof APersistentSet ? before : undefined;
  let result: IPersistentSet = now;
  for (const item of toArray(after)) if (!old?.contains(item) && !holdsResource(item)) result = result.disjoin(item);
  if (!old) return result.count() === 0 ? before : result;
  return toArray(old).reduce<Value>((all, item) => (after.contains(item) ? all : conj(all, item)), result);
}

const isSequence = (value: Value): boolean => value instanceof APersistentVector || value instanceof PersistentList;

/** Takes out one occurrence for each item that was added. */
function undoInSequence(before: Value, after: Value, now: Value): Value {
  const added = new Map<Value, number>();
  const tally = (item: Value, change: number): number =>
    added.set(item, (added.get(item) ?? 0) + change).get(item) ?? 0;
  for (const item of toArray(after)) tally(item, 1);
  for (const item of isSequence(before) ? toArray(before) : []) tally(item, -1);
  const kept = toArray(now).filter((item) => tally(item, -1) < 0 || holdsResource(item));
  if (kept.length === 0 && !isSequence(before)) return before;
  return now instanceof APersistentVector ? vectorOf(kept) : listOf(kept);
}

/** Gives `now` without the change from `before` to `after`. Whatever has been changed again since then stays. */
function undone(before: Value, after: Value, now: Value): Value {
  if (before === after) return now;
  if (after instanceof APersistentMap && now instanceof APersistentMap) return undoInMap(before, after, now);
  if (after instanceof APersistentSet && now instanceof APersistentSet) return undoInSet(before, after, now);
  if (now === after && !holdsResource(after)) return before;
  return isSequence(after) && isSequence(now) ? undoInSequence(before, after, now) : now;
}

/** Writes by one file to one atom are merged into one, as long as no other's comes between them. */
interface Write {
  readonly author: LoadedFile;
  readonly before: Value;
  after: Value;
}

export class LibraryAtoms {
  /** The oldest write to an atom comes first. */
  private readonly writes = new Map<Cell, Write[]>();

  /** This must be called after the write. */
  note(author: LoadedFile, atom: Cell, before: Value): void {
    const [writes, after] = [this.writes.get(atom) ?? [], atom.deref()];
    const last = writes.at(-1);
    if (after === before) {
      // The file may have registered what another had registered already, and must do so again once that is taken back.
      for (const write of writes) if (write.author !== author) author.uses.add(write.author);
    } else if (last?.author === author && last.after === before) last.after = after;
    else {
      writes.push({ author, before, after });
      this.writes.set(atom, writes);
    }
  }

  takeBack(files: ReadonlySet<LoadedFile>): void {
    for (const [atom, writes] of this.writes) {
      // A thread that the file started may depend on what the library has noted of it.
      const due = writes.filter(({ author }) => files.has(author) && !author.state.hasRunningTask);
      const left = writes.filter(({ author }) => !files.has(author));
      if (left.length > 0) this.writes.set(atom, left);
      else this.writes.delete(atom);
      try {
        if (due.length > 0)
          atom.update((now) => due.reduceRight((value, { before, after }) => undone(before, after, value), now));
      } catch (caught) {
        // The library's validator or watch may refuse the value, and that must not end the Reload.
        toThrowable(caught);
      }
    }
  }
}
