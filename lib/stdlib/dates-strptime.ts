// `datetime.strptime`, for formats that have only numbers. Names of months and days depend on the locale.

import { readInt } from '../python/numbers'
import { repr } from '../python/repr'
import { SPACE } from '../python/text'
import { DateTime, dayFields, microsecondsOf, refuseDirective, type DateFields } from './dates'
import { ValueError } from './errors'

/** What each directive reads. A field takes only values in its range, which is how `%m%d` divides `131` into 1 and 31. */
const DIRECTIVES: Record<string, string | undefined> = {
  Y: '\\d{4}',
  y: '\\d{2}',
  m: '1[0-2]|0?[1-9]',
  d: '3[01]|[12]\\d|[0 ]?[1-9]',
  j: '36[0-6]|3[0-5]\\d|[12]\\d{2}|0?[1-9]\\d|0{0,2}[1-9]',
  H: '2[0-3]|[01 ]?\\d',
  M: '[0-5]?\\d',
  S: '6[01]|[0-5]?\\d',
  f: '[0-9]{1,6}',
  z: '[+-]\\d{2}:?[0-5]\\d(?::?[0-5]\\d(?:\\.\\d{1,6})?)?|Z',
}

/** `datetime.strptime(text, format)`, with the directives `%Y %y %m %d %j %H %M %S %f %z %%`. */
export function strptime(text: string, format: string): DateTime {
  const match = patternFor(format).exec(text)
  if (!match) throw new ValueError(`time data ${repr(text)} does not match format ${repr(format)}`)
  const rest = text.slice(match[0].length)
  if (rest) throw new ValueError(`unconverted data remains: ${rest}`)
  const found: Record<string, string | undefined> = match.groups ?? {}
  const number = (letter: string): number | undefined => readInt(found[letter] ?? '')
  const utcoffset = found.z === undefined ? undefined : offsetOf(found.z)
  return new DateTime({
    ...dayOf(number),
    hour: number('H') ?? 0,
    minute: number('M'),
    second: number('S'),
    microsecond: microsecondsOf(found.f),
    utcoffset,
  })
}

function patternFor(format: string): RegExp {
  const source = format.replace(/%(.?)|(\s+)|./gsu, (part, letter?: string, space?: string) => {
    if (space) return `(?:${SPACE.source})+`
    if (letter === undefined || letter === '%') return literal(letter ?? part)
    return `(?<${letter}>${(DIRECTIVES[letter] ?? refuseDirective(part)).replaceAll('\\d', '\\p{Nd}')})`
  })
  return new RegExp(`^${source}`, 'u')
}

/** A letter of the format matches in either case. The `Z` of `%z` does not, so the pattern cannot have the flag `i`. */
function literal(character: string): string {
  const cases = [character, character.toLowerCase(), character.toUpperCase()].filter(
    (each) => [...each].length === 1,
  )
  return `[${cases.map((each) => `\\u{${each.codePointAt(0)!.toString(16)}}`).join('')}]`
}

function dayOf(number: (letter: string) => number | undefined): DateFields {
  const short = number('y')
  const year = number('Y') ?? (short === undefined ? 1900 : short + (short < 69 ? 2000 : 1900))
  const dayOfYear = number('j')
  if (dayOfYear !== undefined && year > 0) return dayFields(year, 1, dayOfYear)
  return { year, month: number('m') ?? 1, day: number('d') ?? 1 }
}

function offsetOf(text: string): number {
  if (text === 'Z') return 0
  const [, hours, colon, minutes, secondColon = colon, seconds = '0', fraction = '0'] =
    /^.(..)(:?)(..)(?:(:?)(..))?(?:\.(.+))?$/u.exec(text)!
  if (colon && !secondColon) throw new ValueError(`Inconsistent use of : in ${text}`)
  if (secondColon && !colon) throw new ValueError(`invalid literal for int() with base 10: ':${seconds[0]}'`)
  const size = readInt(hours)! * 3600 + readInt(minutes)! * 60 + readInt(seconds)!
  return (size + readInt(fraction)! / 10 ** [...fraction].length) * (text[0] === '-' ? -1 : 1) + 0
}
