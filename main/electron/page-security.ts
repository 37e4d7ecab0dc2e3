/** Serves the page, and limits what it may do. */
import { protocol, session, shell, type WebContents } from 'electron';
import { readPageFile } from '../page-files';

const SCHEME = 'app';
const HOST = 'lambent';
export const PAGE_URL = `${SCHEME}://${HOST}/index.html`;

/** Monaco's own Paste and the REPL's Copy need these permissions. */
const PERMISSIONS = ['clipboard-read', 'clipboard-sanitized-write'];

/** Node gives a custom scheme no origin, so the parts are compared. */
export function isOwnPage(url: string | undefined): boolean {
  if (url === undefined || !URL.canParse(url)) return false;
  const parsed = new URL(url);
  return parsed.protocol === `${SCHEME}:` && parsed.host === HOST;
}

/** Electron requires this call before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
  ]);
}

/** Call this after the app is ready, and before any window loads. */
export function prepareSession(pageFolder: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = isOwnPage(url) ? await readPageFile(pageFolder, new URL(url).pathname) : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
  session.defaultSession.setPermissionRequestHandler((_contents, permission, grant, { requestingUrl }) =>
    grant(PERMISSIONS.includes(permission) && isOwnPage(requestingUrl)),
  );
  session.defaultSession.setPermissionCheckHandler(
    (_contents, permission, origin) => PERMISSIONS.includes(permission) && isOwnPage(origin),
  );
}

/** The page stays where it is. A web link opens in the user's browser, and no other link opens at all. */
export function confine(contents: WebContents): void {
  contents.on('will-navigate', (event) => {
    if (event.url !== PAGE_URL) event.preventDefault();
  });
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(({ url }) => {
    if (/^https?:\/\//.test(url)) shell.openExternal(url).catch(() => undefined);
    return { action: 'deny' };
  });
}
