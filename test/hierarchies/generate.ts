/** Random Java hierarchies with generics, covariance, hidden bases, defaults and clashing names. */
import fc from 'fast-check';

/** Each list narrows from left to right. `T` is the family's type variable, or its argument in a type without one. */
const RESULTS = [
  ['void'],
  ['int'],
  ['T'],
  ['Object', 'Node', 'Leaf'],
  ['Object', 'CharSequence', 'String'],
  ['Object', 'Face', 'Leaf'],
];
const MORE_RESULTS = [
  ['java.util.Collection<String>', 'java.util.List<String>'],
  ['Object', 'Node[]', 'Leaf[]'],
  ['boolean'],
];
const ARGUMENTS = ['Node', 'Leaf', 'String', 'Face', 'java.util.List<String>', 'CharSequence'];
const PARAMETERS = ['', '', 'T', 'T', 'int', 'java.util.Set<Leaf>'];
const NAMES = [
  'value',
  'getValue',
  'isValue',
  'setValue',
  'Value',
  'item',
  'getItem',
  'setItem',
  'handle',
  'dispose',
  'c1',
  'getC2',
];

interface Method {
  name: string;
  parameter: string;
  results: string[];
}

interface Declared {
  owner: JavaType;
  narrowness: number;
  isAbstract: boolean;
  isPublic: boolean;
  isFinal: boolean;
}

interface JavaType {
  name: string;
  isInterface: boolean;
  isAbstract: boolean;
  isGeneric: boolean;
  isPublic: boolean;
  ancestors: Set<JavaType>;
  /** The declarations of each method that no other one overrides. */
  methods: Map<Method, Declared[]>;
}

class Dice {
  private readonly rolls: Iterator<number>;

  constructor(seed: number) {
    this.rolls = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 5000 })[Symbol.iterator]();
  }

  below(limit: number) {
    return this.rolls.next().value % limit;
  }

  chance(percent: number) {
    return this.below(100) < percent;
  }

  pick<T>(values: readonly T[]) {
    return values[this.below(values.length)];
  }
}

export function generateFamily(seed: number) {
  const dice = new Dice(seed);
  const argument = dice.pick(ARGUMENTS);
  const methods = NAMES.filter(() => dice.chance(55)).map((name) => randomMethod(dice, name));
  const types: JavaType[] = [];
  const sources: Record<string, string> = {};
  for (let i = 0; i < 10; i++) {
    const isInterface = i < 4;
    const isLast = i >= 8;
    const type: JavaType = {
      name: isInterface ? `Part${i}` : `C${i - 3}`,
      isInterface,
      isAbstract: isInterface || (!isLast && dice.chance(55)),
      isGeneric: !isLast && dice.chance(i < 2 || i === 4 ? 65 : 25),
      isPublic: isLast || dice.chance(75),
      ancestors: new Set(),
      methods: new Map(),
    };
    const usable = types.filter((other) => other.isGeneric || !type.isGeneric);
    const classes = usable.filter((other) => !other.isInterface);
    const base = classes.length > 0 && dice.chance(85) ? dice.pick(classes.slice(-3)) : undefined;
    const interfaces = usable.filter((other) => other.isInterface && dice.chance(40));
    const spell = (text: string) => (text === 'T' && !type.isGeneric ? argument : text);
    const body = declareMethods(dice, type, [...(base ? [base] : []), ...interfaces], methods, spell, isLast);
    const use = (other: JavaType) => other.name + (other.isGeneric ? `<${spell('T')}>` : '');
    const header = [
      type.isPublic ? 'public' : '',
      isInterface ? 'interface' : type.isAbstract ? 'abstract class' : 'class',
      type.name + (type.isGeneric ? '<T>' : ''),
      base ? `extends ${use(base)}` : '',
      interfaces.length > 0 ? `${isInterface ? 'extends' : 'implements'} ${interfaces.map(use).join(', ')}` : '',
    ];
    if (!isInterface && dice.chance(20)) body.push(`public int ${dice.pick(['value', 'item', 'VALUE'])};`);
    if (type.isPublic && dice.chance(15)) body.push(`public static class ${dice.pick(['Value', 'Item'])} {}`);
    sources[`f${seed}/${type.name}.java`] =
      `package f${seed};\nimport probe.*;\n${header.join(' ')} {\n${body.join('\n')}\n}\n`;
    types.push(type);
  }
  return sources;
}

