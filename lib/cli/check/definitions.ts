// Compares what no line can show, because the code that would show it does not run: whether a function is there at all,
// the choices beside it, a file's mode, and which function stands where.

import { isDeepStrictEqual } from 'node:util'
import { exportedName, FileType, NOTES, repr, variableOf } from '../../internal'
import type { Action, ArgumentParser } from '../../index'
import type { Tool } from '../model'
import { canonical } from './outcome'
import { ownTypeOf, pairArguments, pairCommands, typeFunctionOf, type ArgumentPair } from './pairs'
import type { Difference } from './verdict'

type Mismatch = [python: string, port: string]

/** A difference that holds unless the type or the action of the argument with this ID runs on both sides. */
export interface Suspicion extends Difference {
  unless?: { id: number; role: 'types' | 'actions' }
}

/** `fresh` is the port as it would be written now, which stands for the tool. */
export function compareDefinitions(tool: Tool, fresh: ArgumentParser, port: ArgumentParser): Suspicion[] {
  const expected = pairArguments(tool.parser, fresh)
  const functions = functionPairs(tool, fresh, port)
  const names = new Set(functions.map(({ theirs }) => theirs))
  const swapped = functions.filter(({ theirs, ours }) => ours !== theirs && names.has(ours))
  return [
    ...pairArguments(tool.parser, port).flatMap((pair, index) => compareArgument(expected[index], pair)),
    ...swapped.map(({ words, role, theirs, ours }) =>
      difference(words, [`${role} ${theirs}`, `${role} ${ours}`]),
    ),
  ]
}

const wordsOf = ({ path, argument }: ArgumentPair): string[] => [
  ...path,
  argument.flags.at(-1) ?? argument.dest,
]

function difference(
  words: string[],
  [python, port]: Mismatch,
  kind: Difference['kind'] = 'definition',
): Difference {
  return { kind, asked: { words }, python, port }
}

function compareArgument(expected: ArgumentPair, pair: ArgumentPair): Suspicion[] {
  const { argument, parser, action } = pair
  const words = wordsOf(pair)
  if (!parser || !expected.action) return []
  if (!action) return [difference(words, ['has this argument', 'lacks it'])]
  const found: Suspicion[] = []
  const add = (mismatch: Mismatch, role?: 'types' | 'actions'): number =>
    found.push({ ...difference(words, mismatch), unless: role && { id: argument.id, role } })

  const variable = variableOf(parser, action)
  if (argument.env && !action[NOTES]?.exits && variable !== argument.env)
    found.push(difference(words, [`reads ${argument.env}`, `reads ${variable ?? 'no variable'}`], 'variable'))
  if (argument.kind === 'help' && !action[NOTES]?.exits && !isCustom(action)) add(['prints help', 'does not'])
  if (argument.kind === 'custom' && !isCustom(action))
    add([`has the action ${expected.action.constructor.name}`, 'has a built-in one'], 'actions')

  const [theirs, ours] = [expected, pair].map((side) => ownTypeOf(side.parser!, side.action!))
  const types: Mismatch = [describeType(expected.action), describeType(action)]
  if (theirs instanceof FileType || ours instanceof FileType) {
    if (new Set(types.map((text) => text.toLowerCase().replace(/[-_]/g, ''))).size > 1) add(types)
  } else if (typeFunctionOf(argument) !== undefined && !ours) add(types, 'types')

  const choices = [expected.action, action].map((each) => each._list_choices())
  if (
    !argument.commands &&
    !isDeepStrictEqual(...(choices.map((each) => each && canonical(new Set(each))) as [unknown, unknown]))
  )
    add(describeChoices(choices[0], choices[1]))
  if (
    argument.kind === 'custom' &&
    !isDeepStrictEqual(canonical(expected.action.const), canonical(action.const))
  )
    add([`has the const ${repr(expected.action.const)}`, `has the const ${repr(action.const)}`], 'actions')
  return found
}

const isCustom = (action: Action): boolean =>
  !exportedName(Object.getPrototypeOf(action)) || Object.hasOwn(action, 'call')

function describeType({ type }: Action): string {
  if (type == null) return 'has no type'
  return `has the type ${typeof type === 'string' ? repr(type) : (type as { name?: string }).name || 'of a function'}`
}

function describeChoices(theirs: unknown[] | undefined, ours: unknown[] | undefined): Mismatch {
  const only = (left: unknown[] | undefined, right: unknown[] = []): string => {
    if (!left) return 'has no choices'
    const others = new Set(right.map((each) => repr(each)))
    const own = left.filter((each) => !others.has(repr(each)))
    return `has ${left.length} choices${own.length ? `, with ${repr(own.slice(0, 5))}` : ''}`
  }
  return [only(theirs, ours), only(ours, theirs)]
}

/** The names of the port's functions that are values of the result, as `set_defaults(run=build)` makes one. */
export function handlersIn(tool: Tool, fresh: ArgumentParser, port: ArgumentParser): string[] {
  const handlers = functionPairs(tool, fresh, port).filter(({ isCalled }) => !isCalled)
  return [...new Set(handlers.map(({ theirs, ours }) => ours || theirs))]
}

interface FunctionPair {
  /** Whether a parse calls it. */
  isCalled: boolean
  words: string[]
  role: string
  theirs: string
  ours: string
}

/** A function may be renamed by hand, but not to the name of another one. */
function functionPairs(tool: Tool, fresh: ArgumentParser, port: ArgumentParser): FunctionPair[] {
  const pairs: FunctionPair[] = []
  const add = (words: string[], role: string, theirs: unknown, ours: unknown, isCalled = false): void => {
    if (typeof theirs === 'function' && typeof ours === 'function' && theirs.name)
      pairs.push({ isCalled, words, role, theirs: theirs.name, ours: ours.name })
  }
  const commands = pairCommands(tool.parser, port)
  pairCommands(tool.parser, fresh).forEach(({ path, parser }, index) => {
    for (const [name, value] of Object.entries(parser?._defaults ?? {}))
      add(path, `sets ${name} to`, value, commands[index].parser?._defaults[name])
  })
  const edited = pairArguments(tool.parser, port)
  pairArguments(tool.parser, fresh).forEach((pair, index) => {
    const [theirs, ours] = [pair.action, edited[index].action]
    if (!theirs || !ours) return
    if (typeFunctionOf(pair.argument) !== undefined)
      add(wordsOf(pair), 'has the type', theirs.type, ours.type, true)
    if (pair.argument.kind === 'custom')
      add(wordsOf(pair), 'has the action', theirs.constructor, ours.constructor, true)
    add(wordsOf(pair), 'has the const', theirs.const, ours.const)
    add(wordsOf(pair), 'has the default', theirs.default, ours.default)
  })
  return pairs
}
