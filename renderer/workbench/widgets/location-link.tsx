import type { JSX } from 'preact';
import { isInFile } from '../../../interpreter/protocol/location';
import type { Location } from '../../../interpreter/protocol/channel';
import type { Places } from '../../places/places';
import { baseName } from '../../base/paths';
import type { Workbench } from '../workbench';
import './location-link.css';

/** Gives a label such as `line 12` for where the form is now, or `gone`. It is empty until that is known. */
export function lineLabel(places: Places, location: Location): string {
  const anchor = isInFile(location) ? places.anchor(location) : undefined;
  const now = anchor ? anchor.location : location;
  return now ? `line ${now.line}` : anchor?.isGone.value ? 'gone' : '';
}

/** A line that goes to a place in a file, with a few words on what is there. */
export function LocationLink(props: { workbench: Workbench; location: Location; text: string }): JSX.Element {
  const { workbench, location, text } = props;
  const { editors, notices, places } = workbench;
  const anchor = isInFile(location) ? places.anchor(location) : undefined;
  const now = anchor ? anchor.location : location;
  const label = now ? `${baseName(now.file)}:${now.line}` : baseName(location.file);
  const open = (): void => notices.attempt(() => editors.openLocation(location));
  return (
    <button type="button" class="location-link truncated" onClick={open}>
      <span>{anchor?.isGone.value ? `${label} (gone)` : label}</span> {text}
    </button>
  );
}
