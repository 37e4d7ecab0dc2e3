import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { GIT_ENV } from './repositories';

/** Serves a bare repository on loopback through Git's own CGI program. A refusal repeats what it was sent. */
export async function serveWithPassword(folder: string, wanted: string) {
  async function serve(request, response) {
    const input = await buffer(request);
    const given = Buffer.from(request.headers.authorization?.replace('Basic ', '') ?? '', 'base64').toString();
    if (given !== wanted)
      return response.writeHead(401, { 'WWW-Authenticate': 'Basic', 'Content-Type': 'text/plain' }).end(`Not ${given}`);
    const [path, query = ''] = request.url.split('?');
    const env = {
      ...process.env,
      ...GIT_ENV,
      GIT_PROJECT_ROOT: folder,
      GIT_HTTP_EXPORT_ALL: '1',
      REMOTE_USER: 'user',
      PATH_INFO: path,
      QUERY_STRING: query,
      REQUEST_METHOD: request.method,
      CONTENT_TYPE: request.headers['content-type'],
    };
    const { stdout } = spawnSync('git', ['http-backend'], { env, input });
    const end = stdout.indexOf('\r\n\r\n');
    const headers = stdout.subarray(0, end).toString().split('\r\n');
    return response
      .writeHead(200, Object.fromEntries(headers.map((line) => line.split(': '))))
      .end(stdout.subarray(end + 4));
  }
  const server = createServer((request, response) => void serve(request, response));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}
