// The dialect of ConfigArgParse, with which a ported tool reads the files and variables that its users already have.

import type { Action } from '../../actions/action'
import {
  ENTRIES,
  findOption,
  keyedOptions,
  lineage,
  lookUpVariable,
  namesFitting,
  valueBounds,
  variableOf,
} from '../../internal'
import type { ArgumentParser } from '../../argument-parser'
import type { ConfigEntry, FileTable } from '../../sources/config'
import type { SourceValue } from '../../sources/source-value'
import { isKind } from '../action-kinds'
import { shorten } from '../format-error'
import { readLines } from './lines'
import { readList } from './lists'
import { valueOf, type GivenValue } from './uses'

export function readVariables(parser: ArgumentParser): SourceValue[] {
  return parser._actions.flatMap((action): SourceValue[] => {
    const name = variableOf(parser, action)
    // Here an empty variable is set.
    const text = name && lookUpVariable(parser, name)
    if (!name || text === undefined) return []
    const mayBeList = action.nargs || valueBounds(action).max > 1 || isKind(parser, action, 'append')
    const value = valueOf(parser, action, [{ value: (mayBeList && readList(text)) || text }])
    if (value === undefined) return []
    const source = { kind: 'environment', name } as const
    return [{ parser, action, name: action.option_strings[0], source, value, addsToDefault: true }]
  })
}

export function readTable(text: string, ignoresUnknown: boolean): FileTable {
  const texts = readLines(text)
  return { [ENTRIES]: (parser) => entriesFor(parser, texts, ignoresUnknown) }
}

interface Keyed {
  key: string
  givens: GivenValue[]
}

function entriesFor(
  parser: ArgumentParser,
  texts: Map<string, string>,
  ignoresUnknown: boolean,
): ConfigEntry[] {
  const names = new Map<string, string>()
  for (const name of keyedOptions(parser)) names.set(name, name).set(name.slice(2), name)
  const keyed = new Map<Action, Keyed>()
  for (const [key, text] of texts) {
    const exact = names.get(key)
    if (!exact && ignoresUnknown && !findOption(parser, key.startsWith('--') ? key : `--${key}`)) continue
    const value = readList(text) ?? text
    if (!exact && Array.isArray(value) && !value.length) continue
    const option = `--${withoutDashes(key)}`
    const name = exact ?? completed(parser, option)
    // With its dashes the name is no key of any spelling, so the parse refuses it and suggests the nearest.
    if (!name || !names.has(name)) return [[shorten(key), text, shorten(option)]]
    const action = findOption(parser, name)!
    const givens = keyed.get(action)?.givens ?? []
    givens.push({ value, isAbbreviated: !exact })
    // Of two options with one dest, the one that is named last wins.
    keyed.delete(action)
    keyed.set(action, { key, givens })
  }
  return Array.from(keyed, ([action, { key, givens }]) => {
    const name = action.option_strings.find((each) => names.get(each) === each)!
    return [key, valueOf(parser, action, givens), name.slice(2)]
  })
}

function withoutDashes(key: string): string {
  return key.replace(/^-+|(?<!-)-+$/g, '')
}

/** A key that is no option's is typed as `--key=value`. That may be an abbreviation, but no flag takes it. */
function completed(parser: ArgumentParser, option: string): string | undefined {
  const levels = parser.allow_abbrev ? lineage(parser) : []
  const starting = levels.flatMap((level) => namesFitting(level, option, undefined))
  const [name, other] = findOption(parser, option)
    ? [option]
    : new Set(starting.filter((each) => findOption(parser, each)))
  return name && !other && findOption(parser, name)!.nargs !== 0 ? name : undefined
}
