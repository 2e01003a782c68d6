// The rules for `datetime`. The present moment is a `Date`, and one that is read from a text is argrex/stdlib's `DateTime`.

import { helperCall, integer, member, methodOf, retyped, text } from '../../tree/build'
import type { Effect } from '../../tree/effects'
import { textIn } from '../../tree/inspect'
import type { Expr } from '../../tree/nodes'
import { COUNT, is, STR, typeOf, type Type } from '../../tree/types'
import { DATE_DIALECT } from '../dialects'
import { positional, type CallRule, type RuleCall } from './call'
import { strOf } from './formatting'

const NUMERIC_FORMAT = /^([^%]|%[YymdjHMSfz%])*$/

const parsed = (isDay: boolean): Type => typeOf('date', { isDay, isParsed: true })
const isParsed = ({ type }: Expr): boolean => type.every((atom) => atom.isParsed)

/** argrex/stdlib has the messages of Python 3.14. */
function refusal({ frame }: RuleCall): Effect[] {
  const dialect = frame.translator.minor < 14 ? DATE_DIALECT : undefined
  return [{ kind: 'raise', exception: 'ValueError', isWorded: true, dialect }]
}

export const strptime = positional(2, 2, ([given, format], call) => {
  const directives = textIn(format)?.match(/%[^%]/g) ?? []
  const isPlain = NUMERIC_FORMAT.test(textIn(format) ?? '%') && new Set(directives).size === directives.length
  return isPlain && is(given.type, 'str')
    ? helperCall('strptime', [given, format], parsed(false), refusal(call))
    : undefined
})

/** Python 3.11 widened what it takes. */
export const fromisoformat = (kind: 'date' | 'datetime'): CallRule =>
  positional(1, 1, ([given], call) => {
    const { minor } = call.frame.translator
    const others = minor < 14 ? [text(kind), integer(minor)] : kind === 'date' ? [text(kind)] : []
    return is(given.type, 'str')
      ? helperCall('fromisoformat', [given, ...others], parsed(kind === 'date'), refusal(call))
      : undefined
  })

export function strftime(date: Expr, format: Expr): Expr | undefined {
  const hasTime = date.type.every(({ isDay }) => !isDay)
  const isPlain = (hasTime ? /^([^%]|%[YymdHMS%])*$/ : /^([^%]|%[Yymd%])*$/).test(textIn(format) ?? '%')
  return isPlain ? helperCall('strftime', [date, format], STR) : undefined
}

export const dayOf = positional(1, 1, ([date]) => {
  if (date.type.some(({ isDay }) => isDay)) return undefined
  return isParsed(date)
    ? methodOf(date, 'date', [], parsed(true))
    : retyped(date, typeOf('date', { isDay: true }))
})

export const isoformat = positional(1, 1, ([date]) => {
  if (isParsed(date)) return methodOf(date, 'isoformat', [], STR)
  return date.type.every(({ isDay }) => isDay) ? strOf(date) : undefined
})

/** Such as `year`. Of the present moment, only that is known. */
export const partOfDate = (name: string): CallRule =>
  positional(1, 1, ([date]) => {
    if (!isParsed(date)) return name === 'year' ? methodOf(date, 'getFullYear', [], COUNT) : undefined
    return /^(year|month|day)$/.test(name) || date.type.every(({ isDay }) => !isDay)
      ? member(date, name, COUNT)
      : undefined
  })
