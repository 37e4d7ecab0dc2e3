import type { WrittenCall } from '../../interpreter/protocol/recorder';
import { parse } from '../../interpreter/syntax/tree';
import type { SourceNamespaces } from '../namespaces/source-namespaces';
import type { Anchor } from '../places/anchor';
import { goTo, testFileOf } from '../tests/go-to-test';
import { definitionsOf } from '../tests/test-links';
import { namespaceOfFile } from '../../interpreter/syntax/outline/namespace-form';
import type { Workbench } from '../workbench/workbench';
import { testOf } from './test-code';

/** Adds a test of the call to the buffer for the function's tests, and goes there. `anchor` is in the function. */
export async function saveAsTest(
  workbench: Workbench,
  sources: SourceNamespaces,
  call: WrittenCall,
  anchor: Anchor,
): Promise<void> {
  await anchor.settled;
  const place = anchor.place.value;
  const definition =
    place &&
    definitionsOf(place.version.tree).find(({ start, end }) => start <= place.span.start && place.span.start < end);
  if (!place || !definition) throw new Error(`No file defines ${call.name} now, so a test could not call it.`);
  const namespace = namespaceOfFile(place.version.tree)?.name;
  if (namespace === undefined) throw new Error('The function’s file has no ns form, so its tests have no place.');
  const subject = { ...definition, namespace };
  // A call that cannot be written must not leave an empty file of tests behind.
  testOf(call, subject, parse(''));
  await sources.refresh();
  const document = await workbench.documents.open(await testFileOf(workbench, sources, place.file, namespace));
  const tests = parse(document.model.getValue(), document.dialect);
  const end = { start: tests.text.trimEnd().length, end: tests.text.length };
  document.edit([{ range: document.rangeOf(end), text: `\n\n${testOf(call, subject, tests)}` }]);
  const start = document.model.getValue().indexOf('(', end.start);
  await goTo(workbench, document, { start, end: start });
}
