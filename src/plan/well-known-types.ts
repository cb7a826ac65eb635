/** The few library types that jarbind knows by name. */

export interface FutureKind {
  /** The method of templates/Futures.cs that waits for it. */
  readonly waiter: string;
  /** The interface that it calls back. */
  readonly listener: string;
  readonly takesExecutor: boolean;
}

const STAGE: FutureKind = { waiter: 'OfStage', listener: 'java/util/function/BiConsumer', takesExecutor: false };

/** Each has one type parameter, its result. */
export const FUTURES: ReadonlyMap<string, FutureKind> = new Map([
  ['java/util/concurrent/CompletionStage', STAGE],
  ['java/util/concurrent/CompletableFuture', STAGE],
  [
    'com/google/common/util/concurrent/ListenableFuture',
    { waiter: 'OfListenable', listener: 'java/lang/Runnable', takesExecutor: true },
  ],
  [
    'com/google/android/gms/tasks/Task',
    { waiter: 'OfTask', listener: 'com/google/android/gms/tasks/OnCompleteListener', takesExecutor: true },
  ],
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

export const AUTO_CLOSEABLE = 'java/lang/AutoCloseable';
export const EXECUTOR = 'java/util/concurrent/Executor';
export const ITERABLE = 'java/lang/Iterable';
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
  'kotlinx/coroutines/flow/Flow',
]);

export const FLOW = 'kotlinx/coroutines/flow/Flow';
export const FLOW_COLLECTOR = 'kotlinx/coroutines/flow/FlowCollector';
/** Flows with members of their own, which a sequence would hide. */
export const HOT_FLOWS: ReadonlySet<string> = new Set(
  ['SharedFlow', 'MutableSharedFlow', 'StateFlow', 'MutableStateFlow'].map((name) => `kotlinx/coroutines/flow/${name}`),
);
export const RESTRICTS_SUSPENSION = 'kotlin/coroutines/RestrictsSuspension';
export const CONSTRUCTOR_MARKER = 'kotlin/jvm/internal/DefaultConstructorMarker';
/** A value class over any reference, which is needed even where its class file is not at hand. */
export const KOTLIN_RESULT = 'kotlin/Result';
export const KOTLIN_RESULT_FUNCTIONS = 'kotlin/ResultKt';

/** The C# type of each of Kotlin's unsigned numbers. */
export const UNSIGNED_NUMBERS: ReadonlyMap<string, string> = new Map([
  ['kotlin/UByte', 'byte'],
  ['kotlin/UShort', 'ushort'],
  ['kotlin/UInt', 'uint'],
  ['kotlin/ULong', 'ulong'],
]);

/** What templates/Coroutines.cs reaches through JNI. */
export const COROUTINE_CLASSES: readonly string[] = [
  KOTLIN_UNIT,
  KOTLIN_RESULT_FUNCTIONS,
  ...['Continuation', 'ContinuationInterceptor', 'ContinuationInterceptor$Key', 'EmptyCoroutineContext']
    .concat('CoroutineContext', 'CoroutineContext$Element', 'CoroutineContext$Key', 'intrinsics/CoroutineSingletons')
    .map((name) => `kotlin/coroutines/${name}`),
  ...['Job', 'Job$Key', 'JobKt', 'CompletableJob', 'Dispatchers', 'CoroutineDispatcher', 'MainCoroutineDispatcher'].map(
    (name) => `kotlinx/coroutines/${name}`,
  ),
];

/** What templates/Flows.cs reaches through JNI. */
export const FLOW_CLASSES: readonly string[] = [
  FLOW,
  FLOW_COLLECTOR,
  'kotlinx/coroutines/flow/FlowKt',
  'kotlinx/coroutines/channels/BufferOverflow',
];
