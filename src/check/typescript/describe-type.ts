// Sorts the compiler's types into the few kinds that matter in a hole.
import { memoize } from '../code/file.js';
import type { ValueType } from '../code/types.js';
import type { TsChecker, TsType } from './api.js';

const BRAND = '~thunkhtml';

const INTRINSIC: Record<string, ValueType[]> = {
  string: [{ kind: 'string' }],
  number: [{ kind: 'number' }],
  bigint: [{ kind: 'number' }],
  true: [{ kind: 'boolean', value: true }],
  false: [{ kind: 'boolean', value: false }],
  null: [{ kind: 'nullish' }],
  undefined: [{ kind: 'nullish' }],
  void: [{ kind: 'nullish' }],
  never: [],
};

const membersOf = (type: TsType) =>
  (type.isUnion?.() ?? type.isUnionType?.()) ? (type.getTypes?.() ?? type.types) : undefined;

function once<T>(compute: () => T): () => T {
  let result: T | undefined;
  return () => (result ??= compute());
}

/** Each question may be a call to another process, so a type is described only once. */
export function typeDescriber(checker: TsChecker): (type: TsType) => readonly ValueType[] {
  const describe = memoize(classify);

  function classify(type: TsType): readonly ValueType[] {
    const members = membersOf(type);
    if (members) return members.flatMap(describe);
    const { value, intrinsicName } = type;
    if (typeof value === 'string') return [{ kind: 'string', value }];
    if (typeof value === 'number') return [{ kind: 'number', value }];
    if (typeof value === 'boolean') return [{ kind: 'boolean', value }];
    if (intrinsicName) return INTRINSIC[intrinsicName] ?? [{ kind: 'any' }];
    if (type.isObjectType?.()) return [classifyObject(type)];
    // A type parameter stands for what it extends.
    const constraint = checker.getBaseConstraintOfType(type);
    if (constraint && constraint !== type && membersOf(constraint)) return describe(constraint);
    // Such as `${number}px`, or `string & { id: true }`.
    if (checker.isTypeAssignableTo(type, checker.getStringType())) return INTRINSIC.string!;
    if (checker.isTypeAssignableTo(type, checker.getNumberType())) return INTRINSIC.number!;
    return [classifyObject(type)];
  }

  function classifyObject(type: TsType): ValueType {
    const brand = type.getProperty(BRAND);
    if (brand) {
      const { value } = checker.getTypeOfSymbol(brand);
      return { kind: 'branded', brand: typeof value === 'string' ? value : undefined };
    }
    const around = (kind: 'promise' | 'function' | 'list', inner: () => TsType | undefined) => ({
      kind,
      inner: once(() => {
        const found = inner();
        return found ? describe(found) : [];
      }),
    });
    if (type.getProperty('then')) return around('promise', () => checker.getAwaitedType(type));
    const [signature] = type.getCallSignatures();
    if (signature) return around('function', () => signature.getReturnType());
    if (checker.isArrayLikeType(type)) return around('list', () => type.getNumberIndexType());
    return { kind: 'object', name: type.getSymbol()?.name };
  }

  return describe;
}
