// Python's arithmetic, and its operators on texts, lists, sets and paths.

import {
  arrayOf,
  atLeast,
  binary,
  callOf,
  Effect,
  expr,
  freeName,
  helperCall,
  isPure,
  methodOf,
  RANK,
  tight,
  withEffects,
  type Expr,
} from './code'
import { checkDistinct } from './comparisons'
import { integer, integerIn, literalOf, text, textIn } from './constants'
import { percentFormat, template } from './formatting'
import { spread, toArray } from './sequences'
import {
  ANY,
  COUNT,
  FLOAT,
  INT,
  is,
  isCount,
  itemOf,
  listOf,
  may,
  nameOfType,
  NUMBERS,
  PATH,
  STR,
  typeOf,
  union,
  without,
  type Type,
} from './types'
import { refuse } from './unsupported'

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

/** The value, which Python refuses with a TypeError if it is None. */
export function required(value: Expr, helper: 'operand' | 'present' = 'operand'): Expr {
  const rest = without(value.type, 'none')
  if (!rest.length) refuse('None where a value is needed')
  return may(value.type, 'none') ? helperCall(helper, [value], rest) : value
}

/** A value of unknown type where Python needs a text or a list. JavaScript would make do with another. */
export function checkedAs(helper: 'textOf' | 'listOf', value: Expr): Expr {
  return is(value.type, 'any')
    ? helperCall(helper, [value], helper === 'textOf' ? STR : listOf(value.type))
    : value
}

/** The value as an operand of arithmetic. */
export function numeric(operand: Expr): Expr {
  const value = required(operand)
  if (is(value.type, ...NUMBERS)) return value
  if (is(value.type, 'any'))
    return withEffects(helperCall('toNumber', [value], typeOf('number')), new Effect('dynamic'))
  if (!is(value.type, 'bool', ...NUMBERS)) refuse(`a ${nameOfType(value.type)} as a number`)
  return callOf('Number', [value], union(without(value.type, 'bool'), COUNT))
}

export function operate(left: Expr, operator: string, right: Expr): Expr {
  const sign = SIGNS[operator]
  const sides = [left, right].map(({ type }) => without(type, 'none'))
  const either = (...kinds: Parameters<typeof is>[1][]): boolean => sides.some((type) => is(type, ...kinds))
  if (sign === '%' && is(left.type, 'str')) return percentFormat(left, right)
  const isOfNumbers =
    !either('str', 'path', 'list', 'tuple', 'set', 'dict', 'iterator', 'bytes') &&
    !sides.every((type) => is(type, 'any'))
  const result = isOfNumbers
    ? arithmetic(left, sign, right)
    : onContainers(required(left), sign, required(right))
  return result ?? refuse(`\`${sign}\` between a ${nameOfType(left.type)} and a ${nameOfType(right.type)}`)
}

function onContainers(left: Expr, sign: string, right: Expr): Expr | undefined {
  const both = (...kinds: Parameters<typeof is>[1][]): boolean =>
    [left, right].every(({ type }) => is(type, ...kinds, 'any')) &&
    [left, right].some(({ type }) => is(type, ...kinds))
  const unchecked = [left, right].some(({ type }) => is(type, 'any')) ? [new Effect('dynamic')] : []
  if (sign === '+' && is(left.type, 'any') && is(right.type, 'any'))
    return withEffects(helperCall('add', [left, right], union(left.type, right.type)), ...unchecked)
  if (sign === '+' && both('str')) {
    const isTemplate =
      !unchecked.length &&
      (left.pieces || right.pieces || [left, right].every(({ code }) => typeof code === 'string'))
    return isTemplate
      ? template([left, right])
      : withEffects(
          binary(checkedAs('textOf', left), '+', checkedAs('textOf', right), RANK.sum, STR),
          ...unchecked,
        )
  }
  if (sign === '+' && (both('list') || both('tuple'))) {
    const type = typeOf(both('list') ? 'list' : 'tuple', {
      item: union(itemOf(left.type), itemOf(right.type)),
    })
    return withEffects(
      expr(arrayOf([left, right].flatMap((side) => spread(checkedAs('listOf', side)))), type),
      ...unchecked,
    )
  }
  if (sign === '*' && is(right.type, 'int')) return repeated(left, right)
  if (sign === '*' && is(left.type, 'int')) return repeated(right, left)
  if (
    sign === '/' &&
    [left, right].every(({ type }) => is(type, 'path', 'str')) &&
    (is(left.type, 'path') || is(right.type, 'path'))
  )
    return helperCall('Path', [helperCall('joinPath', [left, right], STR)], PATH)
  return both('set') && !unchecked.length ? onSets(left, sign, right) : undefined
}

