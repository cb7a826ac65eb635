/** The connector and the native entry point through which a Java wrapper reaches a C# override. */
import { invokeCSharp } from '../csharp/calls.js';
import { fromNative, nativeTypeName, toNative } from '../csharp/marshalling.js';
import { globalName } from '../csharp/types.js';
import type { Callback, PlannedMethod, TypeDeclaration } from '../plan/model.js';
import type { Writer } from './writer.js';

const LETTERS: Readonly<Record<string, string>> = {
  void: 'V',
  sbyte: 'B',
  ushort: 'C',
  short: 'S',
  int: 'I',
  long: 'J',
  float: 'F',
  double: 'D',
  nint: 'L',
};

/** The runtime refuses generic delegates, so an assembly declares one type for each native signature that it uses. */
export class NativeDelegates {
  private readonly declarations = new Map<string, string>();

  nameFor(returns: string, parameters: readonly string[]): string {
    const name = `Native${parameters.map((type) => LETTERS[type]).join('')}_${LETTERS[returns] ?? ''}`;
    if (!this.declarations.has(name))
      this.declarations.set(name, `internal delegate ${returns} ${name}(${nativeParameters(parameters)});`);
    return `global::Jarbind.${name}`;
  }

  all(): string[] {
    return [...this.declarations.values()].sort();
  }
}

function nativeParameters(types: readonly string[]): string {
  return `nint env, nint self${types.map((type, i) => `, ${type} p${i}`).join('')}`;
}

/** An abstract interface method's callback lives on the Invoker, where the trimmer looks for it. */
export function connectorOf(type: TypeDeclaration, method: PlannedMethod): string {
  const callback = type.callbacks.get(method);
  if (!callback) return '';
  const connector = `Get${callback.id}Handler`;
  if (type.role !== 'interface') return connector;
  return `${connector}:${metadataName(type)}${method.dispatch === 'abstract' ? 'Invoker' : ''}, ${type.type.assemblyName}`;
}

/** The full name with `/` between nested types. */
export function metadataName({ type: { name, namespace } }: TypeDeclaration): string {
  const start = namespace === '' ? 0 : namespace.length + 1;
  return name.slice(0, start) + name.slice(start).replaceAll('.', '/');
}

export function writeCallback(
  out: Writer,
  host: TypeDeclaration,
  receiverType: string,
  { id, target }: Callback,
  delegates: NativeDelegates,
): void {
  const returns = nativeTypeName(target.returns.java);
  const natives = target.parameters.map(({ java }) => nativeTypeName(java));
  const modifiers = `${host.role === 'interface' ? 'private ' : ''}${host.hides(`n_${id}`) ? 'new ' : ''}static`;
  const delegate = delegates.nameFor(returns, natives);
  out.line(
    `${modifiers} global::System.Delegate Get${id}Handler() => global::Jarbind.Jni.Keep(new ${delegate}(n_${id}));`,
  );

  const values = target.parameters.map(({ type, java }, i) => fromNative(`p${i}`, type, java));
  const arrays = target.parameters.flatMap(({ type }, i) => (type.kind === 'array' ? i : []));
  const enter = `global::Jarbind.Jni.Enter<${globalName(receiverType)}>(env, self)`;
  const call = invokeCSharp(
    arrays.length > 0 ? 'peer' : enter,
    target,
    values.map((value, i) => (arrays.includes(i) ? `a${i}` : value)),
  );
  const isVoid = returns === 'void';
  let work = isVoid ? `${call};` : `return ${toNative(call, target.returns.type, target.returns.java)};`;
  if (arrays.length > 0) {
    const copyIn = arrays.map((i) => `var a${i} = ${values[i] ?? ''};`).join(' ');
    const copyBack = arrays.map((i) => `global::Jarbind.Jni.CopyBack(a${i}, p${i});`).join(' ');
    work = `var peer = ${enter}; ${copyIn} try { ${work} } finally { ${copyBack} }`;
  }
  out.block(`${modifiers} ${returns} n_${id}(${nativeParameters(natives)})`, () => {
    out.line(`try { ${work} }`);
    out.line(`catch (global::System.Exception e) { global::Jarbind.Jni.Fail(env, e);${isVoid ? '' : ' return 0;'} }`);
  });
}
