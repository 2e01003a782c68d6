// The rules by which an older Python reads a line otherwise than 3.14, and the lines that show them.
// argrex_port/describe/versions.py tries which of them the tool's Python has. No other difference is put down to the version.

import { arityOf, commandsOf, SUPPRESS } from '../../internal'
import type { Action, ArgumentParser } from '../../index'
import { commandsIn, decode, parsersIn, type ArgumentModel, type ParserModel } from '../model'
import { lineFor, placesIn, samplesOf, subjectsOf, use, type Place } from './lines'
import { differingFields, type LineOutcome } from './outcome'

/** A line on which the two sides differ. */
interface Evidence {
  words: string[]
  /** The arguments of the commands that the line names. */
  all: ArgumentModel[]
  /** What each side says if it refuses the line, and otherwise nothing. */
  old: string
  now: string
  python: LineOutcome
  port: LineOutcome
  /** Whether both sides read the line, and differ in the field of an argument that takes a fixed place in it. */
  isAboutValue: boolean
}

interface Rule {
  says: string
  explains(evidence: Evidence): boolean
}

const isPositional = ({ flags }: ArgumentModel): boolean => !flags.length
const isLoose = (argument: ArgumentModel): boolean =>
  isPositional(argument) && ['?', '*'].includes(argument.fields.nargs as string)
const isDashed = (word: string): boolean => /^[-+]./.test(word)
const REQUIRED = 'the following arguments are required: '

export const RULES: Record<string, Rule> = {
  'negative-number': {
    says: 'a number such as -1e3 is taken for an option',
    explains: ({ words }) => words.some((word) => /^-\.?\d/.test(word) && !/^-(\d+|\d*\.\d+)$/.test(word)),
  },
  'second-dashes': {
    says: 'a second -- is dropped too',
    explains: ({ words }) => words.indexOf('--') !== words.lastIndexOf('--'),
  },
  'dashes-as-value': {
    says: 'the value of --option=-- is dropped',
    explains: ({ words }) => words.some((word) => word.endsWith('=--')),
  },
  'dashes-before-command': {
    says: "a -- before a subcommand is taken for the subcommand's name",
    explains: ({ words, old }) => words.includes('--') && old.includes("invalid choice: '--'"),
  },
  'empty-positional': {
    says: 'an optional positional is given nothing if an option stands before its values',
    explains: ({ words, all, old, now, isAboutValue }) => {
      const first = words.findIndex(isDashed)
      const isSplit = first >= 0 && words.slice(first).some((word) => !/^--?[a-z]/i.test(word))
      // An option's error comes on both sides, unless one of a positional comes before it.
      const errors = [old, now].filter((error) => error.startsWith('argument '))
      const isAboutOption =
        errors.length > 0 && errors.every((error) => /^argument [-+](?!.*with argument \w)/.test(error))
      return isSplit && all.some(isLoose) && !isAboutValue && !isAboutOption
    },
  },
  'required-list': {
    says: "a positional with nargs '*' or REMAINDER is listed as required",
    explains: ({ all, old, now }) => {
      const lists = all.filter(
        (each) => isPositional(each) && ['*', '...'].includes(each.fields.nargs as string),
      )
      const names = lists.map(({ fields, dest }) => String(fields.metavar ?? dest))
      const others = old.slice(REQUIRED.length).split(', ')
      const rest = others.filter((name) => !names.includes(name))
      return (
        old.startsWith(REQUIRED) &&
        rest.length < others.length &&
        (!rest.length || now === REQUIRED + rest.join(', '))
      )
    },
  },
  'default-in-choices': {
    says: "a positional's default has to be among its choices",
    explains: ({ all, old, now }) =>
      old.includes('invalid choice') &&
      old.split(':')[0] !== now.split(':')[0] &&
      all.some(
        (each) => isLoose(each) && each.fields.choices !== null && isAbout(old, each) && !hasChoice(each),
      ),
  },
  'suppressed-default': {
    says: "a positional's default SUPPRESS is used as a value",
    explains: ({ all, old, python }) =>
      all.some((each) => isLoose(each) && each.fields.default === SUPPRESS) &&
      (old.includes(SUPPRESS) ||
        ('values' in python && [...python.values.values()].flat().includes(SUPPRESS))),
  },
  'rival-with-default': {
    says: 'an exclusive argument that is given its default counts as not given',
    explains: ({ words, all, old, now }) =>
      (now.includes('not allowed with argument') || old.startsWith('one of the arguments')) &&
      all.some(({ flags, fields }) => {
        const usual = String(decode(fields.default))
        const isGiven = words.some((word) => word === usual || word.endsWith(`=${usual}`))
        const mayBeBare = fields.nargs === '?' && fields.const === fields.default
        return flags.some((flag) => `${old} ${now}`.includes(flag)) && (isGiven || mayBeBare)
      }),
  },
  'early-ambiguity': {
    says: 'an ambiguous abbreviation is refused before the rest of the line is read',
    explains: ({ old, now }) => old.startsWith('ambiguous option') && !now.startsWith('ambiguous option'),
  },
  'fixed-count': {
    says: 'an option with a fixed count of values takes no word that looks like an option',
    explains: ({ all, old }) =>
      /: expected \d+ argument/.test(old) &&
      all.some((each) => typeof each.fields.nargs === 'number' && isAbout(old, each)),
  },
  cluster: {
    says: 'an unknown letter in -vz is an error of -v',
    explains: ({ words, old }) =>
      old.includes('ignored explicit argument') && words.some((word) => /^-\w\S/.test(word)),
  },
  'text-as-choices': {
    says: 'any part of a text that is given as choices is a choice',
    explains: ({ all, now }) =>
      now.includes('invalid choice') &&
      all.some((each) => typeof each.fields.choices === 'string' && isAbout(now, each)),
  },
  'unnamed-command': {
    says: 'a missing subcommand that has no dest is a crash',
    explains: ({ python, now }) => 'crash' in python && now.startsWith(REQUIRED),
  },
  'exit-on-error': {
    says: 'some errors exit in spite of exit_on_error=False',
    explains: ({ python, port, old, now }) => 'error' in python && 'thrown' in port && old === now,
  },
  'quoted-choices': {
    says: 'an error lists choices with other quotes than in later patch releases',
    explains: ({ old, now }) =>
      old.includes('invalid choice') && old.replaceAll("'", '') === now.replaceAll("'", ''),
  },
}

