import type { JSX } from 'preact';
import type { Location } from '../../interpreter/protocol';
import { baseName } from './paths';
import type { Workbench } from './workbench';
import './location-link.css';

/** A line that goes to a place in a file, with a few words on what is there. */
export function LocationLink(props: { workbench: Workbench; location: Location; text: string }): JSX.Element {
  const { workbench, location, text } = props;
  const open = (): void => workbench.notices.attempt(() => workbench.editors.openLocation(location));
  return (
    <button type="button" class="location-link truncated" onClick={open}>
      <span>{`${baseName(location.file)}:${location.line}`}</span> {text}
    </button>
  );
}
