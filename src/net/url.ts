/** A URL as messages and files may show it: without the user, password and query, any of which can be a secret. */
export function redactUrl(url: string | URL): string {
  // A password with an unescaped `/` or `#` makes the URL unparsable, and must be hidden all the same.
  const address = URL.canParse(String(url))
    ? new URL(url).href.replace(/\/\/[^/]*@/, '//')
    : String(url).replace(/\/\/.*@/s, '//');
  return address.replace(/[?#].*$/s, '');
}

export function isLoopback({ hostname }: URL): boolean {
  return hostname === 'localhost' || hostname === '[::1]' || /^127(\.\d+){3}$/.test(hostname);
}

/** Undoes percent-encoding, and leaves text with a stray `%` as it is. */
export function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
