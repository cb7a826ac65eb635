import type { CsType } from '../../assembly/model.js';
import { javaCallExpression, parameterList } from '../../csharp/calls.js';
import { escapeName } from '../../csharp/identifiers.js';
import { stringLiteral } from '../../csharp/literals.js';
import { plainTypeText, typeText } from '../../csharp/types.js';
import type { PlanContext } from '../context.js';
import { implementorOf } from './implementors.js';
import type { Listener } from './listeners.js';

/** The listener that raises events. A default method with no subscriber runs Java's body. */
export function eventImplementorOf(context: PlanContext, listener: Listener): CsType {
  return implementorOf(context, listener.shape, '', () => implementorMembers(listener));
}

function implementorMembers({ shape, methods }: Listener): string[] {
  const hasDefaults = methods.some(({ slot }) => slot.method.dispatch !== 'abstract');
  const lines = [
    'public object? Sender { get; init; }',
    `public readonly global::System.Delegate?[] Handlers = new global::System.Delegate?[${methods.length}];`,
    'public bool IsEmpty => global::System.Array.TrueForAll(Handlers, handler => handler is null);',
  ];
  if (hasDefaults)
    lines.push(
      `static readonly global::Jarbind.JavaClass _members = new(${stringLiteral(shape.type.javaName ?? '')}, typeof(${plainTypeText(shape.csType)}), true);`,
    );
  methods.forEach(({ slot, parameters: named, supportNames }, i) => {
    const { returns, name, dispatch } = slot.method;
    const parameters = named.map((parameter, position) => ({ ...parameter, name: `p${position}` }));
    const isVoid = returns.name === 'void';
    const call = { name: slot.java?.name ?? '', descriptor: slot.callDescriptor, dispatch: 'Virtual' } as const;
    const unheard =
      dispatch === 'abstract' ? undefined : javaCallExpression(call, { parameters, returns }, slot.marshalled);
    const args = ['handler', 'Sender', ...parameters.map((parameter) => parameter.name)].join(', ');
    const raise =
      supportNames.length > 0
        ? `Raise${i}!(${args})`
        : '((global::System.EventHandler)handler)(Sender, global::System.EventArgs.Empty)';
    if (supportNames.length > 0) {
      const declared = ['global::System.Delegate handler', 'object? sender', parameterList(parameters)].filter(
        (part) => part !== '',
      );
      lines.push(
        `public delegate ${typeText(returns)} Raiser${i}(${declared.join(', ')});`,
        `public Raiser${i}? Raise${i} { get; set; }`,
      );
    }
    const head = `${typeText(returns)} ${plainTypeText(shape.csType)}.${escapeName(name)}(${parameterList(parameters)})`;
    if (isVoid)
      lines.push(
        `${head} { if (Handlers[${i}] is { } handler) ${raise};${unheard === undefined ? '' : ` else ${unheard};`} }`,
      );
    else lines.push(`${head} => Handlers[${i}] is { } handler ? ${raise} : ${unheard ?? 'default!'};`);
  });
  return lines;
}
