// Texts in the shapes that a function asks for: by its patterns, by the separators that it splits at, and by the parts
// of Python's library that it reads them with.

import type { Obj } from '../../python/syntax'
import { textsMatching, type Dice } from './pattern-samples'

const TEXTS_PER_PATTERN = 16
const PARTS = ['1', '12', 'ab', '0a', 'a']
const ADDRESSES = [
  'http://example.com',
  'https://user:word@Example.com:8080/a/b;c?d=e#f',
  'ftp://example.com/a',
  '//example.com',
  'http://example.com:0/',
  'http://example.com:99999',
  'http://[::1]:80',
  'file:///a',
  'mailto:a',
  'example.com/a',
]
const ISO_DATES = [
  '2024-02-29',
  '2023-02-29',
  '1999-12-31T23:59:58',
  '2024-01-31 08:30',
  '2024-01-31T08:30:00.250+02:00',
  '20240131',
  '2999-01-01',
]
const MOMENTS: Record<string, string>[] = [
  { Y: '2024', y: '24', m: '02', d: '29', j: '060', H: '08', M: '30', S: '05', f: '25', z: '+0200' },
  { Y: '1999', y: '99', m: '12', d: '1', j: '1', H: '23', M: '5', S: '59', f: '000001', z: 'Z' },
  { Y: '2999', y: '68', m: '2', d: '30', j: '366', H: '24', M: '00', S: '61', f: '1234567', z: '-00:30' },
  { Y: '2999', y: '68', m: '1', d: '31', j: '365', H: '0', M: '0', S: '0', f: '0', z: '-00:30' },
]
const LEVELS = ['debug', 'INFO', 'Warning', 'NOTSET']

/** The same for the same seed, so that a port does not change from run to run. */
export function diceFrom(seed: number): Dice {
  let state = seed
  return (limit) => {
    state = (state * 48271) % 2147483647
    return state % limit
  }
}

const textsAmong = (constants: Obj[]): string[] =>
  constants.flatMap((each) => (each.kind === 'str' ? each.value : []))
const intsAmong = (constants: Obj[]): number[] => [
  ...new Set(constants.flatMap((each) => (each.kind === 'int' ? each.value : []))),
]
const separatorsAmong = (constants: Obj[]): string[] =>
  [...new Set(textsAmong(constants))].filter((text) => /^([^\w\s%{}]{1,3}|[ x_])$/.test(text)).slice(0, 4)

export const mentions = (constants: Obj[], word: RegExp): boolean =>
  constants.some((each) => each.kind === 'known' && word.test(each.name))

export function shapedSamples(constants: Obj[]): string[] {
  const dice = diceFrom(1)
  const patterns = constants.flatMap((each) => {
    if (each.kind === 'regex') return each
    return each.kind === 'str' && mentions(constants, /^re\./) && /[\\[(|^]/.test(each.value)
      ? { source: each.value, flags: 0 }
      : []
  })
  const counts = [
    ...new Set([
      2,
      3,
      ...intsAmong(constants).flatMap((each) => (each > 0 && each <= 8 ? [each, each + 1] : [])),
    ]),
  ]
  const formats = textsAmong(constants).filter((text) => /%[YymdHM]/.test(text))
  return [
    ...patterns
      .slice(0, 8)
      .flatMap(({ source, flags }) => textsMatching(source, flags, TEXTS_PER_PATTERN, dice)),
    ...separatorsAmong(constants).flatMap((separator) =>
      counts.flatMap((count) => PARTS.map((part) => Array(count).fill(part).join(separator))),
    ),
    ...formats.flatMap((format) =>
      MOMENTS.map((moment) => format.replace(/%(.)/g, (_, letter) => moment[letter] ?? letter)),
    ),
    ...(mentions(constants, /fromisoformat/) ? ISO_DATES : []),
    ...(mentions(constants, /urlparse/) ? ADDRESSES : []),
    ...(mentions(constants, /^logging$/) ? LEVELS : []),
  ]
}

/** Texts that are near these accepted ones: with one number at a bound, with a part that is no number, and twice over. */
export function variationsOf(accepted: string[], constants: Obj[]): string[] {
  const bounds = intsAmong(constants)
    .slice(0, 8)
    .flatMap((each) => [each - 1, each, each + 1].map(String))
  // Those with the most numbers have the most parts to vary.
  const richness = (text: string): number => text.split(/\d+/).length
  const richest = accepted
    .filter((text) => /^[ -~]{1,60}$/.test(text))
    .sort((left, right) => richness(right) - richness(left))
    .slice(0, 3)
  return richest.flatMap((text) => [
    ...[...bounds, 'z', '', '01'].flatMap((part) => [
      text.replace(/\d+/, part),
      text.replace(/\d+(?=\D*$)/, part),
    ]),
    ...separatorsAmong(constants).map((separator) => text + separator + text),
  ])
}
