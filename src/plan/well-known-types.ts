/** The few library types that jarbind knows by name. */

const FUTURES = new Set([
  'java/util/concurrent/CompletionStage',
  'java/util/concurrent/CompletableFuture',
  'com/google/common/util/concurrent/ListenableFuture',
  'com/google/android/gms/tasks/Task',
]);

export function isFuture(javaName: string): boolean {
  return FUTURES.has(javaName);
}

/** The descriptor of the primitive that each of Java's boxes holds. */
export const BOXES: ReadonlyMap<string, string> = new Map([
  ['java/lang/Boolean', 'Z'],
  ['java/lang/Byte', 'B'],
  ['java/lang/Character', 'C'],
  ['java/lang/Short', 'S'],
  ['java/lang/Integer', 'I'],
  ['java/lang/Long', 'J'],
  ['java/lang/Float', 'F'],
  ['java/lang/Double', 'D'],
]);

export const JAVA_VOID = 'java/lang/Void';
export const KOTLIN_UNIT = 'kotlin/Unit';
export const CONTINUATION = 'kotlin/coroutines/Continuation';

/** Interfaces with one method that describe an object, and that nobody writes as a lambda. */
export const NOT_FUNCTIONS: ReadonlySet<string> = new Set([
  'java/io/Closeable',
  'java/io/Flushable',
  'java/lang/AutoCloseable',
  'java/lang/Comparable',
  'java/lang/Iterable',
  'java/lang/Readable',
  'java/lang/annotation/Annotation',
  'java/lang/reflect/Type',
  'java/security/Principal',
  'kotlin/sequences/Sequence',
]);
