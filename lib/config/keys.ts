// The rules for a file's keys, beyond those for a plain object: letter case, `[DEFAULT]`, and keys that no option has.

import type { Action } from '../actions/action'
import {
  ArgumentError,
  BARE,
  closestMatch,
  commandsOf,
  dashed,
  ENTRIES,
  entriesOf,
  findOption,
  isTable,
  isText,
  iterableForOlder,
  keyedOptions,
  MASK,
  nameFinder,
  NOTES,
  say,
} from '../internal'
import type { ArgumentParser } from '../argument-parser'
import type { ConfigEntry, FileTable } from '../sources/config'
import { isKind } from './action-kinds'
import { fileError, shorten } from './format-error'
import { withoutValue, type IniEntry } from './ini'
import { needsParser, YamlValue } from './yaml'

export interface KeyRules {
  file: string
  /** Whether keys may be in any letter case, and may have run into their values. */
  isIni: boolean
  ignoresUnknown: boolean
  /** Whether the table is a whole file, of which the program might have meant only a section. */
  isWhole: boolean
}

/** `setAbove` has the options that the tables around this one have set. */
export function withKeyRules(
  table: object,
  rules: KeyRules,
  setAbove: Set<Action>[] = [],
): FileTable & Iterable<ConfigEntry> {
  const fileTable: FileTable = { [ENTRIES]: (parser) => entriesFor(parser, table, rules, setAbove) }
  return iterableForOlder(fileTable, () => [...entriesOf(table)])
}

function entriesFor(
  parser: ArgumentParser,
  table: object,
  rules: KeyRules,
  setAbove: Set<Action>[],
): ConfigEntry[] {
  const { file, isIni, ignoresUnknown } = rules
  const fold = (key: string): string => dashed(isIni ? key.toLowerCase() : key)
  const commands = Object.keys(commandsOf(parser)?.choices ?? {})
  const optionOf = nameFinder(keyedOptions(parser), 2, fold)
  const exactCommandOf = nameFinder(commands, 0)
  const commandOf = nameFinder(commands, 0, fold)

  const set = new Set<Action>()
  const ownDests = new Set<string>()
  const first: ConfigEntry[] = []
  const entries: ConfigEntry[] = []
  let awaitsSecret = false
  for (const [written, value, origin] of entriesOf(table) as Iterable<IniEntry>) {
    const key = String(written)
    const name = optionOf(key)
    const command = exactCommandOf(key) ?? commandOf(key)
    const action = name ? findOption(parser, name) : undefined
    const isKnown = action !== undefined || command !== undefined
    if (!isKnown && (ignoresUnknown || origin === 'shared')) continue
    if (value instanceof YamlValue) throw fileError(file, needsParser(value.line).message)

    if (command !== undefined && isTable(value)) {
      entries.push([key, withKeyRules(value, { ...rules, isWhole: false }, [...setAbove, set]), command])
    } else if (action) {
      // [DEFAULT] is in every section, but must not hide what a section says itself.
      const isSet = set.has(action) || (action.global && setAbove.some((above) => above.has(action)))
      if (origin === 'shared' && isSet) continue
      const goesFirst = origin && ownDests.has(action.dest) && !isCumulative(parser, action)
      ;(goesFirst ? first : entries).push([key, value, name!.slice(2)])
      if (value != null) set.add(action)
      if (!origin) ownDests.add(action.dest)
    } else if (command !== undefined) {
      if (!ignoresUnknown && origin !== 'shared') entries.push([key, value, command])
    } else {
      if (isTable(value)) refuseSection(key, commands, rules)
      const mayHoldValue = isIni && !isTable(value) && !optionOf(key.replaceAll(' ', '-'))
      const shown = mayHoldValue ? withoutValue(shorten(key)) : shorten(key)
      entries.push([awaitsSecret && mayHoldValue ? MASK : shown, value])
    }
    // An unknown key on the line below `token =` is likely to be the token.
    awaitsSecret = !!action?.[NOTES]?.secret && (value === BARE || (isText(value) && !value.text))
  }
  const all = [...first, ...entries]
  return ignoresUnknown ? withoutSecondSpellings(all, fold) : all
}

function isCumulative(parser: ArgumentParser, action: Action): boolean {
  return isKind(parser, action, 'append') || isKind(parser, action, 'append_const')
}

/** In a file that other programs share, `maxJobs` beside `max-jobs` is theirs, and so is `[Deploy]` beside `[deploy]`. */
function withoutSecondSpellings(entries: ConfigEntry[], fold: (key: string) => string): ConfigEntry[] {
  // INI's keys have no letter case, but its sections do.
  const isExact = ([key, value, name]: ConfigEntry): boolean =>
    isTable(value) ? dashed(key) === dashed(name!) : fold(key) === fold(name!)
  const subjectOf = ([, value, name]: ConfigEntry): string => (isTable(value) ? `[${name}]` : name!)
  const exact = new Set(entries.filter(isExact).map(subjectOf))
  return entries.filter((entry) => isExact(entry) || !exact.has(subjectOf(entry)))
}

/** A table that is no subcommand's, nor nearly one's, is a section that the program has not asked for. */
function refuseSection(written: string, commands: string[], { file, isWhole }: KeyRules): void {
  const key = shorten(written)
  if (!isWhole || closestMatch(dashed(key), commands)) return
  const problem = say(
    'unknown key %r; a section is read only if it is a subcommand, or the `section` that the program sets',
    key,
  )
  const message = say('config file %(file)r: %(problem)s', { file, problem })
  throw new ArgumentError(undefined, message, { code: 'config', file, source: { kind: 'config', file, key } })
}
