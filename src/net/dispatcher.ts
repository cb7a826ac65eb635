import { type Dispatcher, EnvHttpProxyAgent } from 'undici';
import { JarbindError } from '../support/errors.js';
import type { ProxySettings } from './proxy.js';

const CONNECTIONS_PER_ORIGIN = 32;

/** In a file of its own, so that undici is loaded only when a request is made. */
export function createDispatcher(proxy: ProxySettings | undefined, connectTimeout: number): Dispatcher {
  const { env } = process;
  // Proxies commonly refuse to tunnel to any port but 443, so plain HTTP is forwarded instead.
  const settings = { connections: CONNECTIONS_PER_ORIGIN, connectTimeout, proxyTunnel: false };
  const httpProxy = proxyUrl(proxy?.httpProxy ?? env.http_proxy ?? env.HTTP_PROXY);
  const httpsProxy = proxyUrl(proxy?.httpsProxy ?? env.https_proxy ?? env.HTTPS_PROXY);
  try {
    return new EnvHttpProxyAgent({ ...settings, httpProxy, httpsProxy, noProxy: proxy?.noProxy });
  } catch {
    const hint = 'Write HTTPS_PROXY and HTTP_PROXY as http://host:port, and percent-encode any password.';
    throw new JarbindError('http-proxy', 'The address of the proxy is not a URL.', hint);
  }
}

/** curl takes `host:port` for a proxy, so people write that. */
function proxyUrl(proxy: string | undefined): string | undefined {
  return proxy && !proxy.includes('://') ? `http://${proxy}` : proxy;
}
