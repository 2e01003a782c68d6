// Checks that fail where Python fails on a value of the wrong type, and JavaScript would go on with nonsense.

import { isPlainObject } from '../python/repr'
import { AttributeError } from './errors'

/** The type of a value whose type the port does not know. It has to be usable without a cast. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type AnyValue = any

/** A dict is an object if its keys are texts, and otherwise a `Map`. */
export type Dict<Item> = Readonly<Record<string, Item>> | ReadonlyMap<unknown, Item>

interface PythonTypes {
  str: string
  number: number
  list: AnyValue[]
  set: Set<AnyValue>
  dict: Record<string, AnyValue>
}

/** `isinstance(value, dict)`. */
export function is_dict(value: unknown): boolean {
  return value instanceof Map || isPlainObject(value)
}

/** The name of the Python type that a value stands for. */
export function typeName(value: unknown): string {
  if (value == null) return 'NoneType'
  if (typeof value === 'string') return 'str'
  if (typeof value === 'boolean') return 'bool'
  if (typeof value === 'bigint' || Number.isInteger(value)) return 'int'
  if (typeof value === 'number') return 'float'
  if (Array.isArray(value)) return 'list'
  if (value instanceof Set) return 'set'
  return is_dict(value) ? 'dict' : value.constructor.name
}

/** Whether arithmetic takes the value. A bool counts as 0 or 1. */
export function isNumber(value: unknown): value is number | boolean {
  return typeof value === 'number' || typeof value === 'boolean'
}

function hasType(value: unknown, type: keyof PythonTypes | undefined): boolean {
  if (type === undefined) return value != null
  return type === 'number' ? isNumber(value) : typeName(value) === type
}

/** Returns the value, or throws a `TypeError` if it is None or is not of the given type. */
export function operand<Value>(value: Value): NonNullable<Value>
export function operand<Type extends keyof PythonTypes>(value: unknown, type: Type): PythonTypes[Type]
export function operand(value: unknown, type?: keyof PythonTypes): unknown {
  if (!hasType(value, type)) throw new TypeError(`expected a ${type ?? 'value'}, not ${typeName(value)}`)
  return type === 'number' ? Number(value) : value
}

/** Like `operand`, for a value whose attribute is read next. It throws an `AttributeError`. */
export function receiver<Value>(value: Value): NonNullable<Value>
export function receiver<Type extends keyof PythonTypes>(value: unknown, type: Type): PythonTypes[Type]
export function receiver(value: unknown, type?: keyof PythonTypes): unknown {
  if (!hasType(value, type)) throw new AttributeError(`expected a ${type ?? 'value'}, not ${typeName(value)}`)
  return value
}
