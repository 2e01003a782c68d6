// `to_argv`: the inverse of a parse. It checks its input, and refuses at once what no argument could give.

import {
  adviseOneOf,
  checkKeywords,
  commandsOf,
  getAttribute,
  isPlainObject,
  repr,
  silently,
  STATE,
  SUPPRESS,
} from '../internal'
import type { ArgumentParser, Namespace } from '../index'
import type { Parsed } from '../typing/result'
import { Field, listWriters } from './fields'
import { Judge } from './judge'
import { findRoute, type RouteStep } from './route'
import { Search } from './search'
import type { Format } from './spell'

/** Some of a result's fields. A list may be read-only, and of any length, as `map` and `filter` leave it. */
export type ArgvValues<Result = Namespace> = Result extends unknown
  ? { readonly [Dest in keyof Result]?: Readable<Result[Dest]> }
  : never

type Readable<Value> = Value extends readonly (infer Each)[] ? readonly AnyLength<Each>[] : Value
type AnyLength<Value> = Value extends readonly (infer Each)[] ? readonly Each[] : Value
type AnyDestOf<Result> = Result extends unknown ? keyof Result : never
type FieldOf<Result, Dest> = Result extends unknown
  ? Dest extends keyof Result
    ? Result[Dest]
    : never
  : never
type ItemOfList<Value> = Value extends readonly (infer Each)[] ? Each : Exclude<Value, undefined>

type Texts = string | readonly (string | readonly string[])[]
/** Any function whose parameter is annotated, since a type may itself make a list. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- a second signature would spoil the inference of the first
type Annotated = Function
type FormatOf<Value> = ((value: ItemOfList<ItemOfList<Value>>) => Texts) | Annotated

/** `Result` is the parser's, as `Infer<typeof parser>` gives it. */
export interface ArgvOptions<Result = Namespace> {
  /** The subcommands to name, from the outermost. Otherwise they come from their dests, or from the parse that made `values`. */
  command?: readonly string[]
  /** Write every field that can be written, even at its default. */
  defaults?: boolean
  /** For a dest, the text that its `type` reads as a value, or what its custom action takes to give the field. */
  format?: { readonly [Dest in AnyDestOf<Result>]?: FormatOf<FieldOf<Result, Dest>> }
  /** Fields to leave off the line, whatever they hold: a secret that a variable gives, or one that a hook has added. */
  omit?: readonly string[]
  /** Write `***` for each secret value, for a log. */
  redact?: boolean
}

/**
 * The arguments that `parser.parse_args` reads back as `values`, in which a missing field means its default.
 * Throws a `TypeError` that names the field if no command line gives it.
 */
export function to_argv<Facts>(
  parser: ArgumentParser<Facts>,
  values: NoInfer<ArgvValues<Parsed<Facts>>>,
  options?: NoInfer<ArgvOptions<Parsed<Facts>>>,
): string[]
export function to_argv(parser: ArgumentParser, values: object, options: ArgvOptions = {}): string[] {
  checkInput(parser, values, options)
  const formats = (options.format ?? {}) as Record<string, Format>
  const omitted = new Set(options.omit)
  const route = findRoute(parser, values, options.command)
  const judge = new Judge(route)
  const tokens = silently(() => {
    const defaults = judge.defaults()
    const writers = listWriters(route, formats)
    const known = new Set([...writers.keys(), ...Object.keys(defaults)])
    checkKnown(values, new Set([...known, ...omitted]), route)
    // Where there are subcommands, a format may be meant for one that this line does not name.
    if (!commandsOf(parser)) checkKeywords('to_argv: format', formats, [...known])
    const fields = [...known]
      .filter((dest) => !omitted.has(dest))
      .map((dest) => new Field(dest, writers.get(dest) ?? [], values, defaults, !!options.defaults))
    return new Search(judge, fields).run()
  })
  return tokens.map(({ text, redacted }) => (options.redact ? redacted : text))
}

function checkInput(parser: ArgumentParser, values: unknown, options: ArgvOptions): void {
  if (!parser?.[STATE] || !parser._get_positional_actions)
    throw new TypeError('to_argv: pass a parser, and then its values')
  if (typeof values !== 'object' || !values || Array.isArray(values))
    throw new TypeError('to_argv: pass the values as an object, such as a result of parse_args')
  if (!isPlainObject(options)) throw new TypeError('to_argv: pass the options as an object')
  checkKeywords('to_argv', options, ['command', 'defaults', 'format', 'omit', 'redact'])
  const { command = [], omit = [], format = {} } = options as ArgvOptions
  for (const [keyword, names] of Object.entries({ command, omit })) {
    if (!Array.isArray(names) || names.some((name) => typeof name !== 'string'))
      throw new TypeError(`to_argv: ${keyword} must be an array of names, not ${repr(names)}`)
  }
  if (
    !isPlainObject(format) ||
    Object.values(format).some((each) => each !== undefined && typeof each !== 'function')
  )
    throw new TypeError('to_argv: format must hold a function for each dest')
}

function checkKnown(values: object, known: Set<string>, route: RouteStep[]): void {
  const unknown = Object.keys(values).find(
    (dest) => !known.has(dest) && getAttribute(values, dest) !== undefined,
  )
  if (unknown === undefined) return
  const dests = [...known].filter((dest) => dest !== SUPPRESS)
  const [{ parser: first }, { parser: last }] = [route[0], route.at(-1)!]
  let advice = dests.length ? adviseOneOf(unknown, dests) : 'leave it out with the option omit'
  if (commandsOf(last)) advice = "if it is a subcommand's, name that with the option command"
  if (first[STATE].parent) advice = 'pass the outermost parser, not that of a subcommand'
  throw new TypeError(`to_argv: no argument of ${last.prog} gives the field ${repr(unknown)}; ${advice}`)
}
