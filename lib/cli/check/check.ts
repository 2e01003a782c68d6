// Runs a port beside the Python parser, and says of each difference whether the port or the version is its cause.

import type { ArgumentParser } from '../../index'
import { repr } from '../../python/repr'
import { parsersIn, type Tool } from '../model'
import type { Python } from '../capture/python'
import { lendTypes, makeInert, makePlain, matchCommands, wrongVariables, type Match } from './inert'
import { mixedLines, systematicLines } from './lines'
import {
  agree,
  answerer,
  differingFields,
  fromPython,
  show,
  type Outcome,
  type PythonOutcome,
} from './outcome'
import { buildReference } from './reference'

const FEWEST_LINES = 400
/** A small parser has fewer lines than that. */
const MOST_TRIES = 20 * FEWEST_LINES

export interface Difference {
  /** The line, without the program's name. */
  words: string[]
  python: string
  port: string
  /** `result` is what a line means, and `wording` only what an error says. */
  kind: 'result' | 'wording' | 'help' | 'variable'
  isOfVersion: boolean
}

export interface Verdict {
  lines: number
  differences: Difference[]
}

export async function check(tool: Tool, port: ArgumentParser, python: Python): Promise<Verdict> {
  // Python has printed its help for this width.
  Object.assign(process.env, { COLUMNS: '80', PYTHON_COLORS: '0' })
  const reference = buildReference(tool.parser)
  const matches = matchCommands(tool.parser, reference, port)
  const variables = wrongVariables(matches).map(({ where, python, port }): Difference => ({
    words: where.split(' '),
    python: `reads ${python}`,
    port: `reads ${port ?? 'no variable'}`,
    kind: 'variable',
    isOfVersion: false,
  }))
  makePlain(port, reference)
  lendTypes(matches)
  const helps = matches.flatMap((match) => compareHelp(tool, match))
  const inert = makeInert(matches, port)

  const lines = linesFor(reference, port)
  const { outcomes } = await python.ask<{ outcomes: PythonOutcome[] }>({ lines, inert })
  const [askPort, askReference] = [answerer(port, tool.method), answerer(reference, tool.method)]
  const judge = judgeFor(tool)
  const differences = lines.flatMap((line, index) =>
    judge(line, fromPython(outcomes[index]), askPort(line), () => askReference(line)),
  )
  return { lines: lines.length, differences: [...differences, ...helps, ...variables] }
}

/** The port's own lines find what it accepts and the tool does not. */
function linesFor(reference: ArgumentParser, port: ArgumentParser): string[][] {
  const lines = new Map(
    [...systematicLines(reference), ...systematicLines(port)].map((line) => [JSON.stringify(line), line]),
  )
  const wanted = Math.max(FEWEST_LINES, Math.ceil((lines.size * 1.2) / 100) * 100)
  let tries = 0
  for (const line of mixedLines(reference)) {
    if (lines.size >= wanted || ++tries > MOST_TRIES) break
    lines.set(JSON.stringify(line), line)
  }
  return [...lines.values()]
}

function judgeFor(
  tool: Tool,
): (line: string[], python: Outcome, port: Outcome, askReference: () => Outcome) => Difference[] {
  const parsers = parsersIn(tool.parser)
  const all = parsers.flatMap((parser) => parser.arguments)
  const unwritten = new Set([
    ...parsers.flatMap((parser) => parser.unwritten),
    ...all.filter((each) => each.isUnwritten).map(({ dest }) => dest),
  ])
  /** Versions share out tokens differently, but they agree on the value of an option that takes a fixed number. */
  const shiftable = new Set(
    all
      .filter(({ flags, fields }) => !flags.length || typeof fields.nargs === 'string')
      .map(({ dest }) => dest),
  )
  const isRegular = parsers.every((parser) => !parser.isIrregular)
  const isCurrent = tool.python.startsWith('3.14.')

  return (words, python, port, askReference) => {
    if (agree(python, port, unwritten)) return []
    const fields =
      'values' in python && 'values' in port
        ? differingFields(python.values, port.values, unwritten)
        : undefined
    const kind = 'error' in python && 'error' in port ? 'wording' : 'result'
    const extrasDiffer = 'values' in python && 'values' in port && python.extras.length !== port.extras.length
    const couldBe =
      isRegular &&
      (!isCurrent || kind === 'wording') &&
      (!fields || extrasDiffer || fields.some((name) => shiftable.has(name)))
    const isOfVersion = couldBe && agree(askReference(), port, unwritten)
    return [{ words, python: show(python, fields), port: show(port, fields), kind, isOfVersion }]
  }
}

function compareHelp({ findings }: Tool, { path, model, reference, port }: Match): Difference[] {
  if (!port || model.help === null) return []
  // Python's side has the nearest built-in formatter, even once the tool's own has been ported.
  if (findings.some(({ text }) => text.startsWith('formatter,')))
    port.formatter_class = reference.formatter_class
  const [text, expected] = [port, reference].map((parser) => parser.format_help())
  if (text === model.help) return []
  const isOfVersion = text === expected && !model.isIrregular
  // An older Python lays out the same help otherwise, which would hide the line that matters.
  const [theirs, ours] = [text === expected ? model.help : expected, text].map((help) => help.split('\n'))
  const at = [...theirs, undefined].findIndex((line, index) => line !== ours[index])
  return [
    {
      words: [...path, '--help'],
      python: repr(theirs[at] ?? ''),
      port: repr(ours[at] ?? ''),
      kind: 'help',
      isOfVersion,
    },
  ]
}
