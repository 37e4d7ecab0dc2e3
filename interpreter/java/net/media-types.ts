/** The media type that a file's name suggests. The JVM asks the system, so beyond the common types its answers vary. */
import { extname } from 'node:path';
import { provide, textOf, type Value } from '../../values';
import '../nio/files';
import './url-connection';

const TYPES = new Map<string, string>(
  Object.entries({
    text: 'plain:txt:text css csv html:html:htm javascript:js markdown:md',
    image: 'bmp gif jpeg:jpg:jpeg png svg+xml:svg tiff:tif:tiff webp',
    audio: 'mpeg:mp3',
    video: 'mp4 webm',
    application: 'gzip:gz java-archive:jar json pdf rtf x-tar:tar xml zip',
  }).flatMap(([kind, subtypes]) =>
    subtypes.split(' ').flatMap((entry) => {
      const [subtype, ...extensions] = entry.split(':');
      return (extensions.length > 0 ? extensions : [subtype]).map(
        (extension) => [`.${extension}`, `${kind}/${subtype}`] as const,
      );
    }),
  ),
);

const typeOfName = (name: Value): string | undefined => TYPES.get(extname(textOf(name)).toLowerCase());

provide('Files', () => ({ staticMethods: { 'probeContentType(Path)': typeOfName } }));
provide('URLConnection', () => ({ staticMethods: { 'guessContentTypeFromName(String)': typeOfName } }));
