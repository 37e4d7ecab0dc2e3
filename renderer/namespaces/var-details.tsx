import type { JSX } from 'preact';
import type { VarSummary } from '../../interpreter/protocol/channel';
import { Coloured } from '../workbench/widgets/coloured';
import { LocationLink } from '../workbench/widgets/location-link';
import { useAnswer } from '../base/use-answer';
import type { Browser } from './browser';
import { Doc, Section } from './detail-parts';

const MAX_REFERENCES = 200;

interface VarProps {
  browser: Browser;
  variable: VarSummary;
}

function References({ browser: { workbench, services }, variable }: VarProps): JSX.Element {
  const { namespace, name } = variable;
  const { answer, problem } = useAnswer(
    () => services.analysis.ask((main) => main.referencesToVar(namespace, name)),
    [variable],
  );
  const uses = answer?.references.filter(({ isDefinition }) => !isDefinition) ?? [];
  return (
    <>
      {uses.slice(0, MAX_REFERENCES).map(({ location, lineText }) => (
        <LocationLink workbench={workbench} location={location} text={lineText.trim()} />
      ))}
      {uses.length > MAX_REFERENCES && <span class="muted">and {uses.length - MAX_REFERENCES} more</span>}
      {uses.length === 0 && <span class="muted">{problem ?? (answer ? 'No file uses it.' : 'Looking…')}</span>}
    </>
  );
}

export function VarDetails({ browser, variable, isStale }: VarProps & { isStale: boolean }): JSX.Element {
  const { runtime } = browser.workbench;
  const { name, namespace, kind, isPrivate, arglists, preview, doc } = variable;
  const { answer } = useAnswer(
    async () =>
      runtime.can('namespace-details') ? runtime.insight({ kind: 'var-details', namespace, name }) : undefined,
    // Another namespace may add a method or an implementation.
    [variable, browser.services.loaded.all.value],
  );
  const { implementations = [], meta = [], source, isTest } = answer ?? {};
  return (
    <>
      <p class="muted">{`${isPrivate ? 'private ' : ''}${isTest ? 'test' : kind.replace('-', ' ')} in ${namespace}`}</p>
      {isStale && <p class="stale-note">Its definition is no longer in its file.</p>}
      {arglists.map((arglist) => (
        <code class="arglist">{`(${`${name} ${arglist.slice(1, -1)}`.trim()})`}</code>
      ))}
      {preview !== undefined && <code class="preview">{preview}</code>}
      <Doc text={doc} />
      <Section
        browser={browser}
        title={kind === 'multimethod' ? 'Methods' : 'Implementations'}
        count={implementations.length}
      >
        {implementations.map((text) => (
          <code>
            <Coloured text={text} />
          </code>
        ))}
      </Section>
      {source !== undefined && (
        <Section browser={browser} title="Source">
          <code class="detail-source" tabIndex={0}>
            <Coloured text={source} />
          </code>
        </Section>
      )}
      {runtime.dialect.id === 'clojure' && (
        <Section browser={browser} title="References">
          <References browser={browser} variable={variable} />
        </Section>
      )}
      <Section browser={browser} title="Metadata" count={meta.length}>
        {meta.map(({ key, text }) => (
          <code>
            <Coloured text={`${key} ${text}`} />
          </code>
        ))}
      </Section>
    </>
  );
}
