/** What futures, agents and pools do in the cases that the JVM has no answer for. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { error, evaluate, testHost, useScratchFolder } from '../../evaluate';
import { reopenAgentPools } from '../../../../interpreter/core/state/agent-pools';
import { unreadFailures } from '../../../../interpreter/java/lang/threads/unread-failures';
import { hasOtherTasks, liveTasks, stopOtherTasks, stopTask, yieldTurn } from '../../../../interpreter/values';

useScratchFolder();

/** `evaluate` renews `user`, so what must outlast one call lives in another namespace. */
const kept = (source: string) => evaluate(`(ns kept (:import (java.util.concurrent Executors))) ${source}`);

function stopAll() {
  stopOtherTasks();
  while (hasOtherTasks()) yieldTurn();
}

describe('stopping', () => {
  const BUSY = `
    (def began (java.util.concurrent.CountDownLatch. 2))
    (defn stall [& _] (.countDown began) @(promise))
    (def pool (Executors/newFixedThreadPool 1))
    (def jobs (mapv #(.submit pool ^Callable %) [stall (constantly :queued)]))
    (def counter (doto (agent 0) (send stall) (send inc)))
    (.await began)`;

  test('all tasks drops the waiting work, and leaves pools and agents usable', () => {
    kept(BUSY);
    stopAll();
    expect(
      kept('(send counter + 10) (await counter) [@counter (mapv future-cancelled? jobs) @(.submit pool ^Callable +)]'),
    ).toBe('[10 [true true] 0]');
    stopAll();
  });

  test('one task lets the work behind it go on', () => {
    kept(BUSY);
    for (const task of liveTasks().slice(1)) stopTask(task);
    expect(kept('(await counter) [@counter @(jobs 1) (future-cancelled? (jobs 0))]')).toBe('[1 :queued true]');
    stopAll();
  });

  test('frees the locks and refs that a task held', () => {
    kept(`(def lock (Object.)) (def r (ref 0)) (def began (promise))
      (def f (future (locking lock (dosync (alter r inc) (deliver began 1) @(promise)))))
      @began`);
    stopAll();
    expect(kept('[(locking lock (dosync (alter r + 10))) (future-cancelled? f)]')).toBe('[10 true]');
  });
});

test.each([
  ['(def answer (promise)) @answer', 'main waits for the delivery of user/answer'],
  ['(def jobs (java.util.concurrent.LinkedBlockingQueue.)) (.take jobs)', 'main waits for an item from user/jobs'],
  ['(def lock (Object.)) (locking lock @(future (locking lock)))', 'waits for the lock of user/lock, and so for main'],
])('a deadlock in %s names what is awaited', (source, line) => {
  expect(error(source)).toContain(line);
  stopAll();
});

test('a failure is kept until the program reads it', () => {
  const messages = () => unreadFailures().map(({ kind, failure }) => `${kind}: ${failure.message}`);
  kept(`(def f (future (throw (Exception. "first"))))
    (while (not (realized? f)) (Thread/yield))
    (def a (send (agent 0) (fn [_] (throw (Exception. "second")))))
    (while (pos? (.getQueueCount a)) (Thread/yield))`);
  expect(messages()).toEqual(['future: first', 'agent: second']);
  kept('(try @f (catch Exception _)) (agent-error a)');
  expect(messages()).toEqual([]);
});

test('shutdown-agents refuses futures until the pools are reopened', () => {
  expect(error('(shutdown-agents) (future 1)')).toMatch(/^RejectedExecutionException/);
  reopenAgentPools();
  expect(evaluate('@(future 1)')).toBe('1');
});

test('tasks that require one namespace load it once, and each sees all of it', () => {
  writeFileSync(
    join(testHost.workingFolder, 'slow.clj'),
    '(ns slow) (swap! kept/loads inc) (Thread/sleep 2) (def answer 42)',
  );
  testHost.classpath = [testHost.workingFolder];
  const program = `(def loads (atom 0))
    [(mapv deref (mapv (fn [_] (future (require 'slow) @(resolve 'slow/answer))) (range 3))) @loads]`;
  expect(kept(program)).toBe('[[42 42 42] 1]');
});
