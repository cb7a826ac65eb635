import { join } from 'node:path';
import { expect, test } from 'vitest';
import { UserSettings } from '../../src/maven/user-settings.js';
import { readNuGetConfig } from '../../src/nuget/config.js';
import { PackageStore } from '../../src/nuget/store.js';
import { tempFolder } from '../support/temp.js';
import { startFeed } from './feed.js';

test('requests go through the proxy of NuGet.config', async () => {
  const [feed, proxy] = [await startFeed([]), await startFeed([])];
  const folder = tempFolder({
    'NuGet.config': `<configuration><config><add key="HTTP_PROXY" value="${new URL(proxy.url).origin}"/>
      <add key="no_proxy" value="example.com"/></config></configuration>`,
  });
  const store = new PackageStore({ config: readNuGetConfig(folder, { HOME: folder, APPDATA: folder }) });
  await store.http.get(feed.url).finally(() => store.close());
  expect([proxy.requests, feed.requests]).toEqual([[feed.url], []]);
});

test('a proxy without a port gets the one that Java or Maven would use', () => {
  const proxyOf = (files: Record<string, string>) => {
    const home = tempFolder(files);
    return new UserSettings(join(home, 'project'), { HOME: home, USERPROFILE: home }).proxy();
  };
  expect(
    proxyOf({ '.gradle/gradle.properties': 'systemProp.https.proxyHost=a\nsystemProp.http.proxyHost=b' }),
  ).toMatchObject({
    httpsProxy: 'http://a:443',
    httpProxy: 'http://b:80',
  });
  expect(
    proxyOf({ '.m2/settings.xml': '<settings><proxies><proxy><host>c</host></proxy></proxies></settings>' }),
  ).toMatchObject({
    httpsProxy: 'http://c:8080',
  });
});
