import type { JSX } from 'preact';
import { counted } from '../../interpreter/base/wording';
import { useAnswer } from '../base/use-answer';
import type { Browser } from './browser';
import { Doc, Section } from './detail-parts';
import { countPublicVars, type LoadedNamespace } from './loaded-namespaces';

/** More names than this from one namespace are only counted, as those of clojure.core are. */
const MAX_NAMES = 60;

export function NamespaceDetails({
  browser,
  namespace,
}: {
  browser: Browser;
  namespace: LoadedNamespace;
}): JSX.Element {
  const { runtime } = browser.workbench;
  const { name, vars, doc } = namespace;
  const { answer } = useAnswer(
    async () =>
      runtime.can('namespace-details') ? runtime.insight({ kind: 'namespace-details', namespace: name }) : undefined,
    [namespace],
  );
  const { aliases = [], refers = [], imports = [] } = answer ?? {};
  const privates = vars.filter(({ isPrivate }) => isPrivate).length;
  const link = (other: string): JSX.Element => (
    <button type="button" class="detail-link" onClick={() => browser.reveal(other)}>
      {other}
    </button>
  );
  return (
    <>
      <p class="muted">
        namespace with {counted(countPublicVars(namespace), 'public var')}
        {privates > 0 && ` and ${privates} private`}
      </p>
      <Doc text={doc} />
      <Section browser={browser} title="Aliases" count={aliases.length}>
        {aliases.map((each) => (
          <code>
            {each.alias} → {link(each.namespace)}
          </code>
        ))}
      </Section>
      <Section browser={browser} title="Refers" count={refers.reduce((sum, { names }) => sum + names.length, 0)}>
        {refers.map((each) => (
          <code>
            {link(each.namespace)}{' '}
            {each.names.length > MAX_NAMES ? counted(each.names.length, 'var') : each.names.join(' ')}
          </code>
        ))}
      </Section>
      <Section browser={browser} title="Imports" count={imports.length}>
        {imports.map((type) => (
          <code>{type}</code>
        ))}
      </Section>
    </>
  );
}
