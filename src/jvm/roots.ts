import type { BoundAssembly, BoundMembers, BoundMethod, BoundType, CsType } from '../assembly/model.js';

export const RUNTIME_ASSEMBLY = 'Jarbind.Runtime';

// A line is a C# declaration and, after `=`, its registration. Operators and generic methods clash with nothing
// that a binding declares, so they are left out.
const PEER_MEMBERS = `
  public .ctor(nint handle, Android.Runtime.JniHandleOwnership transfer)
  public .ctor() = .ctor()V
  public nint Handle
  public Java.Interop.JniObjectReference PeerReference
  public int JniIdentityHashCode
  public virtual Java.Interop.JniPeerMembers JniPeerMembers
  protected virtual nint ThresholdClass
  protected virtual System.Type ThresholdType
  protected void SetHandle(nint value, Android.Runtime.JniHandleOwnership transfer)
  public void Dispose()
  protected virtual void Dispose(bool disposing)
  public Java.Lang.Class Class = getClass()Ljava/lang/Class;`;

const OBJECT_MEMBERS = `${PEER_MEMBERS}
  public override bool Equals(object? obj)
  protected virtual Java.Lang.Object Clone() = clone()Ljava/lang/Object;
  public virtual bool Equals(Java.Lang.Object? obj) = equals(Ljava/lang/Object;)Z
  public override int GetHashCode() = hashCode()I
  protected virtual void JavaFinalize() = finalize()V
  public override string ToString() = toString()Ljava/lang/String;
  public void Notify() = notify()V
  public void NotifyAll() = notifyAll()V
  public void Wait() = wait()V
  public void Wait(long timeoutMillis) = wait(J)V
  public void Wait(long timeoutMillis, int nanos) = wait(JI)V`;

const THROWABLE_MEMBERS = `${PEER_MEMBERS}
  public .ctor(string? message) = .ctor(Ljava/lang/String;)V
  public .ctor(Java.Lang.Throwable? cause) = .ctor(Ljava/lang/Throwable;)V
  public .ctor(string? message, Java.Lang.Throwable? cause) = .ctor(Ljava/lang/String;Ljava/lang/Throwable;)V
  protected .ctor(string? message, Java.Lang.Throwable? cause, bool enableSuppression, bool writableStackTrace) = .ctor(Ljava/lang/String;Ljava/lang/Throwable;ZZ)V
  public virtual Java.Lang.Throwable? Cause = getCause()Ljava/lang/Throwable;
  public virtual string? LocalizedMessage = getLocalizedMessage()Ljava/lang/String;
  public virtual string? Message = getMessage()Ljava/lang/String;
  public void AddSuppressed(Java.Lang.Throwable exception) = addSuppressed(Ljava/lang/Throwable;)V
  public Java.Lang.Throwable[] GetSuppressed() = getSuppressed()[Ljava/lang/Throwable;
  public virtual Java.Lang.Throwable FillInStackTrace() = fillInStackTrace()Ljava/lang/Throwable;
  public virtual Java.Lang.StackTraceElement[] GetStackTrace() = getStackTrace()[Ljava/lang/StackTraceElement;
  public virtual void SetStackTrace(Java.Lang.StackTraceElement[] stackTrace) = setStackTrace([Ljava/lang/StackTraceElement;)V
  public virtual Java.Lang.Throwable InitCause(Java.Lang.Throwable? cause) = initCause(Ljava/lang/Throwable;)Ljava/lang/Throwable;
  public virtual void PrintStackTrace() = printStackTrace()V
  public virtual void PrintStackTrace(Java.IO.PrintStream s) = printStackTrace(Ljava/io/PrintStream;)V
  public virtual void PrintStackTrace(Java.IO.PrintWriter s) = printStackTrace(Ljava/io/PrintWriter;)V
  public static Java.Lang.Throwable FromException(System.Exception e)
  public static System.Exception ToException(Java.Lang.Throwable e)
  public override string? StackTrace
  public override string ToString()`;

const EXCEPTION_MEMBERS = `
  public override string Message
  public string? JavaStackTrace`;

