// `datetime.datetime` and `datetime.date`. A plain `Date` stands for a naive datetime in local time.

import { ValueError } from './errors'

export const SECONDS_IN_DAY = 86_400

export interface DateFields {
  year: number
  month: number
  day: number
  hour?: number
  minute?: number
  second?: number
  microsecond?: number
  utcoffset?: number
}

/**
 * A `Date` that also has the fields as they were written. A `Date` alone would lose the microseconds and the offset,
 * and would move a time that the local clock skips. Without an offset, the `Date` is in local time.
 */
export class DateTime extends Date {
  /** From 1 to 9999. */
  readonly year: number
  /** From 1 to 12. */
  readonly month: number
  /** From 1 to 31. */
  readonly day: number
  /** From 0 to 23. */
  readonly hour: number
  /** From 0 to 59. */
  readonly minute: number
  /** From 0 to 59. */
  readonly second: number
  /** From 0 to 999999. */
  readonly microsecond: number
  /** The seconds east of UTC, or `undefined` for a naive datetime. */
  readonly utcoffset: number | undefined
  /** False for a `datetime.date`, which is made without an `hour`. */
  readonly has_time: boolean

  constructor(fields: DateFields) {
    checkFields(fields)
    super(instantOf(fields))
    this.year = fields.year
    this.month = fields.month
    this.day = fields.day
    this.hour = fields.hour ?? 0
    this.minute = fields.minute ?? 0
    this.second = fields.second ?? 0
    this.microsecond = fields.microsecond ?? 0
    this.utcoffset = fields.utcoffset
    this.has_time = fields.hour !== undefined
  }

  /** The day alone. */
  date(): DateTime {
    return dayAlone(this)
  }

  /** The text of ISO 8601, such as `2024-01-31T08:30:00`. */
  isoformat(separator = 'T'): string {
    const day = strftime(this, '%Y-%m-%d')
    if (!this.has_time) return day
    return day + separator + strftime(this, this.microsecond ? '%H:%M:%S.%f%:z' : '%H:%M:%S%:z')
  }

  /** Python's `str`, such as `2024-01-31 08:30:00`. */
  override toString(): string {
    return this.isoformat(' ')
  }
}

function dayAlone({ year, month, day }: DateFields): DateTime {
  return new DateTime({ year, month, day })
}

function checkFields(fields: DateFields): void {
  const check = (name: keyof DateFields, least: number, most: number): void => {
    const value = fields[name] ?? least
    if (value < least || value > most)
      throw new ValueError(`${name} must be in ${least}..${most}, not ${value}`)
  }
  const { year, month, day, utcoffset = 0 } = fields
  if (Math.abs(utcoffset) >= SECONDS_IN_DAY) throw new ValueError('offset must be less than 24 hours')
  check('year', 1, 9999)
  check('month', 1, 12)
  const last = utcDay(year, month + 1, 0).getUTCDate()
  if (day < 1 || day > last)
    throw new ValueError(`day ${day} must be in range 1..${last} for month ${month} in year ${year}`)
  check('hour', 0, 23)
  check('minute', 0, 59)
  check('second', 0, 59)
  check('microsecond', 0, 999_999)
}

/** A day beyond the month runs on into the next. `Date.UTC` would take the year 24 for 1924. */
export function utcDay(year: number, month: number, day: number): Date {
  return new Date(new Date(0).setUTCFullYear(year, month - 1, day))
}

/** The same as `utcDay`, as fields. */
export function dayFields(year: number, month: number, day: number): DateFields {
  const date = utcDay(year, month, day)
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() }
}

/** The seconds since 1970, with a naive time taken for UTC. */
function secondsOf({
  year,
  month,
  day,
  hour = 0,
  minute = 0,
  second = 0,
  utcoffset = 0,
}: DateFields): number {
  return utcDay(year, month, day).getTime() / 1000 + hour * 3600 + minute * 60 + second - utcoffset
}

function instantOf(fields: DateFields): number {
  const { year, month, day, hour = 0, minute = 0, second = 0, microsecond = 0 } = fields
  const milliseconds = Math.floor(microsecond / 1000)
  if (fields.utcoffset !== undefined) return secondsOf(fields) * 1000 + milliseconds
  const noon = new Date(2000, 0, 1, 12)
  noon.setFullYear(year, month - 1, day)
  return noon.setHours(hour, minute, second, milliseconds)
}

function fieldsOf(date: Date): DateFields {
  if ('has_time' in date) return date as DateTime
  return {
    year: date.getFullYear(),
    month: date.getMonth() + 1,
    day: date.getDate(),
    hour: date.getHours(),
    minute: date.getMinutes(),
    second: date.getSeconds(),
    microsecond: date.getMilliseconds() * 1000,
  }
}

/** Undefined if only one of the two has an offset, since Python gives those no order. */
export function compareDates(left: Date, right: Date): number | undefined {
  const [ours, theirs] = [fieldsOf(left), fieldsOf(right)]
  if ((ours.utcoffset === undefined) !== (theirs.utcoffset === undefined)) return undefined
  return Math.sign(secondsOf(ours) - secondsOf(theirs) || ours.microsecond! - theirs.microsecond!)
}

/** `date.strftime(format)`, with the directives `%Y %y %m %d %j %H %M %S %f %z %:z %%`. */
export function strftime(date: Date, format: string): string {
  const { year, month, day, hour = 0, minute = 0, second = 0, microsecond = 0, utcoffset } = fieldsOf(date)
  const daysBefore =
    (utcDay(year, month, day).getTime() - utcDay(year, 1, 1).getTime()) / 1000 / SECONDS_IN_DAY
  const texts: Record<string, string | undefined> = {
    '%Y': digits(year, 4),
    '%y': digits(year % 100),
    '%m': digits(month),
    '%d': digits(day),
    '%j': digits(daysBefore + 1, 3),
    '%H': digits(hour),
    '%M': digits(minute),
    '%S': digits(second),
    '%f': digits(microsecond, 6),
    '%z': offsetText(utcoffset, ''),
    '%:z': offsetText(utcoffset, ':'),
    '%%': '%',
  }
  return format.replace(/%:?./gs, (directive) => texts[directive] ?? refuseDirective(directive))
}

/** The format is the program's own, so this is no `ValueError`, which would blame the user's value. */
export function refuseDirective(directive: string): never {
  throw new Error(`the directive ${directive} is not supported; only those for numbers are`)
}

function digits(value: number, count = 2): string {
  return String(value).padStart(count, '0')
}

function offsetText(offset: number | undefined, separator: string): string {
  if (offset === undefined) return ''
  const seconds = Math.floor(Math.abs(offset))
  const microseconds = Math.round((Math.abs(offset) - seconds) * 1e6)
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60]
  if (seconds % 60 || microseconds) parts.push(seconds % 60)
  const fraction = microseconds ? `.${digits(microseconds, 6)}` : ''
  return (offset < 0 ? '-' : '+') + parts.map((part) => digits(part)).join(separator) + fraction
}

/** The microseconds that the digits after a decimal point stand for. Any beyond the sixth are dropped. */
export function microsecondsOf(fraction = ''): number {
  return Number(fraction.padEnd(6, '0').slice(0, 6))
}
