// Python's binary operators, and what they do to texts, lists, sets and paths.

import { refuse } from '../../python/unsupported'
import { arrayOf, arrow, binary, construction, helperCall, methodOf, read, text } from '../../tree/build'
import { freeVariable, integerIn, isPure, textIn } from '../../tree/inspect'
import { not } from '../../tree/logic'
import type { Expr } from '../../tree/nodes'
import {
  BOOL,
  is,
  isCount,
  itemOf,
  nameOfType,
  PATH,
  STR,
  typeOf,
  union,
  without,
  type Type,
  type ValueKind,
} from '../../tree/types'
import { arithmetic } from './arithmetic'
import { spread, toArray } from './containers'
import { percentFormat } from './formats'
import { piecesOf, template } from './formatting'
import { asList, asText, checkDistinct, dynamicIf, required } from './operands'

const SIGNS: Record<string, string> = {
  Add: '+',
  Sub: '-',
  Mult: '*',
  Div: '/',
  FloorDiv: '//',
  Mod: '%',
  Pow: '**',
  LShift: '<<',
  RShift: '>>',
  BitOr: '|',
  BitAnd: '&',
  BitXor: '^',
  MatMult: '@',
}
const NOT_NUMBERS: ValueKind[] = ['str', 'path', 'list', 'tuple', 'set', 'dict', 'iterator', 'bytes']

/** `operator` is the name of a node of Python's `ast`, such as `Add`. */
export function operate(left: Expr, operator: string, right: Expr): Expr {
  const sign = SIGNS[operator]
  if (sign === '%' && is(left.type, 'str')) return percentFormat(left, right)
  const sides = [left, right].map(({ type }) => without(type, 'none'))
  const isOfNumbers =
    !sides.some((type) => is(type, ...NOT_NUMBERS)) && !sides.every((type) => is(type, 'any'))
  const result = isOfNumbers
    ? arithmetic(left, sign, right)
    : onContainers(required(left), sign, required(right))
  return result ?? refuse(`\`${sign}\` between a ${nameOfType(left.type)} and a ${nameOfType(right.type)}`)
}

function onContainers(left: Expr, sign: string, right: Expr): Expr | undefined {
  const both = [...left.type, ...right.type]
  if (sign === '+') {
    const sum = concatenated(left, right)
    return sum && dynamicIf(sum, left, right)
  }
  if (sign === '*' && is(right.type, 'int')) return repeated(left, right)
  if (sign === '*' && is(left.type, 'int')) return repeated(right, left)
  if (sign === '/' && is(both, 'path', 'str') && (is(left.type, 'path') || is(right.type, 'path')))
    return helperCall('Path', [left, right], PATH)
  return is(both, 'set') ? onSets(left, sign, right) : undefined
}

function concatenated(left: Expr, right: Expr): Expr | undefined {
  const sides = [left, right]
  const both = [...left.type, ...right.type]
  if (is(both, 'any')) return helperCall('add', sides, union(both))
  if (is(both, 'str', 'any')) {
    const isWord = (side: Expr): boolean =>
      side.op === 'literal' || (side.op === 'member' && side.owner.op === 'global')
    const isTemplate = is(both, 'str') && (sides.some(piecesOf) || sides.every(isWord))
    return isTemplate ? template(sides) : binary(asText(left), '+', asText(right), STR)
  }
  const kind = (['list', 'tuple'] as const).find((each) => is(both, each, 'any'))
  return (
    kind &&
    arrayOf(
      sides.flatMap((side) => spread(asList(side))),
      typeOf(kind, { item: itemOf(both) }),
    )
  )
}

function repeated(items: Expr, count: Expr): Expr | undefined {
  if (is(items.type, 'str')) {
    if (!isCount(count.type))
      return methodOf(helperCall('repeat', [arrayOf([items]), count]), 'join', [text('')], STR)
    const [known, times = Infinity] = [textIn(items), integerIn(count)]
    const constant = known !== undefined && times < 1000 ? text(known.repeat(times)).constant : undefined
    return { ...methodOf(items, 'repeat', [count], STR), constant }
  }
  const kind = (['list', 'tuple'] as const).find((each) => is(items.type, each))
  return kind && helperCall('repeat', [items, count], typeOf(kind, { item: itemOf(items.type) }))
}

export function onSets(left: Expr, sign: string, right: Expr): Expr | undefined {
  const [ours, theirs] = [left, right].map((side) => toArray(side, 'any'))
  checkDistinct(itemOf(ours.type), itemOf(theirs.type))
  const setOf = (items: Expr, item: Type): Expr => construction('Set', [items], typeOf('set', { item }))
  if (sign === '|')
    return setOf(arrayOf([ours, theirs].flatMap(spread)), itemOf([...ours.type, ...theirs.type]))
  if ((sign !== '-' && sign !== '&') || !isPure(right) || is(right.type, 'str')) return undefined
  const each = freeVariable(right)
  const test = helperCall('contains', [right, read(each)], BOOL)
  return setOf(methodOf(ours, 'filter', [arrow([each], sign === '-' ? not(test) : test)]), itemOf(ours.type))
}
