// Describes a tool in its own terms, so that two versions of it can be compared. Nothing in an outline depends on the
// machine or on a line number.

import { createHash } from 'node:crypto'
import { repr } from '../../internal'
import type { CapturedTool, Part } from '../capture/captured'
import { stepsIn, textOfStep } from '../capture/steps'
import {
  commandsIn,
  type ArgumentModel,
  type CommandModel,
  type Finding,
  type ParserModel,
  type Value,
} from '../model'
import type { Obj } from '../python/syntax'
import type { Written } from '../write/module'
import type { Base } from './base'

export type Outline = Pick<Base, 'definitions' | 'functions' | 'parts' | 'findings'>
type OutlineFields = Record<string, string | undefined>

export const ROOT = 'the parser'
export const COMMAND = 'the command '

export function outlineOf(tool: CapturedTool, written: Written): Outline {
  const definitions = definitionsIn(tool, tool.parser, []).map(([name, fields]) => [
    name,
    Object.fromEntries(Object.entries(fields).filter(([, text]) => text !== undefined)),
  ])
  return {
    definitions: Object.fromEntries(definitions),
    functions: digestsOf(tool, written),
    parts: partsOf(tool).map(({ label }) => label),
    findings: findingsOf(tool, written).map(labelOf),
  }
}

/**
 * What the tool does beside its parser: the steps of `parse`, and the parts that have only a TODO. A step has the same
 * label whether it is translated or not, since that may change with a release of argrex.
 */
export function partsOf(tool: CapturedTool): { part: Part; label: string }[] {
  const steps = stepsIn(tool.steps).filter(({ kind }) => kind !== 'branch' && kind !== 'leave')
  return [
    ...steps.map((step) => {
      const label = textOfStep(step)
      const translated: Part = { kind: 'refusal', place: step.place, text: label, fields: [] }
      return { part: tool.parts.find((part) => part.step === step.id) ?? translated, label }
    }),
    ...tool.parts
      .filter((part) => !steps.some(({ id }) => id === part.step))
      .map((part) => ({ part, label: labelOf(part) })),
  ]
}

export function findingsOf(tool: CapturedTool, written: Written): Finding[] {
  return [...tool.findings, ...written.findings].filter(({ kind }) => kind !== 'dialect')
}

/** Its text without the line numbers, and without advice that repeats how the porter was called. */
export function labelOf(item: Part | Finding): string {
  const text = item.text.split('; port it with')[0].replace(/(?<=\.py):\d+/g, '')
  return 'where' in item ? `${item.where}: ${text}` : text
}

function definitionsIn(
  tool: CapturedTool,
  parser: ParserModel,
  path: string[],
  command?: CommandModel,
): [string, OutlineFields][] {
  const own = parser.arguments.map((argument, index): [string, OutlineFields] => [
    [...path, nameOf(argument)].join(' '),
    { ...fieldsOfArgument(tool, argument), ...groupsOf(parser, index) },
  ])
  return [
    [path.length ? COMMAND + path.join(' ') : ROOT, fieldsOfParser(tool, parser, command)],
    ...own,
    ...commandsIn(parser).flatMap((each) => definitionsIn(tool, each.parser, [...path, each.name], each)),
  ]
}

/** The first long flag, since a short one is often added later. */
function nameOf({ flags, dest, kind }: ArgumentModel): string {
  return flags.find((flag) => flag.length > 2) ?? flags[0] ?? (kind === 'parsers' ? 'the subcommands' : dest)
}

function fieldsOfParser(
  tool: CapturedTool,
  parser: ParserModel,
  command: CommandModel | undefined,
): OutlineFields {
  const { classes, layout, custom } = parser.formatter
  const values: Record<string, Value | undefined> = {
    ...parser.settings,
    ...layout,
    ...Object.fromEntries(parser.defaults.map(([name, value]) => [`default ${name}`, value])),
    aliases: command?.aliases.length ? command.aliases : undefined,
    help: command?.help,
    deprecated: command?.deprecated || undefined,
    auto_env_var_prefix: parser.envPrefix,
    ...parser.config,
  }
  const positionals = parser.arguments.filter(({ flags }) => !flags.length).map(nameOf)
  return {
    ...shownFields(tool, values, parser),
    formatter_class: custom?.name ?? (classes.join(' and ') || undefined),
    positionals: positionals.length > 1 ? positionals.join(' ') : undefined,
    method: command ? undefined : tool.method,
  }
}