function repeated(items: Expr, count: Expr): Expr | undefined {
  const times = integerIn(count)
  if (textIn(items) !== undefined && times !== undefined && times >= 0 && times < 1000)
    return {
      ...methodOf(items, 'repeat', [count], STR),
      constant: text(textIn(items)!.repeat(times)).constant,
    }
  if (is(items.type, 'str'))
    return isCount(count.type)
      ? methodOf(items, 'repeat', [count], STR)
      : expr([helperCall('repeat', [expr(arrayOf([items.code]), ANY), count], ANY).code, ".join('')"], STR)
  const kind = (['list', 'tuple'] as const).find((each) => is(items.type, each))
  return kind && helperCall('repeat', [items, count], typeOf(kind, { item: itemOf(items.type) }))
}

export function onSets(left: Expr, sign: string, right: Expr): Expr | undefined {
  const [ours, theirs] = [left, right].map((side) => toArray(side, 'any'))
  checkDistinct(itemOf(ours.type), itemOf(theirs.type))
  const setOf = (items: Expr, item: Type): Expr => callOf('new Set', [items], typeOf('set', { item }))
  if (sign === '|')
    return setOf(
      expr(arrayOf([ours, theirs].flatMap(spread)), ANY),
      union(itemOf(ours.type), itemOf(theirs.type)),
    )
  if ((sign !== '-' && sign !== '&') || !isPure(right) || is(right.type, 'str')) return undefined
  const each = freeName(right.code)
  const test = [sign === '-' ? '!' : '', helperCall('contains', [right, expr(each, ANY)], ANY).code]
  return setOf(expr([tight(ours), `.filter((${each}) => `, test, ')'], ANY), itemOf(ours.type))
}

/** The exact result for two ints that are constants. */
function fold(left: bigint, sign: string, right: bigint): bigint | undefined {
  const isSmall = right >= 0n && right <= 1024n
  const results: Partial<Record<string, () => bigint | undefined>> = {
    '+': () => left + right,
    '-': () => left - right,
    '*': () => left * right,
    '**': () => (isSmall ? left ** right : undefined),
    '<<': () => (isSmall ? left << right : undefined),
    '|': () => left | right,
    '&': () => left & right,
  }
  return results[sign]?.()
}

function arithmetic(first: Expr, sign: string, second: Expr): Expr | undefined {
  const [one, other] = [first, second].map(({ constant }) =>
    constant?.kind === 'int' || constant?.kind === 'bigint' ? BigInt(constant.value) : undefined,
  )
  const folded = one === undefined || other === undefined ? undefined : fold(one, sign, other)
  if (folded !== undefined) {
    const result = integer(folded)
    const isSpelled =
      '+-*'.includes(sign) && folded !== 0n && is([...result.type, ...first.type, ...second.type], 'int')
    return isSpelled ? { ...plain(first, sign, second, result.type), constant: result.constant } : result
  }
  // With these, Python raises a TypeError for a text as well as for None.
  const takesNoText =
    sign === '-' || sign === '/' || (sign !== '%' && [first, second].some(({ type }) => is(type, 'float')))
  const [left, right] = [first, second].map((side) =>
    takesNoText &&
    may(side.type, 'str') &&
    may(side.type, ...NUMBERS) &&
    is(side.type, 'str', 'none', ...NUMBERS)
      ? helperCall('toNumber', [side], without(side.type, 'str', 'none'))
      : numeric(side),
  )
  const isOfInts = is([...left.type, ...right.type], 'int')
  const isFloat = is(left.type, 'float') || is(right.type, 'float')
  const converter = [left, right].find(({ type }) => !is(type, 'int'))?.type
  const type = isOfInts
    ? INT
    : isFloat
      ? FLOAT
      : converter?.length === 1 && [left, right].some((side) => is(side.type, 'int'))
        ? converter
        : typeOf('number')
  if (sign === '/') {
    const quotient = plain(left, '/', divisor(right), FLOAT)
    return { ...quotient, constant: undefined }
  }
  if (isOfInts) return onInts(left, sign, right)
  if (sign === '//' && isFloat) return helperCall('floorDivide', [left, divisor(right)], FLOAT)
  if (sign === '%' && isFloat) return helperCall('modulo', [left, divisor(right)], FLOAT)
  if (!['+', '-', '*'].includes(sign)) return undefined
  const result = plain(left, sign, right, type)
  return isFloat || (sign !== '*' && integerIn(right) === 1) ? result : helperCall('checked', [result], type)
}

