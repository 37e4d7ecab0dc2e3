import type { JSX } from 'preact';
import { Banner } from '../workbench/banner';
import type { Transport } from './transport';

export function ConnectionBanner({ transport }: { transport: Transport }): JSX.Element | null {
  if (transport.state.value === 'open') return null;
  return <Banner text="The connection to Lambent is lost. Nothing can be saved or evaluated until it is back." />;
}
