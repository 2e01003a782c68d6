// Writes the options of a parser's constructor.

import { SUPPRESS } from '../../internal'
import { commandsIn, type ArgumentModel, type ParserModel } from '../model'
import { object, quote, type Property } from '../print/literals'
import { writeFormatter } from './formatter'
import { literal, prose } from './literals'
import type { Scope } from './scope'

const TEXTS = ['usage', 'description', 'epilog']

export function writeSettings(parser: ParserModel, addsHelp: boolean, scope: Scope): Property[] {
  const texts = TEXTS.filter((name) => parser.computed[`the ${name}`] !== undefined).map((name) => [
    name,
    null,
  ])
  const settings: ParserModel['settings'] = {
    ...parser.settings,
    ...Object.fromEntries(texts),
    ...parser.settings,
  }
  if (settings.suggest_on_error === scope.entry.endsWith('python3.15')) delete settings.suggest_on_error
  const properties = Object.entries(settings).map(([name, value]): Property => [
    name,
    scope.computed(parser.computed, name) ?? (TEXTS.includes(name) ? prose : literal)(value, scope),
  ])
  const formatter = writeFormatter(parser.formatter, scope)
  const prefix = prefixOf(parser)
  if (formatter) properties.push(['formatter_class', formatter])
  if (!addsHelp) properties.push(['add_help', 'false'])
  if (prefix !== undefined) properties.push(['env_prefix', quote(prefix)])
  if (parser.config) {
    const options = Object.entries(parser.config).map(([name, value]): Property => [
      name,
      literal(value, scope),
    ])
    properties.push(['config', [scope.imported('config_files'), '(', object(options), ')']])
  }
  return properties
}

/** ConfigArgParse's prefix stops at a subcommand and argrex's does not, so above one each variable is named. */
function prefixOf(parser: ParserModel): string | undefined {
  return parser.envPrefix === null || commandsIn(parser).length
    ? undefined
    : parser.envPrefix.toUpperCase().replaceAll('-', '_')
}

/** The `env` option, unless the prefix gives the same. */
export function envOf(
  { env, flags, fields, kind }: ArgumentModel,
  parser: ParserModel,
): string | false | undefined {
  if (kind === 'help' || kind === 'version') return undefined
  const prefix = prefixOf(parser)
  const long =
    fields.help === SUPPRESS ? undefined : flags.find((flag) => flag.length > 2 && flag[0] === flag[1])
  if (prefix === undefined || long === undefined) return env ?? undefined
  return env === prefix + long.slice(2).toUpperCase().replace(/\W/g, '_') ? undefined : (env ?? false)
}
