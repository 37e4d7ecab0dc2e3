/** Gets one file over a connection that can be trusted, with whichever `fetch` the host has. */

/** The part of `fetch` that downloads use. A redirect comes back as a response. */
export type Fetch = (
  url: URL,
  init: { headers: Record<string, string>; signal: AbortSignal; redirect: 'manual' },
) => Promise<Response>;

/** The time limit for one file. The largest common jars are some tens of megabytes. */
const TIMEOUT_MS = 5 * 60_000;
const MAX_REDIRECTS = 10;

function checkTransport({ protocol, hostname }: URL): void {
  if (protocol === 'https:' || (protocol === 'http:' && ['127.0.0.1', 'localhost', '[::1]'].includes(hostname))) return;
  throw new Error('a repository must use https');
}

/** Undefined when there is no such file. The headers may hold a password, so no other server is sent them. */
export async function transfer(fetch: Fetch, first: URL, headers: Record<string, string>): Promise<Buffer | undefined> {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  let url = first;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    checkTransport(url);
    const response = await fetch(url, {
      headers: url.origin === first.origin ? headers : {},
      signal,
      redirect: 'manual',
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    if (response.ok) return bytes;
    if (response.status === 404) return undefined;
    const location = response.status < 400 ? response.headers.get('location') : null;
    if (location === null) throw new Error(`it answered with status ${response.status}`);
    url = new URL(location, url);
    // The name and password are removed, since an error would quote them.
    url.username = url.password = '';
  }
  throw new Error('it redirects without end');
}