const PEER_INTERFACES = ['Android.Runtime.IJavaObject', 'System.IDisposable', 'Java.Interop.IJavaPeerable'];
const VALUE_TYPE = /^(void|bool|int|long|nint|.*\.JniHandleOwnership|.*\.JniObjectReference)$/;
const NAMESPACES = ['Android.Runtime', 'Jarbind.Desktop', 'Java.Interop', 'Java.Lang'];

const ROOTS: readonly BoundType[] = [
  rootClass('Java.Lang.Object', 'object', OBJECT_MEMBERS, {
    javaName: 'java/lang/Object',
    interfaces: PEER_INTERFACES.map(parseType),
  }),
  rootClass('Java.Lang.Throwable', 'Java.Interop.JavaException', THROWABLE_MEMBERS, {
    javaName: 'java/lang/Throwable',
    interfaces: [...PEER_INTERFACES, 'Java.IO.ISerializable'].map(parseType),
  }),
  rootClass('Java.Interop.JavaException', 'System.Exception', EXCEPTION_MEMBERS, { isAbstract: true }),
];

/** The hand-written classes that generated ones derive from. Binding needs no .NET, so it cannot read them compiled. */
export const runtimeRoots: BoundAssembly = {
  name: RUNTIME_ASSEMBLY,
  findByJavaName: (javaName) => ROOTS.find((type) => type.javaName === javaName),
  findByName: (name, genericArity) => ROOTS.find((type) => type.name === name && genericArity === 0),
  hasNamespace: (name) => NAMESPACES.some((namespace) => `${namespace}.`.startsWith(`${name}.`)),
  namespaceOf: (javaPackage) => (javaPackage === 'java/lang' ? 'Java.Lang' : undefined),
};

function rootClass(name: string, base: string, declarations: string, rest: Partial<BoundType>): BoundType {
  let members: BoundMembers | undefined;
  return {
    name,
    namespace: name.slice(0, name.lastIndexOf('.')),
    assemblyName: RUNTIME_ASSEMBLY,
    javaName: undefined,
    kind: 'class',
    visibility: 'public',
    isAbstract: false,
    isSealed: false,
    genericArity: 0,
    base: parseType(base),
    interfaces: [],
    generics: undefined,
    javaTypeParameters: [],
    obsolete: undefined,
    members: () => (members ??= { methods: declarations.trim().split(/\n */).map(parseMethod), names: [] }),
    ...rest,
  };
}

function parseMethod(line: string): BoundMethod {
  const [declaration = '', registration] = line.split(' = ');
  const [head = '', parameters] = declaration.split(/[()]/);
  const words = head.split(' ');
  const name = words.pop() ?? '';
  const [javaName = '', descriptor = ''] = registration?.split(/(?=\()/) ?? [];
  return {
    name,
    form: name === '.ctor' ? 'constructor' : parameters === undefined ? 'getter' : 'method',
    visibility: words.includes('public') ? 'public' : 'protected',
    isStatic: words.includes('static'),
    dispatch: words.includes('virtual') || words.includes('override') ? 'virtual' : 'final',
    isOverride: words.includes('override'),
    genericArity: 0,
    returns: parseType(name === '.ctor' ? 'void' : (words.at(-1) ?? '')),
    parameters: (parameters ? parameters.split(', ') : []).map((parameter) => {
      const [type = '', parameterName = ''] = parameter.split(' ');
      return { name: parameterName, type: parseType(type), isParams: false };
    }),
    java: registration === undefined ? undefined : { name: javaName, descriptor },
    generics: undefined,
    implemented: undefined,
    obsolete: undefined,
  };
}

function parseType(text: string): CsType {
  if (text.endsWith('?')) return { ...parseType(text.slice(0, -1)), nullability: 'nullable' };
  if (text.endsWith('[]'))
    return { kind: 'array', name: '', args: [parseType(text.slice(0, -2))], nullability: 'notNull' };
  return { kind: VALUE_TYPE.test(text) ? 'value' : 'reference', name: text, args: [], nullability: 'notNull' };
}