function randomMethod(dice: Dice, name: string): Method {
  if (name.startsWith('set')) return { name, parameter: dice.pick(['T', 'T', 'int', 'Node']), results: ['void'] };
  if (name.startsWith('is')) return { name, parameter: '', results: ['boolean'] };
  const results = dice.pick([...RESULTS, ...MORE_RESULTS]);
  if (name.startsWith('get')) return { name, parameter: '', results: dice.chance(45) ? ['T'] : results };
  return { name, parameter: dice.pick(PARAMETERS), results };
}

function declareMethods(
  dice: Dice,
  type: JavaType,
  parents: JavaType[],
  methods: Method[],
  spell: (text: string) => string,
  isLast: boolean,
) {
  for (const parent of parents) for (const ancestor of [parent, ...parent.ancestors]) type.ancestors.add(ancestor);
  const lines: string[] = [];
  for (const method of methods) {
    const all = [...new Set(parents.flatMap((parent) => parent.methods.get(method) ?? []))];
    const inherited = all.filter((each) => !all.some((other) => other.owner.ancestors.has(each.owner)));
    type.methods.set(method, inherited);
    if (
      inherited.some(({ isFinal }) => isFinal) ||
      !(mustDeclare(type, inherited) || dice.chance(inherited.length > 0 ? 35 : 40))
    )
      continue;
    const least = Math.max(0, ...inherited.map(({ narrowness }) => narrowness));
    const declared: Declared = {
      owner: type,
      narrowness: Math.min(method.results.length - 1, least + (dice.chance(40) ? 1 : 0)),
      isAbstract: type.isAbstract && dice.chance(50),
      isPublic: type.isInterface || inherited.some(({ isPublic }) => isPublic) || dice.chance(70),
      isFinal: false,
    };
    // A final method could not give way to an interface that a subclass adds, unless it is already all that one can ask.
    declared.isFinal =
      !type.isInterface &&
      !declared.isAbstract &&
      declared.isPublic &&
      declared.narrowness === method.results.length - 1 &&
      dice.chance(isLast ? 25 : 10);
    type.methods.set(method, [declared]);
    lines.push(methodText(method, declared, spell));
  }
  return lines;
}

function mustDeclare(type: JavaType, inherited: Declared[]) {
  const fromClass = inherited.find(({ owner }) => !owner.isInterface);
  const others = inherited.filter((each) => each !== fromClass);
  if (fromClass && !fromClass.isAbstract)
    return others.some(({ narrowness }) => !fromClass.isPublic || narrowness > fromClass.narrowness);
  if (inherited.length > 1 && (inherited.some(({ isAbstract }) => !isAbstract) || fromClass?.isPublic === false))
    return true;
  return !type.isAbstract && inherited.some(({ isAbstract }) => isAbstract);
}

function methodText({ name, parameter, results }: Method, declared: Declared, spell: (text: string) => string) {
  const { owner, isAbstract } = declared;
  const result = spell(results[declared.narrowness]);
  const modifier = owner.isInterface
    ? isAbstract
      ? ''
      : 'default'
    : isAbstract
      ? 'abstract'
      : declared.isFinal
        ? 'final'
        : '';
  const header = `${declared.isPublic ? 'public' : 'protected'} ${modifier} ${result} ${name}(${parameter && `${spell(parameter)} x`})`;
  const value = { void: '', int: '0', boolean: 'false' }[result] ?? 'null';
  return isAbstract ? `${header};` : `${header} { Probe.reached("${owner.name}.${name}"); return ${value}; }`;
}
