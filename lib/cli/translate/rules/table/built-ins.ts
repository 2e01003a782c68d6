// The rows for Python's built-in functions, and for `math`.

import { binary, callOf, helperCall, infinity, integer, text } from '../../../tree/build'
import { raising } from '../../../tree/effects'
import { roundingEffects } from '../../../tree/helpers'
import { integerIn, textIn } from '../../../tree/inspect'
import { toBoolean } from '../../../tree/logic'
import type { Expr } from '../../../tree/nodes'
import { BOOL, BORROWED, COUNT, FLOAT, INT, is, STR, typeOf, type Type } from '../../../tree/types'
import * as built from '../builtins'
import { positional, type CallRule, type CallRules } from '../call'
import { truth } from '../comparisons'
import { formatted, reprOf, strOf } from '../formatting'
import { isinstance } from '../membership'
import { getattr, hasattr, setattr } from '../namespaces'
import { numeric } from '../operands'
import { print } from '../process'
import { byGlobal, byHelper, row, unchanged } from '../rows'
import { levelOfLogging } from './inputs'

const same = ({ type }: Expr): Type => type
const one = (rule: (value: Expr) => Expr | undefined): CallRule => positional(1, 1, ([value]) => rule(value))

const rounding = (name: string): CallRule[] => [
  row('int', same, unchanged),
  row('number', INT, (value) => helperCall('int', [callOf(name, [value])], INT, roundingEffects())),
]

const intWithBase: CallRule = (call) => {
  const base = integerIn(call.args[1] ?? call.keywords.get('base'))
  if (base === undefined || base < 0 || base === 1 || base > 36) return undefined
  return row('str, base: int', INT, (digits, given) =>
    helperCall('int', base === 10 ? [digits] : [digits, given]),
  )(call)
}

export const BUILT_INS: Record<string, CallRules> = {
  int: [
    positional(0, 0, () => integer(0)),
    row(
      'any',
      INT,
      byHelper('int', () => [...raising('TypeError'), ...roundingEffects()]),
    ),
    row('str', INT, byHelper('int')),
    one((value) => (is(value.type, 'int', 'bool') ? numeric(value) : undefined)),
    row('number', INT, byHelper('int', roundingEffects)),
    row('str|int', INT, byHelper('int')),
    intWithBase,
  ],
  float: [
    built.constantFloat,
    row(
      'any',
      FLOAT,
      byHelper('float', () => raising('TypeError', 'ValueError')),
    ),
    row('number', FLOAT, unchanged),
    row('str|int', FLOAT, byHelper('float')),
  ],
  str: [positional(0, 0, () => text('')), one(strOf)],
  repr: one(reprOf),
  format: positional(2, 2, ([value, spec]) =>
    textIn(spec) === undefined ? undefined : formatted(value, textIn(spec)!),
  ),
  bool: one((value) => toBoolean(truth(value))),
  len: built.length,
  abs: row('number', same, byGlobal('Math.abs')),
  round: [
    row('int', same, unchanged),
    row('number', INT, byHelper('round', roundingEffects)),
    row('float, count', FLOAT, byHelper('round')),
  ],
  ord: row('str', COUNT, byHelper('ord')),
  divmod: built.divmod,
  min: built.extreme('min'),
  max: built.extreme('max'),
  sum: built.sum,
  any: built.quantifier('some'),
  all: built.quantifier('every'),
  next: built.next,
  list: built.toList,
  tuple: built.toTuple,
  set: built.toSet,
  frozenset: built.toSet,
  dict: [built.toDict, built.dictOfKeywords],
  range: built.range,
  map: built.map,
  filter: built.filter,
  zip: built.zip,
  enumerate: built.enumerate,
  sorted: built.sorted,
  reversed: built.reversed,
  isinstance,
  getattr: [levelOfLogging, getattr],
  setattr,
  hasattr,
  vars: row('namespace', typeOf('dict', { key: STR, item: BORROWED, isShared: true }), unchanged),
  print,

  'float.is_integer': row('float', BOOL, byGlobal('Number.isInteger')),
  'math.floor': rounding('Math.floor'),
  'math.ceil': rounding('Math.ceil'),
  'math.isnan': row('number', BOOL, byGlobal('Number.isNaN')),
  'math.isfinite': row('number', BOOL, byGlobal('Number.isFinite')),
  'math.isinf': row('number', BOOL, (value) => binary(callOf('Math.abs', [value]), '===', infinity())),
}
