// `in` and `isinstance`.

import { refuse } from '../../python/unsupported'
import {
  arrayOf,
  bare,
  binary,
  boolean,
  callOf,
  global,
  helperCall,
  make,
  methodOf,
  text,
} from '../../tree/build'
import { decided, integerIn, isPure, isRepeatable, knownIn, textIn, writtenItems } from '../../tree/inspect'
import { anyOf, logical } from '../../tree/logic'
import type { Expr } from '../../tree/nodes'
import {
  ARRAYS,
  BOOL,
  fits,
  is,
  isRecord,
  itemOf,
  keyOf,
  may,
  nameOfType,
  NUMBERS,
  PRIMITIVES,
  STR,
  union,
  type Atom,
  type Type,
  type ValueKind,
} from '../../tree/types'
import { positional } from './call'
import { equal, mixesNumbers, order } from './comparisons'
import { itemsIn, literalOf } from './constants'
import { toArray } from './containers'
import { asText, checkDistinct, checkKnown, required } from './operands'

export function within(item: Expr, whole: Expr): Expr {
  checkKnown([...item.type, ...whole.type], '`in` with')
  if (knownIn(whole) === 'os.environ' && is(item.type, 'str'))
    return binary(item, 'in', global('process.env'))
  if (whole.op === 'range' && is(item.type, 'int') && integerIn(whole.bounds[2]) === 1 && isRepeatable(item))
    return logical('&&', order(item, '>=', whole.bounds[0]), order(item, '<', whole.bounds[1]))
  const listed = itemsIn(whole)
  if (listed && (item.constant || is(item.type, 'none')) && listed.every(({ constant }) => constant)) {
    const results = listed.map((each) => decided(equal(item, literalOf(each.constant!))))
    if (!results.includes(undefined)) return boolean(results.includes(true))
  }
  if (is(whole.type, 'iterator') && !isPure(whole)) refuse('`in` with a generator that may raise')
  const container = is(whole.type, 'iterator') ? toArray(whole, 'any') : required(whole)
  if (is(container.type, 'str')) return withinText(item, container)
  if (is(container.type, 'namespace') && is(item.type, 'str'))
    return callOf('Object.hasOwn', [container, item], BOOL)
  if (!is(container.type, ...ARRAYS, 'set', 'dict', 'any'))
    refuse(`\`in\` with a ${nameOfType(container.type)}`)
  return withinContainer(item, container)
}

function withinText(item: Expr, whole: Expr): Expr {
  const part = asText(required(item))
  if (!is(part.type, 'str')) refuse(`\`in\` between a ${nameOfType(item.type)} and a str`)
  const [known, knownPart] = [textIn(whole), textIn(part)]
  return known !== undefined && knownPart !== undefined
    ? boolean(known.includes(knownPart))
    : methodOf(whole, 'includes', [part], BOOL)
}

function withinContainer(item: Expr, container: Expr): Expr {
  const { type } = container
  const members = union(...type.map((atom) => (atom.kind === 'dict' ? keyOf([atom]) : itemOf([atom]))))
  checkDistinct(item.type, members)
  const isMixed = mixesNumbers(item.type, members)
  if (
    may(type, 'set', 'dict') &&
    (isMixed || !item.type.every((atom) => atom.isVacant || is([atom], ...PRIMITIVES)))
  )
    refuse(`a ${nameOfType(item.type)} as a key`)
  const loose = (each: Type): Type =>
    each.map(({ kind }) => ({ kind: NUMBERS.includes(kind) ? 'int' : kind }))
  const isPlain =
    is(item.type, ...PRIMITIVES) &&
    !may(members, 'any', 'member') &&
    fits(loose(item.type), loose(members)) &&
    !isMixed
  const written = writtenItems(container)
  if (isPlain && written) return methodOf(arrayOf(written), 'includes', [item], BOOL)
  if (isPlain && type.length === 1 && is(type, ...ARRAYS))
    return methodOf(container, 'includes', [item], BOOL)
  const areTexts = is([...members, ...item.type], 'str', 'none')
  if (written && written.length <= 3 && areTexts && isPure(item) && isPure(container))
    return anyOf(written.map((each) => equal(item, each)))
  if (is(item.type, 'str') && type.every(isRecord)) return callOf('Object.hasOwn', [container, item], BOOL)
  if (isPlain && type.length === 1) return methodOf(container, 'has', [item], BOOL)
  return helperCall('contains', [bare(container), bare(item)], BOOL)
}

