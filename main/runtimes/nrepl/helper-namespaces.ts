/** Compiling takes the server a while, so each of the helper's namespaces is sent when it is first needed. */
import type { InsightKind } from '../../../interpreter/protocol/insight';
import callWatch from './helper/call_watch.clj';
import coverage from './helper/debugger/coverage.clj';
import debugControl from './helper/debugger/debug_control.clj';
import debugEvaluation from './helper/debugger/debug_evaluation.clj';
import debugMarks from './helper/debugger/debug_marks.clj';
import debugPauses from './helper/debugger/debug_pauses.clj';
import debuggerRequests from './helper/debugger/debugger.clj';
import details from './helper/details.clj';
import effects from './helper/effects.clj';
import evaluation from './helper/evaluation.clj';
import expansion from './helper/expansion.clj';
import failures from './helper/failures.clj';
import futures from './helper/futures.clj';
import inspector from './helper/inspector.clj';
import instrument from './helper/debugger/instrument.clj';
import parts from './helper/parts.clj';
import pending from './helper/pending.clj';
import points from './helper/debugger/points.clj';
import positions from './helper/debugger/positions.clj';
import printing from './helper/printing.clj';
import probes from './helper/debugger/probes.clj';
import profiler from './helper/profiler.clj';
import queries from './helper/queries.clj';
import recordCode from './helper/debugger/record_code.clj';
import recordReading from './helper/debugger/record_reading.clj';
import recordValues from './helper/debugger/record_values.clj';
import recording from './helper/debugger/recording.clj';
import reloading from './helper/reloading.clj';
import sources from './helper/sources.clj';
import standIns from './helper/debugger/stand_ins.clj';
import states from './helper/states.clj';
import tables from './helper/tables.clj';
import testing from './helper/testing.clj';
import threads from './helper/threads.clj';
import tracing from './helper/tracing.clj';
import wire from './helper/wire.clj';

export interface HelperNamespace {
  readonly name: string;
  readonly source: string;
}

function named(sources: Record<string, string>): HelperNamespace[] {
  return Object.entries(sources).map(([name, source]) => ({ name, source }));
}

export const FIRST_NAMESPACES = named({
  wire,
  pending,
  printing,
  failures,
  futures,
  states,
  sources,
  effects,
  evaluation,
  queries,
  reloading,
});

export const DEBUGGER_NAMESPACES = named({
  parts,
  positions,
  probes,
  points,
  instrument,
  standIns,
  recording,
  recordValues,
  recordCode,
  recordReading,
  coverage,
  debugPauses,
  debugMarks,
  debugControl,
  debugEvaluation,
  debuggerRequests,
});

/** Each namespace comes after those that it requires. */
export function namespacesFor(kind: InsightKind): HelperNamespace[] {
  switch (kind) {
    case 'namespace-details':
    case 'var-details':
    case 'dependencies':
    case 'remove-namespace':
      return named({ details });
    case 'trace':
    case 'traced':
      return named({ callWatch, tracing });
    case 'run-tests':
      return named({ callWatch, testing });
    case 'take-profile':
      return named({ profiler });
    case 'read-form':
    case 'expand':
      return named({ parts, expansion });
    case 'threads':
    case 'thread':
    case 'stop-thread':
      return named({ threads });
    case 'unread-failures':
    case 'unread-failure':
    case 'dismiss-failures':
      return [];
    case 'release':
      return named({ parts });
    default:
      return named({ parts, tables, inspector });
  }
}
