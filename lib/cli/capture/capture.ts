// Gets the tool's parser. The tool runs with --help, which makes nearly any tool go straight to its parser, and then
// without it, since some build another parser for their help. Where the two differ, the ordinary one is ported.

import { Failure } from '../failure'
import { counted, listed } from '../words'
import { ARRIVAL, type Arrival } from './answers'
import { CAPTURED_TOOL, type CapturedTool, type Part } from './captured'
import { AnswersHelp, startPython, type Python, type Run } from './python'

export interface CapturedRun {
  tool: CapturedTool
  /** Waits for questions. The caller ends it. */
  python: Python
  /** How to reach the same parser again. */
  run: Run
  /** Why a run without --help has not reached a parser, if it has not. */
  ordinaryFailure?: string
}

interface Stopped {
  python: Python
  run: Run
  arrival: Arrival
}

/** A tool that has not parsed after this much more time than it took with --help is doing its work. */
const GRACE_SECONDS = 10
const MOST_NAMED = 5

export async function captureTool(run: Run): Promise<CapturedRun> {
  const start = performance.now()
  const help = await attempt(run, run.seconds)
  if (help instanceof Failure && !(help instanceof AnswersHelp)) throw help
  // A function that returns the parser is not given a line.
  if (!(help instanceof Failure) && help.arrival.place === null) return describe(help)

  const seconds = Math.min(run.seconds, Math.ceil((performance.now() - start) / 500) + GRACE_SECONDS)
  const args = run.args.includes('--help') ? run.args.slice(0, run.args.indexOf('--help')) : run.args
  const allowed = help instanceof Failure ? help.effects : help.arrival.effects
  const ordinary = await attempt({ ...run, args, allowed }, seconds)
  if (help instanceof Failure) {
    if (ordinary instanceof Failure) throw help
    return describe(
      ordinary,
      helpPart(help.place, "the tool answers --help itself, and the port prints its parser's help"),
    )
  }
  if (ordinary instanceof Failure)
    return { ...(await describe(help)), ordinaryFailure: ordinary.message.split('\n')[0] }

  const changes = changesForHelp(ordinary.arrival, help.arrival)
  const isSame = !changes && valuesOf(ordinary.arrival) === valuesOf(help.arrival)
  const goesFurther =
    ordinary.arrival.isParse && (!help.arrival.isParse || ordinary.arrival.place !== help.arrival.place)
  const [kept, dropped] = isSame && !goesFurther ? [help, ordinary] : [ordinary, help]
  dropped.python.end()
  const place = help.arrival.place!
  if (changes)
    return describe(kept, helpPart(place, `for --help the tool builds another parser, which ${changes}`))
  const lacksHelp =
    kept === ordinary &&
    !help.arrival.isParse &&
    !ordinary.arrival.outline.some(({ name }) => name === '--help')
  return describe(
    kept,
    lacksHelp
      ? { ...helpPart(place, 'the tool prints help itself, and the port has no --help'), fields: ['help'] }
      : undefined,
  )
}

async function attempt(run: Run, seconds: number): Promise<Stopped | Failure> {
  const python = startPython(run)
  try {
    return { python, run, arrival: await python.query(ARRIVAL, undefined, seconds) }
  } catch (error) {
    python.end()
    if (error instanceof Failure) return error
    throw error
  }
}

async function describe({ python, run }: Stopped, part?: Part): Promise<CapturedRun> {
  try {
    const tool = await python.query(CAPTURED_TOOL, { ask: 'tool' })
    if (part) tool.parts.push(part)
    return { tool, python, run }
  } catch (error) {
    python.end()
    throw error
  }
}

const helpPart = (place: string, text: string): Part => ({ kind: 'help', place, text, fields: [] })

const valuesOf = ({ outline }: Arrival): string => JSON.stringify(outline.map(({ values }) => values))

/** Says how the parser for help reads lines otherwise, if it does. Other texts alone are no reason to leave it. */
function changesForHelp(ordinary: Arrival, help: Arrival): string | undefined {
  const [usual, other] = [ordinary, help].map(
    ({ outline }) => new Map(outline.map((each) => [each.name, each])),
  )
  const shared = [...usual.keys()].filter((name) => other.has(name))
  const changes: [string, string[]][] = [
    ['adds', [...other.keys()].filter((name) => !usual.has(name))],
    ['lacks', [...usual.keys()].filter((name) => !other.has(name))],
    ['changes', shared.filter((name) => usual.get(name)!.rules !== other.get(name)!.rules)],
  ]
  const said = changes.flatMap(([verb, names]) =>
    names.length ? `${verb} ${listed(names, MOST_NAMED)}` : [],
  )
  if (!said.length) return undefined
  const reworded = shared.filter((name) => usual.get(name)!.help !== other.get(name)!.help).length
  return [...said, ...(reworded ? [`has ${counted(reworded, 'other help text')}`] : [])].join('; ')
}
