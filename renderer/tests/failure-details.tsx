import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { AssertionFailure } from '../../interpreter/protocol/insight';
import type { Failure } from '../../interpreter/protocol/channel';
import { diffValues } from '../../interpreter/display/value-diff';
import { ExceptionLines } from '../evaluation/exception-lines';
import { Coloured } from '../workbench/widgets/coloured';
import { LocationLink } from '../workbench/widgets/location-link';
import type { Workbench } from '../workbench/workbench';
import { Diff } from './diff';

const MAX_CODE_LENGTH = 2000;

function Thrown({ workbench, failure }: { workbench: Workbench; failure: Failure }): JSX.Element {
  return (
    <>
      <ExceptionLines thrown={failure} />
      {failure.frames.map(({ name, location }) => (
        <LocationLink workbench={workbench} location={location} text={name} />
      ))}
      {failure.causes?.map((cause) => (
        <ExceptionLines lead="Caused by: " thrown={cause} />
      ))}
    </>
  );
}

function Printed({ label, text }: { label: string; text: string }): JSX.Element {
  return (
    <>
      <h3>{label}</h3>
      <code>
        <Coloured text={text.length > MAX_CODE_LENGTH ? `${text.slice(0, MAX_CODE_LENGTH)}…` : text} />
      </code>
    </>
  );
}

export function FailureDetails({
  workbench,
  assertionFailure,
}: {
  workbench: Workbench;
  assertionFailure: AssertionFailure;
}): JSX.Element {
  const { contexts, message, expected, actual, compared, failure } = assertionFailure;
  const diff = useMemo(() => (compared ? diffValues(...compared) : []), [compared]);
  return (
    <section class="failure-details" aria-label="Failure" tabIndex={0}>
      {contexts.length > 0 && <p class="muted">{contexts.join(' › ')}</p>}
      {message && <p>{message}</p>}
      {diff.length > 0 && <Diff lines={diff} sides={['expected', 'actual']} />}
      {failure && <Thrown workbench={workbench} failure={failure} />}
      {expected !== undefined && <Printed label="Assertion" text={expected} />}
      {actual !== undefined && <Printed label="Actual" text={compared?.[1] ?? actual} />}
      {compared && diff.length === 0 && (
        <p class="muted">The values print alike, as far as they are printed, but are not equal.</p>
      )}
    </section>
  );
}
