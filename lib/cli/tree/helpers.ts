// The functions and classes that a port may import, beside argrex's own, and what a call of each may raise.

import type * as stdlib from '../../stdlib'
import { raising, raisingWorded, type Effect } from './effects'

/** The names of Node's that written code uses, by their modules. */
export const NODE_MODULES = {
  'node:crypto': ['randomUUID'],
  'node:fs': ['existsSync'],
  'node:os': ['availableParallelism', 'cpus', 'EOL', 'hostname', 'tmpdir'],
  'node:path': ['delimiter', 'sep'],
  'node:tty': ['isatty'],
} as const

export type HelperName = keyof typeof stdlib | (typeof NODE_MODULES)[keyof typeof NODE_MODULES][number]

const tooLarge = (): Effect => ({ kind: 'tooLarge' })

/** A helper that is not here raises nothing, or raises what its arguments decide. Then the rule that calls it says so. */
const EFFECTS: Partial<Record<HelperName, () => Effect[]>> = {
  operand: () => raising('TypeError'),
  receiver: () => raising('AttributeError'),
  getattr: () => raising('AttributeError'),
  int: () => [...raisingWorded('ValueError'), tooLarge()],
  float: () => raisingWorded('ValueError'),
  exact: () => [tooLarge()],
  sum: () => [tooLarge()],
  starred: () => raising('TypeError'),
  add: () => [...raising('TypeError'), tooLarge()],
  truediv: () => raising('ZeroDivisionError'),
  floordiv: () => raising('ZeroDivisionError'),
  mod: () => raising('ZeroDivisionError'),
  lshift: () => [...raising('ValueError'), tooLarge()],
  rshift: () => raising('ValueError'),
  ord: () => raising('TypeError'),
  encode_ascii: () => raising('UnicodeEncodeError'),
  shlex_split: () => raisingWorded('ValueError'),
  re_compile: () => raising('re.error'),
  loads: () => [...raising('JSONDecodeError'), tooLarge()],
  range: () => [tooLarge()],
  repeat: () => [tooLarge()],
  indexOf: () => raising('ValueError'),
  unpack: () => raising('ValueError'),
  max: () => raising('ValueError'),
  min: () => raising('ValueError'),
  remove: () => raising('ValueError', 'KeyError'),
  member: () => raisingWorded('ValueError'),
  update: () => raising('ValueError', 'TypeError', 'AttributeError'),
  dict: () => raising('ValueError', 'TypeError', 'AttributeError'),
  contains: () => raising('TypeError'),
  relpath: () => raising('ValueError'),
}

export const effectsOfHelper = (name: HelperName): Effect[] => EFFECTS[name]?.() ?? []

/** What turning a float into an int may raise. */
export const roundingEffects = (): Effect[] => [...raising('ValueError', 'OverflowError'), tooLarge()]
