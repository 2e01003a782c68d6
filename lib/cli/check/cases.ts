// Gathers everything that both sides are asked.

import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { NOTES } from '../../internal'
import { parsersIn } from '../model'
import type { Case, Inert } from './case'
import { lineFor, mixedLines, placesIn, SAMPLES, systematicLines } from './lines'
import { everyParser, typeFunctionOf } from './pairs'
import { ruleLines } from './rules'
import { ownSamples, plainSamples, type Samples } from './samples'
import type { CheckedSides } from './side'
import { sourceCases } from './sources'
import { stepLines } from './step-lines'
import type { Subject } from './subject'

const FEWEST_LINES = 400
/** A small parser has fewer lines than that. */
const MOST_TRIES = 20 * FEWEST_LINES
/** Of the values for a function that another argument has already had. */
const FEW = 3

/** The port's own lines find what it accepts and the tool does not. */
export function casesFor(
  subject: Subject,
  sides: CheckedSides,
  scratch: string,
  inert: Inert,
): { lines: Case[]; sources: Case[] } {
  const { tool } = subject
  const { fresh, port } = sides
  chooseSamples(subject, sides, scratch, inert)
  const simplest = new Set(placesIn(fresh.root).map((place) => JSON.stringify(lineFor(place))))
  const all = [
    ...systematicLines(fresh.root),
    ...ruleLines(fresh.root),
    ...stepLines(tool.steps, fresh, inert, [emptyFileIn(scratch), '.']),
    ...(port === fresh ? [] : systematicLines(port.root)),
  ]
  const lines = new Map(all.map((line) => [JSON.stringify(line), line]))
  const wanted = Math.max(FEWEST_LINES, Math.ceil((lines.size * 1.2) / 100) * 100)
  let tries = 0
  for (const line of mixedLines(fresh.root)) {
    if (lines.size >= wanted || ++tries > MOST_TRIES) break
    lines.set(JSON.stringify(line), line)
  }
  const naming = parsersIn(tool.parser).flatMap((parser) =>
    parser.arguments.filter(({ dest }) => dest === parser.config?.dest).flatMap(({ flags }) => flags),
  )
  const namesFile = (word: string): boolean =>
    word.length > 1 && naming.some((flag) => flag.startsWith(word.split('=')[0]))
  return {
    lines: Array.from(lines, ([key, words]) => ({
      words,
      isSimplest: simplest.has(key),
      isWordedFreely: words.some(namesFile),
    })),
    sources: sourceCases(tool, fresh, scratch),
  }
}

function emptyFileIn(scratch: string): string {
  const file = join(scratch, 'files', 'empty.txt')
  mkdirSync(join(scratch, 'files'), { recursive: true })
  writeFileSync(file, '')
  return file
}

function chooseSamples(subject: Subject, { fresh, port }: CheckedSides, scratch: string, inert: Inert): void {
  const { tool, translation, handPorted, runsFunctions, seconds } = subject
  const code = `${subject.checked.text}\n${subject.fresh.text}`
  const file = emptyFileIn(scratch)
  const naming = parsersIn(tool.parser).map(({ config }) => config?.dest)
  const ofConfig = tool.parts.filter(({ kind }) => kind === 'config').flatMap(({ fields }) => fields)
  const tried = new Set<string>()
  const known = new Map<number, Samples | null>()

  function samplesAt(index: number): Samples | null {
    const pair = fresh.pairs[index]
    const { argument, action } = pair
    const edited = port.pairs[index]
    // One would write a file, and the other has become a real --help by hand.
    if (ofConfig.includes(argument.dest) || (edited.action?.[NOTES]?.exits && handPorted.has(argument.dest)))
      return null
    if (naming.includes(argument.dest)) return { good: [file], others: [] }
    const hasType = typeFunctionOf(argument) !== undefined
    const runsType = hasType && !inert.types.includes(argument.id)
    const runsAction = argument.kind === 'custom' && !inert.actions.includes(argument.id)
    if (!runsType && !runsAction) return plainSamples(action!, argument)
    const sides = [...new Set([pair, edited])].filter((side) => side.action && (runsType || !hasType))
    const seen = hasType ? translation.samples(typeFunctionOf(argument)!) : []
    const accepted = seen.filter(({ isAccepted }) => isAccepted).map(({ text }) => text)
    const samples = ownSamples(pair, {
      sides,
      runsFunctions,
      seconds,
      code,
      file,
      accepted: accepted.slice(0, FEW),
    })
    const key = `${typeFunctionOf(argument)} ${argument.stub}`
    const others = tried.has(key) ? samples.others.slice(0, FEW) : samples.others
    tried.add(key)
    return { ...samples, others }
  }

  fresh.pairs.forEach(({ argument, action }, index) => {
    if (!action) return
    if (!known.has(argument.id)) known.set(argument.id, samplesAt(index))
    const samples = known.get(argument.id)!
    SAMPLES.set(action, samples)
    // Choices that only the port has make lines of their own.
    const edited = port.pairs[index].action
    if (edited && (!edited.choices || !samples)) SAMPLES.set(edited, samples)
  })
  const paired = new Set(port.pairs.map(({ action }) => action))
  for (const parser of everyParser(port.root))
    for (const action of parser._actions)
      if (!paired.has(action) && handPorted.has(action.dest)) SAMPLES.set(action, null)
}
