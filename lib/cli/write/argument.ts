// Writes one call of `arg`, with only the options that differ from what argrex would assume.

import { ArgumentParser, BooleanOptionalAction, KEYWORDS, nodeEncoding, SUPPRESS } from '../../internal'
import type { Action } from '../../index'
import type { ArgumentModel, ArgumentField, ActionKind, ParserModel, TypeModel, Value } from '../model'
import { join, type Code } from '../print/layout'
import { object, quote, type Property } from '../print/literals'
import { literal, prose } from './literals'
import type { Scope } from './scope'

import { envOf } from './settings'

type ArgumentSetting = ArgumentField | 'required' | 'type'

const ORDER: ArgumentSetting[] = [
  'nargs',
  'const',
  'type',
  'choices',
  'default',
  'required',
  'metavar',
  'version',
  'deprecated',
  'help',
]

/** What a built-in action's constructor accepts, and the action that it makes when it is given nothing. */
function builtIn(kind: ActionKind): { accepts: readonly string[]; blank: Action } {
  const Class = (
    kind === 'boolean' ? BooleanOptionalAction : new ArgumentParser()._registry_get('action', kind)
  ) as typeof Action
  return { accepts: Class[KEYWORDS], blank: new Class({ option_strings: [], dest: '' }) }
}

export interface WrittenArgument {
  call: Code
  /** What the tool changed afterwards, and the constructor would refuse. */
  changes: Property[]
}

export function nameOf({ flags, dest }: ArgumentModel): string {
  return flags[0] ?? dest
}

export function writeArgument(
  parser: ParserModel,
  index: number,
  isExclusive: boolean,
  scope: Scope,
): WrittenArgument {
  const argument = parser.arguments[index]
  const { kind, flags, dest, fields, type } = argument
  const base = kind === 'custom' ? argument.base : kind
  const names =
    base === 'boolean' ? flags.filter((flag, index) => !isOpposite(flag, flags[index - 1])) : flags
  const isOption = flags.length > 0
  const { accepts, blank } = builtIn(base ?? 'store')
  const usualOf = (setting: ArgumentSetting): unknown =>
    setting === 'required'
      ? !isOption && !['?', '*', '...', SUPPRESS].includes(fields.nargs as string)
      : ((blank as Partial<Record<ArgumentSetting, unknown>>)[setting] ?? null)
  const isAccepted = (setting: ArgumentSetting): boolean => {
    if (setting === 'required' && (!isOption || isExclusive)) return false
    if (setting === 'nargs' && fields.nargs === 0) return isOption && !base
    if (setting === 'const' && base && blank.nargs !== 0) return fields.nargs === '?'
    return accepts.includes(setting)
  }

  const options: Property[] = []
  const changes: Property[] = []
  if (isOption && !isUsualDest(dest, names, parser, scope)) options.push(['dest', [literal(dest, scope)]])
  if (kind === 'custom') options.push(['action', [scope.own(argument.stub!)]])
  else if (kind === 'boolean') options.push(['action', scope.imported('BooleanOptionalAction')])
  else if (kind !== 'store') options.push(['action', quote(kind)])
  if (kind === 'custom')
    options.push(
      ...scope.translation.keywordsOf(argument).map(([name, code]): Property => [name, scope.link(code)]),
    )
  for (const setting of ORDER) {
    const value =
      setting === 'type'
        ? type
        : setting === 'required'
          ? argument.required
          : setting === 'help'
            ? helpOf(argument, scope)
            : fields[setting]
    const computed = scope.computed(argument.computed, setting)
    // Without a default of its own, it would take the parser's.
    const isOverruled = setting === 'default' && parser.defaults.some(([name]) => name === dest)
    const isSpelledOut = isOverruled || (setting === 'default' && needsDefault(argument, scope))
    if (value === usualOf(setting) && !isSpelledOut && !computed) continue
    const code =
      computed ?? (setting === 'type' ? writeType(type!, scope) : writeField(setting, value as Value, scope))
    // These put their own value in the place of a missing one.
    const isReplaced = value === null && usualOf(setting) !== null && (base === 'help' || base === 'version')
    const list = isAccepted(setting) && !isReplaced ? options : changes
    list.push([setting, setting === 'type' || computed ? [code] : code])
  }
  const env = envOf(argument, parser)
  if (env !== undefined) options.push(['env', literal(env, scope)])

  const words = isOption ? names.map(quote) : [literal(dest, scope)]
  const call = ['.arg(', join([...words, ...(options.length ? [object(options)] : [])], ', '), ')']
  return { call: [scope.todos(argument), call], changes }
}

/** Up to Python 3.11 an error lists a `'*'` positional as required, unless its definition gave some default. */
function needsDefault({ flags, fields, namesDefault }: ArgumentModel, { entry }: Scope): boolean {
  return namesDefault && !flags.length && fields.nargs === '*' && /python3\.(8|9|10|11)$/.test(entry)
}

function writeField(setting: ArgumentSetting, value: Value, scope: Scope): Code {
  if (setting === 'help' || setting === 'version') return prose(value, scope)
  if (setting === 'nargs' && (value === '...' || value === 'A...'))
    return scope.imported(value === '...' ? 'REMAINDER' : 'PARSER')
  return [literal(value, scope)]
}

function writeType(type: TypeModel, scope: Scope): Code {
  if ('name' in type) return quote(type.name)
  if ('helper' in type) return scope.helper(type.helper)
  if ('enum' in type) return scope.enumType(type.enum, type.values)
  if ('stub' in type) return scope.own(type.stub)
  // Python reads text unless the mode says otherwise, and Node reads bytes unless it is given an encoding.
  const encoding = type.encoding ?? (/^r[^b]*$/.test(type.file) ? 'utf8' : null)
  const words = [type.file, ...(encoding && hasEncoding(encoding) ? [encoding] : [])]
  return `new ${scope.imported('FileType')}(${words.map(quote).join(', ')})`
}

export function hasEncoding(encoding: string): boolean {
  try {
    return !!nodeEncoding(encoding)
  } catch {
    return false
  }
}

/** In Python 3.9 and 3.10 a `BooleanOptionalAction` adds its default to its help, and so it does in their flavours. */
function helpOf({ kind, base, fields }: ArgumentModel, { entry }: Scope): Value {
  const isAdded =
    (base ?? kind) === 'boolean' && /python3\.(9|10)$/.test(entry) && typeof fields.help === 'string'
  return isAdded ? String(fields.help).replace(/ \(default: %\(default\)s\)$/, '') : fields.help
}

/** Whether `BooleanOptionalAction` adds this flag beside the one before it. */
function isOpposite(flag: string, before: string | undefined): boolean {
  return flag === before?.replace(/^(.)\1?/, (prefix) => (prefix.length > 1 ? `${prefix}no-` : `${prefix}no`))
}

/** Python 3.15 takes the dest from a long name with one dash too, so there such an option names its own. */
function isUsualDest(dest: string, flags: string[], { settings }: ParserModel, { entry }: Scope): boolean {
  if (entry.endsWith('python3.15') && flags.some((flag) => flag.length > 2 && flag[0] !== flag[1]))
    return false
  const probe = new ArgumentParser({ prefix_chars: String(settings.prefix_chars ?? '-'), add_help: false })
  try {
    return probe.add_argument(...(flags as [string])).dest === dest
  } catch {
    return false // Flags such as `--` give no dest.
  }
}
