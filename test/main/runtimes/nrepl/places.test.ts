import { join } from 'node:path';
import { expect, test } from 'vitest';
import { announcedAddress, parseAddress } from '../../../../main/runtimes/nrepl/address';
import { LocalFiles } from '../../../../main/runtimes/nrepl/local-files';
import { temporaryFolder } from '../../../folders';

test.each([
  ['7888', { host: 'localhost', port: 7888 }],
  ['nrepl://build-1.example:1', { host: 'build-1.example', port: 1 }],
  ['[::1]:7888', { host: '::1', port: 7888 }],
  ['65536', undefined],
  ['host', undefined],
])('the address %s', (text, address) => expect(parseAddress(text)).toEqual(address));

test('a port file is found above the folder, and cannot name a host', () => {
  expect(announcedAddress(join(temporaryFolder({ '.nrepl-port': '7888\n' }), 'src'), ['.nrepl-port'])?.port).toBe(7888);
  expect(
    announcedAddress(temporaryFolder({ '.nrepl-port': 'elsewhere.example:7888' }), ['.nrepl-port']),
  ).toBeUndefined();
});

test("a server's paths lead to the user's own copies", () => {
  const folder = temporaryFolder({ 'src/shop/core.clj': '', 'src/core.clj': '', 'lib-1.0.jar': '' });
  const jar = join(folder, 'lib-1.0.jar');
  const files = new LocalFiles({ folder, classpath: [join(folder, 'src'), jar] });
  expect(files.of('/srv/app/src/shop/core.clj')).toBe(join(folder, 'src/shop/core.clj'));
  expect(files.of('/srv/.m2/lib-1.0.jar!/lib/core.clj')).toBe(`${jar}!/lib/core.clj`);
  expect(files.of('/srv/other/core.clj')).toBe('/srv/other/core.clj');
});