function fieldsOfArgument(tool: CapturedTool, argument: ArgumentModel): OutlineFields {
  const { flags, dest, kind, stub, type, fields, required, env } = argument
  const values = {
    dest,
    ...fields,
    deprecated: fields.deprecated || null,
    required: required || null,
    env_var: env,
  }
  return {
    flags: flags.join(' ') || undefined,
    action: stub === undefined ? kind : tool.stubs[stub].name,
    type: type ? nameOfType(tool, type) : undefined,
    ...shownFields(tool, values, argument),
  }
}

function nameOfType(tool: CapturedTool, type: NonNullable<ArgumentModel['type']>): string {
  if ('name' in type) return type.name
  if ('helper' in type) return type.helper
  if ('file' in type)
    return `FileType(${[type.file, type.encoding ?? []]
      .flat()
      .map((each) => repr(each))
      .join(', ')})`
  if ('enum' in type) return `${type.enum}(${type.values.join(', ')})`
  const { name, bound } = tool.stubs[type.stub]
  return bound.length ? `${name}(${bound.join(', ')})` : name
}

function groupsOf(parser: ParserModel, index: number): OutlineFields {
  const group = parser.groups.find(({ members, role }) => !role && members.includes(index))
  const exclusive = parser.exclusive.find(({ members }) => members.includes(index))
  const rivals = exclusive?.members.map((member) => nameOf(parser.arguments[member])).join(' | ')
  return {
    group: group && repr(group.title),
    'exclusive group': exclusive && (exclusive.required ? `(${rivals})` : `[${rivals}]`),
  }
}

/** A field that comes from the machine is shown as its Python, since its value here says nothing about the tool. */
function shownFields(
  tool: CapturedTool,
  values: Record<string, Value | undefined>,
  { computed, remarks }: Pick<ParserModel, 'computed' | 'remarks'>,
): OutlineFields {
  const shown = Object.entries(values).map(([name, value]) => {
    const index = computed[`the ${name}`]
    const origin =
      index === undefined
        ? remarks.find((text) => text.startsWith(`the ${name} `))
        : tool.computed[index].todo
    if (origin !== undefined) return [name, /`(.+)`/s.exec(origin)?.[1] ?? 'a value of the machine']
    return [name, value == null ? undefined : show(tool, value)]
  })
  return Object.fromEntries(shown)
}

function show(tool: CapturedTool, value: Value): string {
  const all = (items: Value[]): string[] => items.map((item) => show(tool, item))
  if (value === null || typeof value !== 'object') return repr(value)
  if (Array.isArray(value)) return `[${all(value).join(', ')}]`
  if ('bigint' in value) return value.bigint
  if ('float' in value) return repr(Number(value.float))
  if ('range' in value) return `range(${value.range.slice(0, value.range[2] === 1 ? 2 : 3).join(', ')})`
  if ('set' in value) return `{${all(value.set).sort().join(', ')}}`
  if ('dict' in value) return `{${value.dict.map((pair) => all(pair).join(': ')).join(', ')}}`
  if ('regex' in value) return `re.compile(${repr(value.regex)})`
  return 'stub' in value ? tool.stubs[value.stub].name : Object.values<string>(value)[0]
}

function digestsOf(tool: CapturedTool, { stubs, translated }: Written): Record<string, string> {
  const digests = [...stubs, ...translated].flatMap(({ name, place }) => {
    const source = [...tool.stubs, ...tool.codes].find((each) => each.place === place && each.source)?.source
    if (!source) return []
    // A comment or an empty line changes nothing that a port does.
    const code = source.split(/\r?\n/).filter((line) => !/^\s*(#|$)/.test(line))
    const names = tool.codes.find((each) => each.place === place)?.names ?? {}
    const constants = Object.entries(names).flatMap(([label, value]) => {
      const text = constantText(value)
      return text === undefined ? [] : `${label}=${text}`
    })
    return [
      [
        name,
        createHash('sha256')
          .update([...code, ...constants.sort()].join('\n'))
          .digest('hex')
          .slice(0, 16),
      ],
    ]
  })
  return Object.fromEntries(digests)
}

/** Undefined for anything but plain data. A path is left out too, since it often belongs to the machine. */
function constantText(value: Obj): string | undefined {
  const all = (items: Obj[]): string[] => items.map((item) => constantText(item) ?? '')
  if (value.kind === 'none') return 'None'
  if (value.kind === 'regex') return JSON.stringify([value.source, value.flags])
  if (value.kind === 'dict') return `{${all(value.entries.flat())}}`
  if (value.kind === 'range') return `range(${all(value.bounds)})`
  if ('items' in value) return `[${value.kind === 'set' ? all(value.items).sort() : all(value.items)}]`
  return 'value' in value && value.kind !== 'path' && value.kind !== 'member'
    ? JSON.stringify(value.value)
    : undefined
}
