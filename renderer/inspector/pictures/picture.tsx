/** Shows a value that is an image, HTML or hiccup as what it describes. */
import type { JSX } from 'preact';
import type { Page, Place } from '../../../interpreter/protocol/insight';
import type { RuntimeClient } from '../../connection/runtime-client';
import { readEdn } from '../data/edn-data';
import { htmlOf, isTag } from './hiccup';

export type Picture = { readonly source: string } | { readonly html: string; readonly isComplete: boolean };

/** The first bytes of PNG, JPEG, GIF and WebP, as a byte array prints them. */
const IMAGE_START = /^(-119 80 78 71|-1 -40 -1|71 73 70 56|82 73 70 70( \S+){4} 87 69 66 80)/;
const FRAME_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

export function pictureViewOf({ value, children, fullText }: Page): 'image' | 'html' | undefined {
  if (value.kind === 'string') return /^\s*<[a-z!?][^]*>/i.test(fullText?.slice(0, 2000) ?? '') ? 'html' : undefined;
  const start = children.slice(0, 12).map((child) => child.value.text);
  if (value.type === '[B') return IMAGE_START.test(start.join(' ')) ? 'image' : undefined;
  if (value.kind === 'vector') return isTag(start.at(0) ?? '') ? 'html' : undefined;
  const isImageFile = /^java\.io\.File$|Path$/.test(value.type) && /\.(png|jpe?g|gif|webp)"|…$/i.test(value.text);
  return isImageFile || value.type === 'java.awt.image.BufferedImage' ? 'image' : undefined;
}

export async function loadPicture(runtime: RuntimeClient, place: Place, view: 'image' | 'html'): Promise<Picture> {
  // The browser tells the format by the bytes.
  if (view === 'image') return { source: `data:image/png;base64,${await runtime.insight({ kind: 'picture', place })}` };
  const [{ text, isComplete }, { default: purifier }] = await Promise.all([
    runtime.insight({ kind: 'edn', place }),
    import('dompurify'),
  ]);
  const datum = readEdn(text);
  // The frame's policy stops what it would load, but not a hint to connect somewhere, so those tags go too.
  const clean = purifier.sanitize(datum.kind === 'string' ? datum.text : htmlOf(datum), {
    WHOLE_DOCUMENT: true,
    FORBID_ATTR: ['href', 'xlink:href', 'action'],
  });
  return {
    html: `<!doctype html><meta http-equiv="Content-Security-Policy" content="${FRAME_POLICY}">${clean}`,
    isComplete,
  };
}

export function PictureView({ picture }: { picture: Picture }): JSX.Element {
  if ('source' in picture)
    return (
      <div class="value-image">
        <img src={picture.source} alt="The value as an image" />
      </div>
    );
  return (
    <>
      <iframe class="value-frame" title="The value as a page" sandbox="" srcdoc={picture.html} />
      <footer class="tool-footer">{`${picture.isComplete ? '' : 'Parts that are not realised are left out. '}No script runs, and nothing is loaded.`}</footer>
    </>
  );
}