function plain(left: Expr, sign: string, right: Expr, type: Type): Expr {
  return binary(left, sign, right, '+-'.includes(sign) ? RANK.sum : RANK.product, type)
}

function divisor(value: Expr): Expr {
  const { constant } = value
  const isSafe = (constant?.kind === 'int' || constant?.kind === 'float') && Number(constant.value) !== 0
  return isSafe ? value : helperCall('divisor', [value], value.type)
}

export const exact = (value: Expr): Expr => ({ ...helperCall('exact', [value], INT), unchecked: value })

function onInts(left: Expr, sign: string, right: Expr): Expr | undefined {
  const areCounts = isCount(left.type) && isCount(right.type)
  const isPositive = (integerIn(right) ?? 0) > 0
  const power = (base: Expr): Expr =>
    expr([atLeast(base, RANK.tight), ' ** ', atLeast(right, RANK.tight)], INT, RANK.product)
  switch (sign) {
    case '+':
    case '-': {
      const isStep = sign === '+' && [left, right].some((side) => (integerIn(side) ?? Infinity) <= 1024)
      return areCounts ? plain(left, sign, right, isStep ? COUNT : INT) : exact(plain(left, sign, right, INT))
    }
    case '*':
      // A product that has become too large stays so, unless it is multiplied by zero.
      return exact(plain(left.unchecked?.rank === RANK.product ? left.unchecked : left, '*', right, INT))
    case '//': {
      const floor = callOf(
        'Math.floor',
        [plain(left, '/', divisor(right), FLOAT)],
        isCount(left.type) && isPositive ? COUNT : INT,
      )
      return isPositive ? floor : exact(floor)
    }
    case '%':
      if (isCount(left.type) && isPositive) return plain(left, '%', right, COUNT)
      return isPositive
        ? helperCall('modulo', [left, right], isCount(right.type) ? COUNT : INT)
        : exact(helperCall('modulo', [left, divisor(right)], INT))
    case '**':
      return isCount(right.type) ? exact(power(left)) : undefined
    case '<<':
      return exact(plain(left, '*', helperCall('shiftFactor', [right], INT), INT))
    case '>>':
      return callOf('Math.floor', [plain(left, '/', helperCall('shiftFactor', [right], INT), FLOAT)], INT)
    case '&':
    case '|':
    case '^': {
      const wide = [left, right].map((side) => callOf('BigInt', [side], ANY))
      return exact(callOf('Number', [binary(wide[0], sign, wide[1], RANK.bits, ANY)], INT))
    }
  }
  return undefined
}

export function signed(operator: string, operand: Expr): Expr {
  const { constant } = operand
  if (operator === 'Invert') refuse('`~`')
  if (operator === 'UAdd') return numeric(operand)
  if (constant?.kind === 'int' || constant?.kind === 'bigint') return integer(-BigInt(constant.value))
  if (constant?.kind === 'float')
    return literalOf({ kind: 'float', value: `-${constant.value}`.replace('--', '') })
  const value = numeric(operand)
  if (is(value.type, 'float')) return expr(['-', atLeast(value, RANK.tight)], FLOAT, RANK.unary)
  if (!is(value.type, 'int')) refuse('the negative of what may be an int or a float')
  // An int has no negative zero.
  return plain(integer(0), '-', value, INT)
}
