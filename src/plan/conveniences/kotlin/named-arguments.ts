/** One method whose optional parameters can each be left out, as Kotlin's named arguments allow. */
import type { CsType } from '../../../assembly/model.js';
import { toIdentifier } from '../../../csharp/identifiers.js';
import { nullableValueType, valueType, withNullability } from '../../../csharp/types.js';
import type { PlanContext } from '../../context.js';
import { OMITTED } from './bodies.js';

export interface OptionalParameter {
  readonly type: CsType;
  readonly defaultValue: string;
  /** `convert` makes the argument of a value that was given. */
  readonly toArg: (name: string, convert: (value: string) => string) => string;
}

const OPTIONAL = [
  'readonly struct Optional<T>(T value)',
  '{',
  '\tinternal T Value { get; } = value;',
  '\tinternal bool IsGiven { get; } = true;',
  '\tpublic static implicit operator Optional<T>(T value) => new(value);',
  '}',
];

export function takesNull({ name, nullability }: CsType): boolean {
  return nullability !== 'notNull' || name === 'System.Nullable';
}

/** Null means "left out" unless the parameter takes null, or `isWrapped` asks for a type that no other overload has. */
export function optionalParameter(context: PlanContext, type: CsType, isWrapped: boolean): OptionalParameter {
  if (!isWrapped && !takesNull(type)) {
    const isValue = type.kind === 'value';
    return {
      type: isValue ? nullableValueType(type) : withNullability(type, 'nullable'),
      defaultValue: 'null',
      toArg: (name, convert) => `${name} is null ? ${OMITTED} : ${convert(isValue ? `${name}.Value` : name)}`,
    };
  }
  // Each assembly has its own, and a program that uses two of them must not see one name twice.
  const namespace = `Jarbind.Arguments.${toIdentifier(context.assemblyName)}`;
  const name = `${namespace}.Optional`;
  return {
    type: { ...valueType(name), args: [type] },
    defaultValue: 'default',
    toArg: (parameter, convert) => {
      const snippets = [{ kind: 'type', visibility: 'public', lines: OPTIONAL }] as const;
      context.sharedUnits.set(name, { namespace, name: 'Optional', types: [], snippets });
      return `${parameter}.IsGiven ? ${convert(`${parameter}.Value`)} : ${OMITTED}`;
    },
  };
}