export function isAbout(error: string, { flags, dest, fields }: ArgumentModel): boolean {
  return error.startsWith(`argument ${flags.join('/') || (fields.metavar ?? dest)}:`)
}

function hasChoice({ fields }: ArgumentModel): boolean {
  return Array.isArray(fields.choices) && fields.choices.includes(fields.default)
}

export const errorOf = (outcome: LineOutcome): string =>
  'error' in outcome ? outcome.error : 'thrown' in outcome ? outcome.thrown : ''

/** The first of the Python's old rules that accounts for the difference. */
export function ruleBehind(
  oldRules: string[],
  root: ParserModel,
  words: string[],
  python: LineOutcome,
  port: LineOutcome,
): string | undefined {
  const all = argumentsOn(root, words)
  const fixed = all.filter(({ flags, fields }) => flags.length && typeof fields.nargs !== 'string')
  const isAboutValue = !!differingFields(python, port)?.some((name) =>
    fixed.some(({ dest }) => dest === name),
  )
  const evidence = { words, all, old: errorOf(python), now: errorOf(port), python, port, isAboutValue }
  if ('crash' in port || parsersIn(root).some(({ isIrregular }) => isIrregular)) return undefined
  return Object.keys(RULES).find((name) => oldRules.includes(name) && RULES[name].explains(evidence))
}

function argumentsOn(parser: ParserModel, words: string[]): ArgumentModel[] {
  const named = commandsIn(parser).filter(({ name, aliases }) =>
    [name, ...aliases].some((each) => words.includes(each)),
  )
  return [...parser.arguments, ...named.flatMap((command) => argumentsOn(command.parser, words))]
}

export function ruleLines(root: ArgumentParser): string[][] {
  return placesIn(root).flatMap((place) => [...optionLines(place), ...positionalLines(place)])
}

const takesValues = ({ nargs }: Action): boolean => arityOf(nargs).max > 0
const takesAnyText = (action: Action): boolean =>
  action.choices == null && [undefined, 'float', 'str'].includes(action.type as string)

function optionLines(place: Place): string[][] {
  const options = subjectsOf(place.parser).filter((action) => action.option_strings.length)
  const changes: [Action, string[]][][] = []
  const valued = options.find((action) => action.nargs == null && takesValues(action) && takesAnyText(action))
  if (valued) {
    const flag = valued.option_strings.at(-1)!
    changes.push([[valued, [flag, '-1e3']]], [[valued, [`${flag}=--`]]])
  }
  const letter = options.find((action) => !takesValues(action) && action.option_strings[0].length === 2)
  if (letter && !('version' in letter)) changes.push([[letter, [`${letter.option_strings[0]}§`]]])
  for (const group of place.parser._mutually_exclusive_groups) {
    const members = options.filter((action) => group._group_actions.includes(action))
    const usual = members.find((action) => action.nargs == null && typeof action.default === 'number')
    const rival = members.find((action) => action !== usual)
    if (usual && rival)
      changes.push([
        [usual, [usual.option_strings[0], String(usual.default)]],
        [rival, use(rival)],
      ])
  }
  return changes.map((each) => lineFor(place, each))
}

function positionalLines(place: Place): string[][] {
  const { parser, lead } = place
  const subjects = subjectsOf(parser)
  const positionals = subjects.filter((action) => !action.option_strings.length)
  const [command] = Object.keys(commandsOf(parser)?.choices ?? {})
  if (command !== undefined) return positionals.length ? [] : [[...lead, '--', command]]
  if (!positionals.length) return []
  const [first, ...others] = positionals.flatMap((action) => use(action))
  const [last] = samplesOf(positionals.at(-1)!).good
  const flag = subjects.find(
    (action) => action.option_strings.length && !takesValues(action) && !('version' in action),
  )
  const required = subjects
    .filter((action) => action.option_strings.length && action.required)
    .flatMap((action) => use(action))
  const lines = [
    [first, '--', ...others, last, '--', last],
    ['--', first, ...others],
    ...(takesAnyText(positionals[0]) ? [['-1e3', ...others]] : []),
    ...(flag ? [[first, ...use(flag), ...others]] : []),
  ]
  return lines.map((words) => [...lead, ...required, ...words])
}
