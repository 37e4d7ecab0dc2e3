import type { JSX } from 'preact';
import { Banner } from '../workbench/widgets/banner';
import type { Dialogs } from '../workbench/widgets/dialogs';
import type { Transport } from './transport';

export function ConnectionBanner({
  transport,
  dialogs,
}: {
  transport: Transport;
  dialogs: Dialogs;
}): JSX.Element | null {
  const { state, newAddress } = transport;
  if (state.value === 'open') return null;
  if (!newAddress?.isNeeded.value)
    return <Banner text="The connection to Lambent is lost. Nothing can be saved or evaluated until it is back." />;
  const ask = (): unknown =>
    dialogs.prompt({
      title: 'Reconnect',
      detail: 'Paste the address that Lambent printed as it started.',
      label: 'Address',
      action: 'Reconnect',
      submit: newAddress.use,
    });
  return (
    <Banner text="Lambent has started again, with a new address. Open that in this tab, and your unsaved text comes along.">
      <button type="button" class="button" onClick={ask}>
        Enter the New Address…
      </button>
    </Banner>
  );
}
