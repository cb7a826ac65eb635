import type { MemberRule, Rules } from '../link/rules.js';
import { enumRule } from './android-enums.js';

// Where Mono.Android departs from the usual naming. Following it lets one C# file compile for both targets.
const NAMESPACES: Readonly<Record<string, string>> = {
  'java/io': 'Java.IO',
  'java/lang/runtime': 'Java.Lang.Runtimes',
  'java/nio/file': 'Java.Nio.FileNio',
  'java/nio/file/attribute': 'Java.Nio.FileNio.Attributes',
  'java/nio/file/spi': 'Java.Nio.FileNio.Spi',
  'java/util/function': 'Java.Util.Functions',
  'java/util/random': 'Java.Util.RandomGenerators',
  'java/util/stream': 'Java.Util.Streams',
  'org/w3c/dom/ls': 'Org.W3c.Dom.LS',
};

const TYPES = new Map([
  ['java/lang/System', 'JavaSystem'],
  ['java/text/Format', '_Format'],
  ['java/util/concurrent/locks/ReentrantReadWriteLock$ReadLock', 'ReentrantReadLock'],
  ['java/util/concurrent/locks/ReentrantReadWriteLock$WriteLock', 'ReentrantWriteLock'],
]);

/** Types of interfaces that Android bound before C# could nest them. */
const UNNESTED = new Set([
  'java/nio/file/DirectoryStream$Filter',
  'java/nio/file/WatchEvent$Kind',
  'java/nio/file/WatchEvent$Modifier',
  'java/text/AttributedCharacterIterator$Attribute',
  'java/util/Map$Entry',
  'java/util/PrimitiveIterator$OfDouble',
  'java/util/PrimitiveIterator$OfInt',
  'java/util/PrimitiveIterator$OfLong',
  'java/util/stream/Collector$Characteristics',
]);

const METHOD: MemberRule = { propertyName: '' };

/** By class and member, with the descriptor where overloads differ. */
const MEMBERS = new Map<string, MemberRule>([
  ['java/lang/Class.componentType', { name: 'InvokeComponentType' }],
  // The runtime has this one by hand.
  ['java/lang/Class.forName(Ljava/lang/String;)Ljava/lang/Class;', { isRemoved: true }],
  ['java/net/Authenticator.setDefault', METHOD],
  [
    'java/nio/channels/Channels.newChannel(Ljava/io/InputStream;)Ljava/nio/channels/ReadableByteChannel;',
    { name: 'NewReadableChannel' },
  ],
  [
    'java/nio/channels/Channels.newChannel(Ljava/io/OutputStream;)Ljava/nio/channels/WritableByteChannel;',
    { name: 'NewWritableChannel' },
  ],
  ['java/util/concurrent/ForkJoinTask.getRawResult', { propertyName: 'RawRawResult' }],
  ['java/util/concurrent/atomic/AtomicInteger.getAndDecrement', METHOD],
  ['java/util/concurrent/atomic/AtomicInteger.getAndIncrement', METHOD],
  ['java/util/concurrent/atomic/AtomicLong.getAndDecrement', METHOD],
  ['java/util/concurrent/atomic/AtomicLong.getAndIncrement', METHOD],
  ['javax/security/auth/callback/CallbackHandler.handle', { name: 'HandleCallbacks' }],
  ['org/w3c/dom/UserDataHandler.handle', { name: 'handleData' }],
]);

export const jdkRules: Rules = {
  namespaceOf: (javaPackage) => NAMESPACES[javaPackage],
  type(javaName) {
    if (UNNESTED.has(javaName)) return { isUnnested: true };
    const name = TYPES.get(javaName);
    return name === undefined ? undefined : { name };
  },
  member: (javaName, name, descriptor) =>
    MEMBERS.get(`${javaName}.${name}`) ??
    MEMBERS.get(`${javaName}.${name}${descriptor}`) ??
    enumRule(javaName, name, descriptor),
};
