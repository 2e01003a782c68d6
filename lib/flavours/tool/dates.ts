// `new Date` makes a date of almost any text: `build 7` is July 2001, and `2024-02-30` is March 1st.

const TIME = /T?\d{1,2}:\d\d[\d:.]*\s*(?:[ap]m)?\s*(?:z|utc?|gmt|[ecmp][sd]t)?\s*(?:[+-]\d\d:?\d\d)?/i
const DATE_WORD =
  /^(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun|(?:z|utc?|gmt|[ecmp][sd]t)$)/i

/** Undefined unless the text has a year, no word that is not part of a date, and a day that its month has. */
export function readDate(text: string): Date | undefined {
  const date = new Date(text)
  if (Number.isNaN(date.getTime())) return undefined
  // A zone's long name may follow in parentheses, as `String(date)` writes it.
  const day = text.replace(/\(.*/, '').replace(TIME, ' ')
  if (!(day.match(/\p{L}+/gu) ?? []).every((word) => DATE_WORD.test(word))) return undefined
  if (!/\d{4}/.test(day)) return /\d\/\d\d?\/\d\d/.test(day) ? date : undefined
  const hasRolledOver = /(?<!\d)(?:29|30|31)(?!\d)/.test(day) && new Date(`${day} 12:00`).getDate() <= 3
  return hasRolledOver ? undefined : date
}
