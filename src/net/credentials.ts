import { JarbindError } from '../support/errors.js';
import { percentDecode } from './url.js';

/** Headers that prove who we are to one origin, and are never sent to another. */
export interface Credentials {
  readonly origin: string;
  readonly headers: Readonly<Record<string, string>>;
  /** Where they came from, for messages, such as `the server "nexus" in settings.xml`. Holds no secret. */
  readonly source: string;
}

export function headerCredentials(url: URL, headers: Readonly<Record<string, string>>, source: string): Credentials {
  for (const [name, value] of Object.entries(headers)) {
    if (/^[\w!#$%&'*+.^`|~-]+$/.test(name) && /^[\t\x20-\x7e]*$/.test(value)) continue;
    throw new JarbindError(
      'credentials-invalid',
      `The credentials from ${source} hold a character that an HTTP header cannot carry.`,
      'Look for a line break or a character outside ASCII in the header name or the token.',
    );
  }
  return { origin: url.origin, headers, source };
}

export function basicCredentials(url: URL, username: string, password: string, source: string): Credentials {
  const authorization = `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`;
  return headerCredentials(url, { authorization }, source);
}

export function bearerCredentials(url: URL, token: string, source: string): Credentials {
  return headerCredentials(url, { authorization: `Bearer ${token.trim()}` }, source);
}

/** The `user:password@` of a URL. */
export function credentialsInUrl(url: URL): Credentials | undefined {
  if (url.username === '' && url.password === '') return undefined;
  return basicCredentials(url, percentDecode(url.username), percentDecode(url.password), 'the URL');
}
