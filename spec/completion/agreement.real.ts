// The static scripts count words, and the tool tries them on the real matcher. Each is the other's oracle.
import fc from 'fast-check'
import type { ArgumentParser } from '../../lib'
import { format_completion } from '../../lib/completion'
import { output, scratchFolder } from '../support/files'
import {
  build,
  commandLines,
  parsersWithRanges,
  type ArgumentModel,
  type ParserModel,
} from '../support/models'
import { describeWith } from '../support/programs'
import { runs } from '../support/property'
import { ask } from './asking'
import { answering } from './parsers'

const scripts = scratchFolder()
const work = scratchFolder()
work.write('FILE', '')

const quote = (text: string) => `'${text.replaceAll("'", "'\\''")}'`
const isPositional = ({ names }: ArgumentModel) => !names[0].startsWith('-')
const takesRest = ({ options }: ArgumentModel) => options.nargs === '...' || options.nargs === 'A...'
const isFixed = ({ options }: ArgumentModel) => ['undefined', 'number'].includes(typeof options.nargs)

/**
 * Leaves out what docs/completion.md says a static script cannot know: hidden options and, if `isCountable`,
 * the positionals that follow one of no fixed count.
 */
function simplify(model: ParserModel, isCountable: boolean): ParserModel {
  const shown = (argument: ArgumentModel) =>
    isPositional(argument) ? argument : { ...argument, options: { ...argument.options, help: undefined } }
  const positionals = model.arguments.filter(isPositional)
  const stop = positionals.findIndex((each) => takesRest(each) || (isCountable && !isFixed(each)))
  const kept = stop < 0 ? positionals : positionals.slice(0, stop + (model.commands.length ? 0 : 1))
  return {
    ...model,
    arguments: [...model.arguments.filter((each) => !isPositional(each)).map(shown), ...kept],
    groups: model.groups.map(([method, options, members]) => [method, options, members.map(shown)]),
    commands: model.commands.map(([name, options, inner]) => [name, options, simplify(inner, isCountable)]),
  }
}

/** Gives each argument a choice that names it, so that an offer shows whose value it is. */
function label(parser: ArgumentParser, depth = 0) {
  for (const action of parser._actions) {
    if (action.nargs === 'A...' && '_name_parser_map' in action)
      label((action.choices as never)['run'], depth + 1)
    else
      Object.assign(action, {
        choices: [`v${depth}${action.option_strings[0] ?? action.dest}`],
        type: undefined,
      })
  }
  return parser
}

/** What both offer at each word of the longest lines that the parser accepts. */
function compare(model: ParserModel, lines: string[][]) {
  const real = build(model)
  const accepted = lines.filter((line) => real.try_parse_args(line).ok).sort((a, b) => b.length - a.length)
  const parser = answering(label(build(model, { prog: 'tool' })))
  const questions = accepted
    .slice(0, 3)
    .flatMap((line) =>
      [...line.keys(), line.length].flatMap((count) =>
        ['', '-', '--b', '--foo='].map((word) => ({ before: line.slice(0, count), word })),
      ),
    )
  const calls = questions.map(({ before, word }) => {
    const line = quote(['tool', ...before.map(quote), word].join(' '))
    return `COMP_LINE=${line} COMP_POINT=999 COMP_WORDBREAKS=' ' _argrex_tool; echo "\${COMPREPLY[@]}"\n`
  })
  const file = scripts.write('script', format_completion(parser, 'bash') + calls.join(''))
  const replies = output('bash', [file], { cwd: work.folder }).split('\n')
  return questions.map(({ before, word }, at) => ({
    real,
    before,
    word,
    byScript: [...new Set(replies[at].split(' ').filter(Boolean))].sort(),
    byTool: ask(parser, [...before, word]).flatMap((each) =>
      each !== '<files>' ? each : word ? [] : 'FILE',
    ),
  }))
}

/** Whether the last command's last positional has no fixed count, has had a value, and then an option has come. */
function isListEnded(parser: ArgumentParser, before: string[]) {
  let level = parser.explain(before)
  while (level.subcommand) level = level.subcommand
  const list = level.steps.findIndex(
    ({ action, tokens, fragment }) =>
      !action.startsWith('-') && tokens.length && /[?*+,]/.test(fragment.replaceAll(/-[*?]/g, '')),
  )
  return list >= 0 && list < level.steps.length - 1
}

const cases = fc.tuple(parsersWithRanges, fc.array(commandLines, { minLength: 120, maxLength: 120 }))

describeWith(['bash'], 'on generated parsers and lines, the tool', () => {
  const start = process.cwd()
  beforeAll(() => process.chdir(work.folder))
  afterAll(() => process.chdir(start))

  test('offers what the bash script offers', () => {
    let compared = 0
    const property = fc.property(cases, ([model, lines]) => {
      for (const { real, before, word, byScript, byTool } of compare(simplify(model, true), lines)) {
        // The script goes on offering the list's values, which only an intermixed parse would take.
        if (word === '' && isListEnded(real, before)) continue
        expect({ before, word, offers: byTool }).toEqual({ before, word, offers: byScript })
        compared++
      }
    })
    fc.assert(property, { ...runs(80), endOnFailure: true })
    expect(compared).toBeGreaterThan(1000)
  })

  test('offers no value that the script does not, however the positionals share their words', () => {
    let compared = 0
    const property = fc.property(cases, ([model, lines]) => {
      for (const { before, word, byScript, byTool } of compare(simplify(model, false), lines)) {
        const values = byTool.filter((each) => /(^|=)v\d/.test(each))
        expect({ before, word, offers: byScript }).toEqual({
          before,
          word,
          offers: expect.arrayContaining(values),
        })
        compared += values.length
      }
    })
    fc.assert(property, { ...runs(80), endOnFailure: true })
    expect(compared).toBeGreaterThan(200)
  })
})