/** What JavaScript can tell apart. */
type Representation = 'string' | 'boolean' | 'number' | 'array' | 'set' | 'dict'

const REPRESENTATIONS: Partial<Record<ValueKind, Representation>> = {
  str: 'string',
  path: 'string',
  bytes: 'string',
  bool: 'boolean',
  int: 'number',
  float: 'number',
  number: 'number',
  list: 'array',
  tuple: 'array',
  set: 'set',
  dict: 'dict',
}

/** The kinds that are instances of each class. */
const INSTANCES: Partial<Record<string, ValueKind[]>> = {
  str: ['str'],
  bool: ['bool'],
  int: ['int', 'bool', 'bigint'],
  float: ['float'],
  list: ['list'],
  tuple: ['tuple'],
  set: ['set'],
  dict: ['dict'],
  bytes: ['bytes'],
  bytearray: [],
  'pathlib.Path': ['path'],
  'pathlib.PurePath': ['path'],
  'os.PathLike': ['path'],
}

function kindsOfClasses(classes: Expr): ValueKind[] {
  const kinds = (itemsIn(classes) ?? [classes]).flatMap(
    (each) => INSTANCES[knownIn(each) ?? ''] ?? refuse('`isinstance` with this class'),
  )
  return kinds.includes('int') && kinds.includes('float') ? [...kinds, 'number'] : kinds
}

/** Which types `isinstance` is true for, given its second argument. */
export function instancesOf(classes: Expr): (atom: Atom) => boolean {
  const kinds = kindsOfClasses(classes)
  return ({ kind }) => kinds.includes(kind)
}

function isHeldAs(value: Expr, representation: Representation): Expr {
  if (representation === 'array') return callOf('Array.isArray', [value], BOOL)
  if (representation === 'set') return binary(value, 'instanceof', global('Set'))
  if (representation === 'dict') return helperCall('is_dict', [value], BOOL)
  return binary(make({ op: 'unary', sign: 'typeof', operand: value }, STR), '===', text(representation))
}

export const isinstance = positional(2, 2, ([value, classes]) => {
  const { type } = value
  const [kinds, isInstance] = [kindsOfClasses(classes), instancesOf(classes)]
  const refuseType = (): never => refuse(`\`isinstance\` of a ${nameOfType(type)}`)
  checkKnown(type, '`isinstance` of')
  const asksForNumber = kinds.some((kind) => NUMBERS.includes(kind))
  if (
    may(type, 'member', 'static', 'object', 'url') ||
    (may(type, 'number') && asksForNumber && !kinds.includes('number'))
  )
    refuseType()
  const isJson = may(type, 'any')
  if (!isJson && (type.every(isInstance) || !type.some(isInstance))) return boolean(type.some(isInstance))
  if (
    isJson &&
    (asksForNumber ||
      !kinds.length ||
      kinds.includes('tuple') ||
      kinds.includes('path') ||
      kinds.includes('bytes'))
  )
    refuseType()
  const wanted = isJson ? kinds : type.filter(isInstance).map(({ kind }) => kind)
  const held = [...new Set(wanted.map((kind) => REPRESENTATIONS[kind] ?? refuseType()))]
  const isAmbiguous = type.some((atom) => !isInstance(atom) && held.includes(REPRESENTATIONS[atom.kind]!))
  // The compiler learns nothing from `is_dict`, so it serves only where there is nothing to learn.
  if (isAmbiguous || (!isJson && held.includes('dict')) || !isRepeatable(value)) refuseType()
  return anyOf(held.map((each) => isHeldAs(value, each)))
})
