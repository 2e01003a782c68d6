// Says where each value of a result came from, by reading the parse that made it.

import {
  Action,
  adviseOneOf,
  describeSource,
  flavourOf,
  formatTable,
  isPublicChoice,
  isSecret,
  MASK,
  offscreenFormatter,
  releaseWords,
  repr,
  results,
  sourcesKeptByOlder,
  SUPPRESS,
} from '../internal'
import type { ArgumentParser } from '../argument-parser'
import type { Source } from '../errors'
import type { Parse } from '../parse/parse'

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

/** A table of each value and its source, for a `--show-config`. Secrets are masked. */
export function format_sources(args: object): string {
  const sources = sourcesOf('format_sources', args)
  const levels = levelsOf('format_sources', args)
  const actions = levels.flatMap(({ parser }) => parser._actions)
  const secrets = new Set(actions.filter(isSecret).map(({ dest }) => dest))
  const owners = new Map(actions.map((action) => [action.dest, action]))
  const show = printerOf(levels[0].parser)

  const fields = Object.entries(args)
  const texts = fields.map(([dest, value]) => show(value, owners.get(dest)))
  // A value may hold another argument's secret, as where a line of an INI file is indented by mistake.
  const strings = fields.flatMap(([, value]) => value).filter((value) => typeof value === 'string')
  const masked = releaseWords(levels[0].context, texts, strings)
  const rows = fields.map(([dest, value], index) => {
    const source = sources.get(dest) ?? DEFAULT
    const owner = owners.get(dest)
    const isDefined = (): boolean =>
      source.kind === 'default' ||
      !value ||
      value === true ||
      (!!owner && [value].flat().every((item) => isPublicChoice(owner, item)))
    const text = masked[index] === texts[index] || isDefined() ? texts[index] : masked[index]
    return [dest, secrets.has(dest) && value != null ? MASK : text, describeSource(source)]
  })
  return `${formatTable([['name', 'value', 'source'], ...rows]).replace(/^ {2}/gm, '')}\n`
}

/** Values are spelled as Python does, but in argrex/tool as its help does. A file is shown by its name. */
function printerOf(parser: ArgumentParser): (value: unknown, action: Action | undefined) => string {
  const formatter = flavourOf(parser).name === 'tool' ? offscreenFormatter(parser) : undefined
  return (value, action) => {
    const { path, pipe } = Object(value) as { path?: unknown; pipe?: unknown }
    if (typeof pipe === 'function') return repr(path ?? '-')
    if (formatter)
      return formatter._format_value(value, action ?? new Action({ option_strings: [], dest: '' }), 'r')
    return repr(value, action?.type === 'float')
  }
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
  for (const [dest, source] of sourcesKeptByOlder(levels.at(-1)!) ?? []) sources.set(dest, source)
  sources.delete(SUPPRESS)
  return sources
}
