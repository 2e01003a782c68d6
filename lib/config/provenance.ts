// Says where each value of a result came from, by reading the parse that made it.

import { results } from '../context'
import { describeSource, MASK, type Source } from '../errors'
import { formatTable } from '../help/explanation'
import { SUPPRESS } from '../nargs'
import type { Parse } from '../parse/parse'
import { adviseOneOf } from '../python/calling'
import { repr } from '../python/repr'
import { NOTES } from '../state'

const DEFAULT: Source = { kind: 'default' }

/** By the outermost parse, so that asking for every dest takes linear time. */
const known = new WeakMap<Parse, Map<string, Source>>()

/** Where the value of `dest` came from. `args` is the very object that a parse returned. */
export function source_of(args: object, dest: string): Source {
  const sources = sourcesOf('source_of', args)
  const source = sources.get(dest) ?? (Object.hasOwn(args, dest) ? DEFAULT : undefined)
  if (source) return { ...source }
  throw new TypeError(
    `source_of: unknown dest ${repr(dest)}; ${adviseOneOf(String(dest), [...new Set([...Object.keys(args), ...sources.keys()])])}`,
  )
}

/** A table of each value and its source, for a `--show-config`. A secret's value is masked. */
export function format_sources(args: object): string {
  const sources = sourcesOf('format_sources', args)
  const actions = levelsOf('format_sources', args).flatMap(({ parser }) => parser._actions)
  const secrets = new Set(actions.filter((action) => action[NOTES]?.secret).map(({ dest }) => dest))
  const floats = new Set(actions.filter(({ type }) => type === 'float').map(({ dest }) => dest))
  const rows = Object.entries(args).map(([dest, value]) => [
    dest,
    secrets.has(dest) && value != null ? MASK : show(value, floats.has(dest)),
    describeSource(sources.get(dest) ?? DEFAULT),
  ])
  return `${formatTable([['name', 'value', 'source'], ...rows]).replace(/^ {2}/gm, '')}\n`
}

function show(value: unknown, asFloat: boolean): string {
  const { path, pipe } = Object(value) as { path?: unknown; pipe?: unknown }
  return typeof pipe === 'function' ? repr(path ?? '-') : repr(value, asFloat)
}

function levelsOf(callee: string, args: object): Parse[] {
  const levels: Parse[] = []
  for (let level = results().get(args); level; level = level.below) levels.push(level)
  if (!levels.length)
    throw new TypeError(`${callee}: pass the object that a parse returned, not a copy of it`)
  return levels
}

function sourcesOf(callee: string, args: object): Map<string, Source> {
  const levels = levelsOf(callee, args)
  const [outermost] = levels
  const sources = known.get(outermost) ?? listSources(levels)
  const hasEnded = !outermost.context.parse
  if (hasEnded) known.set(outermost, sources)
  return sources
}

/** As their values are, a subcommand's sources are copied over its parent's. */
function listSources(levels: Parse[]): Map<string, Source> {
  const sources = new Map<string, Source>()
  for (const level of levels) {
    const { _actions: actions, _defaults: defaults } = level.parser
    for (const { dest, default: value } of actions) {
      if (value !== SUPPRESS || !sources.has(dest)) sources.set(dest, DEFAULT)
    }
    for (const dest in defaults) sources.set(dest, DEFAULT)
    if (!level.above) for (const [dest, source] of level.filled ?? []) sources.set(dest, source)
    for (const { dest } of level.typed()) sources.set(dest, { kind: 'command line' })
  }
  for (const [dest, { source, isHandedDown }] of levels.at(-1)!.resolver?.winners ?? []) {
    if (isHandedDown) sources.set(dest, source)
  }
  // The last subcommand may have been parsed by argrex 0.2, which keeps them here.
  const { supply } = levels.at(-1) as { supply?: { origins: Map<string, Source> } }
  for (const [dest, source] of supply?.origins ?? []) sources.set(dest, source)
  sources.delete(SUPPRESS)
  return sources
}
