// Conditions, simplified as they are built.

import { binary, boolean, callOf, make, retyped } from './build'
import { decided, isPure } from './inspect'
import type { Expr, Sign } from './nodes'
import { ANY, BOOL, is } from './types'

const OPPOSITES: Partial<Record<Sign, Sign>> = { '===': '!==', '!==': '===', '==': '!=', '!=': '==' }
const OPPOSITE_ORDERS: Partial<Record<Sign, Sign>> = { '<': '>=', '<=': '>', '>': '<=', '>=': '<' }

/** The opposite test. Like the test itself, it may be a value that only counts as true or false. */
export function not(test: Expr): Expr {
  if (decided(test) !== undefined) return boolean(!decided(test))
  if (test.op === 'unary' && test.sign === '!' && !test.effects.length) {
    const { operand } = test
    return retyped(operand, is(operand.type, 'bool') ? BOOL : ANY)
  }
  if (test.op === 'binary') {
    // NaN is neither less nor more.
    const isOfInts = is([...test.left.type, ...test.right.type], 'int')
    const sign = OPPOSITES[test.sign] ?? (isOfInts ? OPPOSITE_ORDERS[test.sign] : undefined)
    if (sign) return { ...test, sign }
  }
  return make({ op: 'unary', sign: '!', operand: test }, BOOL)
}

export function logical(sign: '&&' | '||', left: Expr, right: Expr): Expr {
  const neutral = sign === '&&'
  if (decided(left) !== undefined) return decided(left) === neutral ? right : left
  if (decided(right) === neutral) return left
  if (decided(right) !== undefined && isPure(left)) return right
  return binary(left, sign, right, is(left.type, 'bool') && is(right.type, 'bool') ? BOOL : ANY)
}

export const anyOf = (tests: Expr[]): Expr =>
  tests.reduce((left, right) => logical('||', left, right), boolean(false))

export function toBoolean(test: Expr): Expr {
  return is(test.type, 'bool') ? test : callOf('Boolean', [test], BOOL)
}
