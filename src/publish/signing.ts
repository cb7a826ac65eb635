import { formatCoordinate } from '../maven/coordinate.js';
import { JarbindError } from '../support/errors.js';
import { readInput } from '../support/files.js';
import type { Progress } from '../support/progress.js';
import { decodeText } from '../support/text.js';
import { type Content, chunksOf, inMemory } from './content.js';
import type { Publication } from './model.js';

const EXPORT_HINT = 'Export one with `gpg --export-secret-keys --armor KEY_ID`.';

/** Gives every file a detached, armoured signature, in place of any that it came with. */
export async function signAll(
  publications: readonly Publication[],
  keyFile: string | undefined,
  progress: Progress,
): Promise<Publication[]> {
  const sign = await createSigner(keyFile);
  const signed: Publication[] = [];
  for (const publication of publications) {
    progress(`Signing ${formatCoordinate(publication.id)}`);
    const files = new Map(publication.files);
    for (const [suffix, content] of publication.files) {
      if (!suffix.endsWith('.asc')) files.set(`${suffix}.asc`, await sign(content));
    }
    signed.push({ ...publication, files });
  }
  return signed;
}

async function createSigner(keyFile: string | undefined): Promise<(content: Content) => Promise<Content>> {
  const source = keyFile ?? 'JARBIND_SIGNING_KEY';
  const bytes = keyFile === undefined ? Buffer.from(process.env.JARBIND_SIGNING_KEY ?? '') : readInput(keyFile);
  if (keyFile === undefined && bytes.length === 0) {
    const hint = `Pass --signing-key FILE, or put the key in JARBIND_SIGNING_KEY. ${EXPORT_HINT}`;
    throw new JarbindError('signing-key-missing', 'There is no PGP key to sign with.', hint);
  }
  const pgp = await import('openpgp');
  // Secret stores that hold one line are given the key with \n for its line ends.
  const text = decodeText(bytes).replaceAll('\\n', '\n');
  const reading = text.includes('-----BEGIN')
    ? pgp.readPrivateKey({ armoredKey: text.replace(/^[ \t]+|\r(?=\n)/gm, '').replaceAll('\r', '\n') })
    : pgp.readPrivateKey({ binaryKey: bytes });
  let key = await reading.catch(() => {
    throw new JarbindError('signing-key-invalid', `${source} is not a secret PGP key.`, EXPORT_HINT);
  });
  if (!key.isDecrypted()) {
    const passphrase = process.env.JARBIND_SIGNING_PASSWORD ?? '';
    key = await pgp.decryptKey({ privateKey: key, passphrase }).catch(() => {
      const message = `The key in ${source} is locked, and ${passphrase ? 'the password is wrong' : 'no password is set'}.`;
      throw new JarbindError('signing-password', message, 'Put its password in JARBIND_SIGNING_PASSWORD.');
    });
  }
  await key.getSigningKey().catch((error: unknown) => {
    const message = `The key in ${source} cannot sign: ${error instanceof Error ? error.message : String(error)}.`;
    throw new JarbindError('signing-key-invalid', message, 'Renew it, or use a key that may sign.');
  });
  return async (content) => {
    const message = await pgp.createMessage({ binary: webStream(content) });
    // Asked for armour, openpgp collects the whole message in memory. An object is signed as the message is drained.
    const signature = await pgp.sign({ message, signingKeys: key, detached: true, format: 'object' });
    const [armour] = await Promise.all([
      joined(signature.armor() as unknown as AsyncIterable<string>),
      (message.packets.write() as unknown as ReadableStream).pipeTo(new WritableStream()),
    ]);
    return inMemory(armour);
  };
}

function webStream(content: Content): ReadableStream<Uint8Array> {
  const chunks = (async function* (): AsyncGenerator<Buffer> {
    yield* chunksOf(content);
  })();
  return new ReadableStream({
    async pull(controller): Promise<void> {
      const next = await chunks.next();
      if (next.done) controller.close();
      else controller.enqueue(new Uint8Array(next.value));
    },
  });
}

async function joined(parts: AsyncIterable<string>): Promise<string> {
  let text = '';
  for await (const part of parts) text += part;
  return text;
}
