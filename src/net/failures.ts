import { JarbindError } from '../support/errors.js';
import type { Credentials } from './credentials.js';
import { redactUrl } from './url.js';

/** A request that failed. */
export class HttpError extends JarbindError {
  constructor(
    code: string,
    message: string,
    hint: string,
    /** The server's answer, if there was one. */
    readonly status?: number,
    /** Whether another attempt may succeed. */
    readonly transient = false,
  ) {
    super(code, message, hint);
  }
}

const TRANSIENT_STATUSES = new Set([408, 429, 500, 502, 503, 504]);
const PROXY_HINT = 'Put the user and password in the proxy URL: HTTPS_PROXY=http://user:password@host:port.';

export function statusFailure(
  method: string,
  url: URL,
  status: number,
  sent: Credentials | undefined,
  credentialsHint = 'Give credentials for this server.',
): HttpError {
  const answer = `${method} ${redactUrl(url)} answered ${status}`;
  const who = sent ? `the credentials from ${sent.source}` : 'a request without credentials';
  if (status === 401) {
    const cause = sent ? `the server rejected ${who}` : 'the server wants credentials, and none were sent';
    const hint = sent ? 'Check that they are right and have not expired.' : credentialsHint;
    return new HttpError('http-unauthorized', `${answer}: ${cause}.`, hint, status);
  }
  if (status === 403) {
    const hint = sent ? 'Check that the account or token has permission for this path.' : credentialsHint;
    return new HttpError('http-forbidden', `${answer}: access is forbidden to ${who}.`, hint, status);
  }
  if (status === 407) return new HttpError('http-proxy', `${answer}: the proxy wants credentials.`, PROXY_HINT, status);
  const transient = TRANSIENT_STATUSES.has(status);
  const hint = transient ? 'The server is busy or failing. Try again later.' : 'Check the URL.';
  return new HttpError('http-status', `${answer}.`, hint, status, transient);
}

/** Explains an error from the socket or the HTTP parser. `receiving` says that the body had begun. */
export function transportFailure(error: Error, url: URL, receiving: boolean, stallMs: number): HttpError {
  const place = redactUrl(url);
  const code = 'code' in error ? String(error.code) : '';
  if (/^UND_ERR_(HEADERS|BODY)_TIMEOUT$/.test(code)) {
    const message = `${place} stalled: the server sent nothing for ${stallMs / 1000} s.`;
    const hint = 'Try again later, or set JARBIND_HTTP_TIMEOUT to more seconds.';
    return new HttpError('http-stalled', message, hint, undefined, true);
  }
  if (receiving) {
    const message = `The download of ${place} was cut short: the connection closed before the end of the file.`;
    return new HttpError('http-truncated', message, 'Nothing was kept. Try again.', undefined, true);
  }
  if (/CERT|TLS|SSL|UNABLE_TO_VERIFY/.test(code)) {
    const hint = 'If your organisation has its own certificate authority, name its PEM file in NODE_EXTRA_CA_CERTS.';
    return new HttpError('http-tls', `No secure connection to ${place} could be made (${code}).`, hint);
  }
  const proxyStatus = /^Proxy (?:response|Authentication Required) \((\d+)\)/.exec(error.message)?.[1];
  if (proxyStatus !== undefined) {
    const hint = proxyStatus === '407' ? PROXY_HINT : 'Check HTTPS_PROXY, HTTP_PROXY and NO_PROXY.';
    return new HttpError('http-proxy', `The proxy answered ${proxyStatus} when asked for ${place}.`, hint);
  }
  const hint = 'Check the URL, the network and the proxy settings (HTTPS_PROXY, NO_PROXY).';
  const message = `${place} could not be reached (${code || error.name}).`;
  return new HttpError('http-unreachable', message, hint, undefined, code !== 'ENOTFOUND');
}
