// Makes command lines for a parser, good and bad: first some for each rule of each argument, then mixtures.

import { arityOf, commandsOf, NOTES } from '../../internal'
import type { Action, ArgumentParser } from '../../index'
import { plainSamples, type Samples } from './samples'

const MOST_RIVALS = 6
const MOST_VALUES = 24

/** A command, with the words that lead to it. */
export interface Place {
  parser: ArgumentParser
  lead: string[]
  /** The commands above it, each with the name that leads on from there. */
  above: { parser: ArgumentParser; name: string }[]
}

/** The values for the actions that are the tool's. Null keeps an action out of the lines. */
export const SAMPLES = new WeakMap<Action, Samples | null>()

export const samplesOf = (action: Action): Samples => SAMPLES.get(action) ?? plainSamples(action)
const goodValues = (action: Action): string[] => samplesOf(action).good

const usualCount = ({ nargs }: Action): number =>
  Math.min(Math.max(arityOf(nargs).min, 1), arityOf(nargs).max)
const optionsOf = (parser: ArgumentParser): Action[] =>
  parser._actions.filter((action) => action.option_strings.length)
/** Help is compared by itself. */
const isHelp = (action: Action): boolean => !!action[NOTES]?.exits && !('version' in action && action.version)

/** The arguments that the lines are about. */
export function subjectsOf(parser: ArgumentParser): Action[] {
  return parser._actions.filter(
    (each) => each !== commandsOf(parser) && !isHelp(each) && SAMPLES.get(each) !== null,
  )
}

/** The argument with `count` good values, starting from the one at `offset`. */
export function use(
  action: Action,
  count = usualCount(action),
  offset = 0,
  flag = action.option_strings[0],
): string[] {
  const values = goodValues(action)
  const words = Array.from(
    { length: Math.min(count, 50) },
    (_, index) => values[(offset + index) % values.length],
  )
  return flag === undefined ? words : [flag, ...words]
}

/** What a line must have, in order, with `changes` in the place of some arguments. */
function needed(parser: ArgumentParser, changes: Map<Action, string[]>): string[] {
  const chosen = parser._mutually_exclusive_groups
    .filter(
      ({ required, _group_actions }) => required && !_group_actions.some((action) => changes.has(action)),
    )
    .map((group) => group._group_actions.find((action) => subjectsOf(parser).includes(action)))
  const wordsOf = (action: Action): string[] =>
    changes.get(action) ?? (action.required || chosen.includes(action) ? use(action) : [])
  const positionals = parser._get_positional_actions().filter((action) => action !== commandsOf(parser))
  // An option that could take more values goes last, unless a subcommand follows it.
  const options = optionsOf(parser).flatMap(wordsOf)
  const takesRest = positionals.some(
    ({ nargs }) => arityOf(nargs).kind === 'remainder' || arityOf(nargs).kind === 'command',
  )
  return takesRest
    ? [...options, ...positionals.flatMap(wordsOf)]
    : [...positionals.flatMap(wordsOf), ...options]
}

export function lineFor(
  { parser, lead }: Pick<Place, 'parser' | 'lead'>,
  changes: [Action, string[]][] = [],
  depth = 0,
): string[] {
  const line = [...lead, ...needed(parser, new Map(changes))]
  const commands = commandsOf(parser)
  const [first] = Object.entries(commands?.required && depth < 16 ? commands.choices : {})
  return first ? lineFor({ parser: first[1], lead: [...line, first[0]] }, [], depth + 1) : line
}

/** As `lineFor`, where the changes may also be to the arguments of the commands above. */
export function lineThrough({ parser, above }: Place, changes: [Action, string[]][]): string[] {
  const lead = above.flatMap((each) => [...needed(each.parser, new Map(changes)), each.name])
  return lineFor({ parser, lead }, changes)
}

export function placesIn(parser: ArgumentParser, lead: string[] = [], above: Place['above'] = []): Place[] {
  const seen = new Set([...above.map((each) => each.parser), parser])
  const below = Object.entries(commandsOf(parser)?.choices ?? {}).flatMap(([name, command]) => {
    if (seen.has(command)) return []
    seen.add(command)
    return placesIn(command, [...lead, ...needed(parser, new Map()), name], [...above, { parser, name }])
  })
  return [{ parser, lead, above }, ...below]
}

/** Ways to give one argument, which between them meet each of its rules. */
function usesOf(action: Action): string[][] {
  const { min, max } = arityOf(action.nargs)
  const [flag] = action.option_strings
  const uses = action.option_strings.map((each) => use(action, undefined, 0, each))
  if (action.required) uses.push([])
  if (flag) uses.push([...use(action), ...use(action, undefined, 1)])
  if (!max) return uses
  for (const count of new Set([Math.max(min - 1, 0), min, min + 1, min + 2])) uses.push(use(action, count))
  const isChecked = action.choices != null || action.type != null
  if (isChecked) for (const offset of goodValues(action).keys()) uses.push(use(action, undefined, offset))
  for (const word of samplesOf(action).others) uses.push([...use(action).slice(0, -1), word])
  return uses
}

export function systematicLines(root: ArgumentParser): string[][] {
  return placesIn(root).flatMap((place) => {
    const { parser, lead } = place
    const commands = commandsOf(parser)
    const start = [...lead, ...needed(parser, new Map())]
    const long = subjectsOf(parser).find(({ option_strings }) => (option_strings.at(-1) ?? '').length > 4)
    const lines = [
      lead,
      start,
      lineFor(place),
      [...start, '--no-such-option'],
      [...start, 'stray'],
      [...start, '@no such file'],
    ]
    if (long)
      lines.push(lineFor(place, [[long, use(long, undefined, 0, long.option_strings.at(-1)!.slice(0, -1))]]))
    for (const name of Object.keys(commands?.choices ?? {})) lines.push([...start, name])
    for (const action of subjectsOf(parser))
      for (const words of usesOf(action)) lines.push(lineFor(place, [[action, words]]))
    for (const group of parser._mutually_exclusive_groups) {
      const members = subjectsOf(parser).filter((action) => group._group_actions.includes(action))
      lines.push(
        lineFor(
          place,
          members.map((action) => [action, []]),
        ),
      )
      members.forEach((action, index) => {
        for (const rival of members.slice(index + 1, index + MOST_RIVALS))
          lines.push(
            lineFor(place, [
              [action, use(action)],
              [rival, use(rival)],
            ]),
          )
      })
    }
    return lines
  })
}

/** The same ones in every run. */
export function* mixedLines(root: ArgumentParser): Generator<string[]> {
  let state = 1
  const below = (limit: number): number => {
    state = (state * 48271) % 0x7fffffff
    return state % limit
  }
  const places = placesIn(root)
  for (;;) {
    const place = places[below(places.length)]
    const actions = subjectsOf(place.parser)
    const changes = Array.from({ length: actions.length && 1 + below(5) }, (): [Action, string[]] => {
      const action = actions[below(actions.length)]
      const flags = action.option_strings
      const { min, max } = arityOf(action.nargs)
      const words = use(
        action,
        Math.min(min + below(3), max),
        below(MOST_VALUES),
        flags[below(flags.length || 1)],
      )
      return [
        action,
        flags.length && words.length === 2 && words[0].length > 2 && !below(3) ? [words.join('=')] : words,
      ]
    })
    const line = lineFor(place, changes)
    const at = place.lead.length + below(line.length - place.lead.length + 1)
    yield below(5) ? line : line.toSpliced(at, below(2), ['--no-such-option', 'stray', '5'][below(3)])
  }
}
