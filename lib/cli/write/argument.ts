// Writes one call of `arg`, with only the options that differ from what argrex would assume.

import { nodeEncoding } from '../../actions/file-options'
import { SUPPRESS } from '../../nargs'
import type { ArgumentModel, Field, Kind, ParserModel, TypeModel, Value } from '../model'
import { commentLines, join, type Code } from './layout'
import { literal, object, prose, quote, type Property } from './literals'
import type { Scope } from './scope'

import { envOf } from './settings'

type Setting = Field | 'required' | 'type'

const ORDER: Setting[] = [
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
const FOR_EXITS: Setting[] = ['default', 'help', 'deprecated']
const FOR_FLAGS: Setting[] = [...FOR_EXITS, 'required']
const FOR_CONSTANTS: Setting[] = [...FOR_FLAGS, 'const', 'metavar']

/** For the actions that take no value: what their constructors accept, and what they set by themselves. */
const FLAGS: Partial<Record<Kind, { accepts: Setting[]; usual?: Partial<Record<Setting, Value>> }>> = {
  store_true: { accepts: FOR_FLAGS, usual: { const: true, default: false } },
  store_false: { accepts: FOR_FLAGS, usual: { const: false, default: true } },
  store_const: { accepts: FOR_CONSTANTS },
  append_const: { accepts: FOR_CONSTANTS },
  count: { accepts: FOR_FLAGS },
  boolean: { accepts: FOR_FLAGS },
  help: { accepts: FOR_EXITS, usual: { default: SUPPRESS } },
  version: {
    accepts: [...FOR_EXITS, 'version'],
    usual: { default: SUPPRESS, help: "show program's version number and exit" },
  },
}

export interface WrittenArgument {
  call: Code
  /** What the tool changed afterwards, and the constructor would refuse. */
  changes: Property[]
}

export function nameOf({ flags, dest }: ArgumentModel): string {
  return flags[0] ?? dest
}

export function remarkLines(remarks: string[]): Code[] {
  return commentLines(remarks.map((remark) => `TODO: ${remark}`))
}

export function writeArgument(
  parser: ParserModel,
  index: number,
  isExclusive: boolean,
  scope: Scope,
): WrittenArgument {
  const argument = parser.arguments[index]
  const { kind, flags, dest, fields, type } = argument
  const names =
    kind === 'boolean' ? flags.filter((flag, index) => flag !== `--no-${flags[index - 1]?.slice(2)}`) : flags
  const isOption = flags.length > 0
  const flag = FLAGS[kind]
  const usual: Partial<Record<Setting, Value>> = {
    nargs: flag ? 0 : null,
    deprecated: false,
    required: !isOption && !['?', '*', '...', SUPPRESS].includes(fields.nargs as string),
    ...flag?.usual,
  }
  const isAccepted = (setting: Setting): boolean => {
    if (setting === 'required') return isOption && !isExclusive && (flag?.accepts.includes(setting) ?? true)
    if (setting === 'nargs' && fields.nargs === 0) return isOption && kind === 'custom'
    if (setting === 'const' && !flag && kind !== 'custom') return fields.nargs === '?'
    return flag?.accepts.includes(setting) ?? true
  }

  const options: Property[] = []
  const changes: Property[] = []
  if (isOption && dest !== usualDest(names, String(parser.settings.prefix_chars ?? '-')))
    options.push(['dest', [literal(dest, scope)]])
  if (kind === 'custom') options.push(['action', [scope.stub(argument.stub!)]])
  else if (kind === 'boolean') options.push(['action', scope.imported('BooleanOptionalAction')])
  else if (kind !== 'store') options.push(['action', quote(kind)])
  for (const setting of ORDER) {
    const value = setting === 'type' ? type : setting === 'required' ? argument.required : fields[setting]
    // Without a default of its own, it would take the parser's.
    const isOverruled = setting === 'default' && parser.defaults.some(([name]) => name === dest)
    if (value === (usual[setting] ?? null) && !isOverruled) continue
    const code = setting === 'type' ? [writeType(type!, scope)] : writeField(setting, value as Value, scope)
    // These put their own value in the place of a missing one.
    const isReplaced = value === null && usual[setting] != null && (kind === 'help' || kind === 'version')
    const list = isAccepted(setting) && !isReplaced ? options : changes
    list.push([setting, code])
  }
  const env = envOf(argument, parser)
  if (env !== undefined) options.push(['env', literal(env, scope)])

  const words = isOption ? names.map(quote) : [literal(dest, scope)]
  const call = ['.arg(', join([...words, ...(options.length ? [object(options)] : [])], ', '), ')']
  return { call: [remarkLines(argument.remarks), call], changes }
}

function writeField(setting: Setting, value: Value, scope: Scope): Code {
  if (setting === 'help' || setting === 'version') return prose(value, scope)
  if (setting === 'nargs' && (value === '...' || value === 'A...'))
    return scope.imported(value === '...' ? 'REMAINDER' : 'PARSER')
  return [literal(value, scope)]
}

function writeType(type: TypeModel, scope: Scope): Code {
  if ('name' in type) return quote(type.name)
  if ('helper' in type) return scope.helper(type.helper)
  if ('enum' in type) return scope.enumType(type.enum, type.values)
  if ('stub' in type) return scope.stub(type.stub)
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

function usualDest(flags: string[], prefixes: string): string {
  const letters = [...(flags.find((flag) => flag.length > 1 && prefixes.includes(flag[1])) ?? flags[0])]
  while (letters.length && prefixes.includes(letters[0])) letters.shift()
  return letters.join('').replaceAll('-', '_')
}
