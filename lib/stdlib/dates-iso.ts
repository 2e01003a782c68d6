// `fromisoformat`. Before Python 3.11 it read only what `isoformat` writes; since then it reads most of ISO 8601.

import { repr } from '../python/repr'
import { DateTime, dayFields, microsecondsOf, utcDay, type DateFields } from './dates'
import { ValueError } from './errors'

/** `2024-01-31` or `2024-W05-3`, with all of the dashes or none. A week's day may be left out. */
const DAY = /^(\d{4})(-?)(?:(\d\d)\2(\d\d)|W(\d\d)(?:\2(\d)(?=$|\D|(?<!-\d)\d(?:\d\d)+(?!\d)))?)/
const CLOCK = /^(\d\d)(?:(:?)(\d\d)(?:\2(\d\d)(?:[.,](\d+))?)?)?$/
const OLD_DAY = /^\d{4}-\d\d-\d\d/
const OLD_CLOCK = /^\d\d(:\d\d(:\d\d(\.(\d{3}){1,2})?)?)?([+-]\d\d:\d\d(:\d\d(\.\d{6})?)?)?$/

/** `datetime.fromisoformat(text)` or `date.fromisoformat(text)`. `minor` is the version of Python 3 to follow. */
export function fromisoformat(text: string, kind: 'datetime' | 'date' = 'datetime', minor = 14): DateTime {
  const invalid = (): never => {
    throw new ValueError(`Invalid isoformat string: ${repr(text)}`)
  }
  const match = DAY.exec(text) ?? invalid()
  // Any one character may stand between the day and the time.
  const rest = text.slice(match[0].length)
  const time = rest ? [...rest].slice(1).join('') : '00'
  if (kind === 'date' && rest) invalid()
  if (minor < 11 && !(OLD_DAY.test(text) && OLD_CLOCK.test(time))) invalid()
  const day = dayOf(match) ?? invalid()
  if (kind === 'date') return new DateTime(day)

  const clock = timeOf(time) ?? invalid()
  if (clock.hour !== 24 || minor < 14) return new DateTime({ ...day, ...clock })
  // From 3.14 on, 24:00 is the midnight at the end of the day.
  const checked = new DateTime(day)
  if (clock.minute || clock.second || clock.microsecond)
    throw new ValueError('minute, second, and microsecond must be 0 when hour is 24')
  return new DateTime({ ...dayFields(checked.year, checked.month, checked.day + 1), ...clock, hour: 0 })
}

function dayOf([, digits, , month, day, week, weekday = '1']: string[]): DateFields | undefined {
  const year = Number(digits)
  if (week === undefined) return { year, month: Number(month), day: Number(day) }
  // The first week is the one that has 4 January, and a week belongs to the year that has its Thursday.
  const monday = 4 - ((utcDay(year, 1, 4).getUTCDay() + 6) % 7) + (Number(week) - 1) * 7
  if (!year || dayFields(year, 1, monday + 3).year !== year || !/[1-7]/.test(weekday)) return undefined
  return dayFields(year, 1, monday + Number(weekday) - 1)
}

function timeOf(text: string): Partial<DateFields> | undefined {
  const [, local, zone] = /^([^Z+-]*)(.*)$/s.exec(text)!
  const clock = clockOf(local)
  if (!clock || !zone) return clock
  const offset = clockOf(zone === 'Z' ? '00' : zone.replace(/^[+-]/, ''))
  if (!offset) return undefined
  const seconds = offset.hour * 3600 + offset.minute * 60 + offset.second + offset.microsecond / 1e6
  return { ...clock, utcoffset: (zone[0] === '-' ? -seconds : seconds) + 0 }
}

function clockOf(text: string): Record<'hour' | 'minute' | 'second' | 'microsecond', number> | undefined {
  const [whole, hour, , minute = 0, second = 0, fraction] = CLOCK.exec(text) ?? []
  if (whole === undefined) return undefined
  return {
    hour: Number(hour),
    minute: Number(minute),
    second: Number(second),
    microsecond: microsecondsOf(fraction),
  }
}
