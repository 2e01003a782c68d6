// Chooses the values that the lines give each argument.

import type { Action } from '../../index'
import { Overdue } from '../limit'
import type { ArgumentModel } from '../model'
import type { ArgumentPair } from './pairs'
import { quietly } from './quiet'
import { stubBehind } from './stubs'

export interface Samples {
  /** What an ordinary line has. */
  good: string[]
  /** Each is tried once. */
  others: string[]
}

const MOST_CHOICES = 24
const MOST_GOOD = 4
const MOST_OTHERS = 60
const TEXTS = ['one', 'Two', 'a b']
const BUILT_IN: Record<string, Samples | undefined> = {
  int: { good: ['3', '12', '-7'], others: ['1.5', '0', ' 1_0 ', '0x10'] },
  bigint: { good: ['3', '36893488147419103232'], others: ['1.5'] },
  float: { good: ['2.5', '10', '1e3'], others: ['inf', '', '0'] },
  loads: { good: ['{"a": [1, null]}', '"text"'], others: [] },
  Path: { good: ['a/b', './a//b/', '/'], others: [] },
  lower: { good: ['Word'], others: [] },
  upper: { good: ['Word'], others: [] },
  strip: { good: [' word '], others: [] },
}
/** No path here leads out of the working folder, since --run-functions may write to it. */
const USUAL = [
  ...TEXTS,
  ...'3 0 1 -1 100 2.5 a,b 1,2 a=b a:b 1:2 1-3 1x2 10k 5s yes no true . a/b.txt'.split(' '),
]
const AWKWARD = ['', ' a ', 'é', '1000000', '2024-02-29', 'http://example.invalid/a']

/** For an argument that has no code of the tool's. */
export function plainSamples(action: Action, argument?: ArgumentModel): Samples {
  const choices = action._list_choices()
  if (choices?.length) {
    const good = choices.length > MOST_CHOICES ? [...choices.slice(0, MOST_CHOICES), choices.at(-1)] : choices
    const numbers = choices.filter((choice) => typeof choice === 'number')
    const around = numbers.length ? [numbers[0] - 1, numbers.at(-1)! + 1] : []
    const other = String(good[0]).toUpperCase()
    return { good: good.map(String), others: ['bad!', other, ...around.map(String)] }
  }
  const type = argument?.type
  if (type && 'enum' in type) return { good: type.values, others: ['bad!'] }
  const known = BUILT_IN[type && 'helper' in type ? type.helper : String(action.type)]
  return known ? { ...known, others: ['bad!', ...known.others] } : { good: TEXTS, others: [' a, 1 ', ''] }
}

interface Material {
  /** Where the argument's type may be tried: in the fresh port, and then in an edited one. */
  sides: ArgumentPair[]
  runsFunctions: boolean
  seconds: number
  /** The text of both. */
  code: string
  /** A file that exists. */
  file: string
  /** Texts that the translator has seen the type take. */
  accepted: string[]
}

/** For an argument with a type function or an action of the tool's. */
export function ownSamples(pair: ArgumentPair, material: Material): Samples {
  const { sides, code, file, accepted } = material
  const { argument, action } = pair
  const plain = plainSamples(action!, argument)
  const own = sides.map((side) => `${side.action!.type} ${side.action!.call}`).join(' ')
  const { default: usual, const: constant, help, metavar } = action!
  const given = [usual, constant].flat().filter((value) => ['string', 'number'].includes(typeof value))
  const fromTool = [...given.map(String), ...literalsIn(own), ...wordsIn(`${metavar ?? ''} ${help ?? ''}`)]
  const pool = [
    ...new Set([...plain.good, ...USUAL, file, ...AWKWARD, ...accepted, ...fromTool, ...numbersIn(code)]),
  ]
  const harmless = pool.filter((text) => text === file || !/^[/\\~]|\.\.|^[a-z]:[/\\]|^==|^-\D/i.test(text))
  const verdicts = harmless.map((text) => verdictsOn(text, material))
  const good = harmless.filter((_, index) => verdicts[index].length && verdicts[index].every(Boolean))
  // Where an edit has moved a bound.
  const disputed = harmless.filter((_, index) => new Set(verdicts[index]).size > 1)
  const edges = harmless.filter((text, index) => {
    const next = harmless.indexOf(String(Number(text) + 1))
    const last = harmless.indexOf(String(Number(text) - 1))
    return [next, last].some((at) => at >= 0 && verdicts[at][0] !== verdicts[index][0])
  })
  return {
    good: good.length && !action!.choices ? good.slice(0, MOST_GOOD) : plain.good,
    others: [...new Set(['bad!', ...disputed, ...edges, ...harmless])].slice(0, MOST_OTHERS),
  }
}

/** Whether each side takes the text. None says where it leads to a stub, which may have been ported with its effects. */
function verdictsOn(text: string, { sides, runsFunctions, seconds }: Material): boolean[] {
  const verdicts: boolean[] = []
  for (const side of sides) {
    const ran = convert(side, text, seconds)
    const isStub = 'crash' in ran && stubBehind(ran.crash)
    if (isStub && !runsFunctions) return []
    if (!isStub) verdicts.push('returned' in ran)
  }
  return verdicts
}

/** A text on which the type does not end counts as taken. A line then has it, and shows the fault. */
function convert(
  { parser, action }: ArgumentPair,
  text: string,
  seconds: number,
): ReturnType<typeof quietly> {
  try {
    return quietly(() => parser!._get_value(action!, text), seconds)
  } catch (error) {
    if (error instanceof Overdue) return { returned: undefined, output: '' }
    throw error
  }
}

function literalsIn(code: string): string[] {
  const texts = Array.from(code.matchAll(/(['"])([^\s'"\\]{1,16})\1/g), (match) => match[2])
  const joined = texts
    .filter((text) => text.length < 3)
    .flatMap((text) => [`2${text}`, `2${text}3`, `a${text}b`])
  return [...numbersIn(code), ...texts, ...joined]
}

/** With their neighbours, since most are bounds. */
function numbersIn(code: string): string[] {
  const numbers = new Set(code.match(/(?<![\w.:])\d{1,12}(?![\w.])/g)?.map(Number))
  return [...numbers].slice(0, 100).flatMap((number) => [number - 1, number, number + 1].map(String))
}

/** The examples in a help text: what is quoted, or has a digit or a sign in it. */
function wordsIn(help: string): string[] {
  const quoted = Array.from(help.matchAll(/(['"`])([^\s'"`]{1,30})\1/g), (match) => match[2])
  const words = help.split(/[\s()]+/).map((word) => word.replace(/^\W+|\W+$/g, ''))
  return [...quoted, ...words.filter((word) => /[\d=:,+]/.test(word))].slice(0, 12)
}
