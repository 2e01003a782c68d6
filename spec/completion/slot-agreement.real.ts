// As in agreement.real.ts, the static scripts and the tool are each other's oracle. Here the parsers mix slots, groups,
// terminators and the switches of options, and every slot has a choice that names it.
import fc from 'fast-check'
import { ArgumentParser } from '../../lib'
import { format_completion } from '../../lib/completion'
import { output, scratchFolder } from '../support/files'
import { describeWith } from '../support/programs'
import { runs } from '../support/property'
import { ask } from './asking'
import { answering } from './parsers'

const scripts = scratchFolder()
const empty = scratchFolder()
const oneOf = <Value>(...values: Value[]) => fc.constantFrom(...values)

/** `slots` is how many types the argument needs. */
type Shape = { slots: number } & Record<string, unknown>

const LISTS: Shape[] = [
  { slots: 2, nargs: '+' },
  { slots: 3, nargs: [1, 3] },
  { slots: 2, nargs: '+', in_groups_of: 2 },
  { slots: 3, nargs: '*', in_groups_of: 3 },
  { slots: 2, nargs: [1, 2], in_groups_of: 2 },
]
const FIXED: Shape[] = [
  { slots: 1 },
  { slots: 2, nargs: 2 },
  { slots: 2, in_groups_of: 2 },
  { slots: 2, split: ',' },
]
const OPTIONS: Shape[] = [
  ...LISTS,
  ...FIXED,
  ...LISTS.map((list) => ({ ...list, terminator: 'end' })),
  { slots: 0, action: 'count' },
  { slots: 0, action: 'store_true', advanced: true },
  { slots: 1, nargs: '?', require_equals: true },
  { slots: 1, joined: true },
  { slots: 1, joined: true },
  { slots: 3, nargs: [2, 3], split: ',' },
  { slots: 2, nargs: '+', in_groups_of: 2, split: ',' },
]
const NAMES = ['-a', '-b', '--foo', '--bar', '-Wl']
const COLLECTOR: Shape = { slots: 1, nargs: '*', forward: 'unknown' }

const option = fc.record({ shape: oneOf(...OPTIONS), max_uses: oneOf(undefined, undefined, 1, 2) })
const command = fc.record({
  options: fc.array(option, { minLength: NAMES.length, maxLength: NAMES.length }),
  first: oneOf(undefined, undefined, ...FIXED),
  last: oneOf(undefined, COLLECTOR, COLLECTOR, ...LISTS),
  intermixed: fc.boolean(),
})
const models = fc.record({ top: command, below: fc.option(command, { freq: 2 }) })
type Model = typeof models extends fc.Arbitrary<infer Value> ? Value : never

function build({ top, below }: Model, isLabelled: boolean) {
  const populate = (parser: ArgumentParser, model: Model['top'], depth: number, hasCommand: boolean) => {
    const add = (name: string, { slots, ...options }: Shape) => {
      const type = Array.from({ length: slots }, (_, slot) =>
        isLabelled ? { choices: [`v${depth}${name}${slot}`] } : 'str',
      )
      const typed = slots > 1 ? { type } : slots && isLabelled ? (type[0] as object) : {}
      parser.add_argument(name, { ...options, ...typed })
    }
    model.options.forEach(({ shape, max_uses }, at) => add(NAMES[at], { ...shape, max_uses }))
    // After a whole group, the tool cannot tell such a positional from the one that gets what is unknown.
    const isDoubtful =
      model.last === COLLECTOR && model.options.some(({ shape }) => shape.in_groups_of && shape.nargs)
    if (model.first && !isDoubtful) add('first', model.first)
    if (model.last && !hasCommand) add('last', model.last)
  }
  const parser = new ArgumentParser({ prog: 'tool', intermixed: top.intermixed })
  populate(parser, top, 0, !!below)
  if (below)
    populate(parser.add_subparsers().add_parser('run', { intermixed: below.intermixed }), below, 1, false)
  return parser
}

const value = oneOf('x', 'x', 'x', 'x,y', 'x,y')
const values = fc.array(value, { maxLength: 4 })
const piece = fc.oneof(
  fc.tuple(oneOf(...NAMES), values).map((parts) => parts.flat()),
  fc
    .tuple(oneOf(...NAMES, '--foo=x', '-ax'), values, oneOf([], ['--'], ['-b']), oneOf('end'))
    .map((parts) => parts.flat()),
  oneOf('-ax', '-ab', '-Wlx', '--foo=x', '--fo', '--nope', '--', 'run', 'run').map((word) => [word]),
  values,
)
const lines = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.flat())
const WORDS = ['', '-', '--foo=', '-Wlv', 'x,']

const SCRIPTS = {
  bash: (line: string) =>
    `COMP_LINE='${line}' COMP_POINT=999 COMP_WORDBREAKS=' ' _argrex_tool; echo "\${COMPREPLY[@]//\\\\}"\n`,
  fish: (line: string) => `echo (complete -C '${line}' | string split -f 1 \\t)\n`,
}

/** Whether an option has come after a list's values, which ends the list unless the parser is intermixed. */
function isListEnded(real: ArgumentParser, before: string[], word: string) {
  const reaches = (count: number) => real.try_parse_args([...before, ...Array(count).fill('x')]).ok
  return !word.startsWith('-') && ![1, 2, 3, 4, 5].some(reaches)
}

describeWith(['bash', 'fish'], 'on generated parsers with slots, the tool', () => {
  test.each(['bash', 'fish'] as const)('offers what the %s script offers', (shell) => {
    let compared = 0
    const property = fc.property(
      models,
      fc.array(lines, { minLength: 50, maxLength: 50 }),
      (model, drawn) => {
        const real = build(model, false)
        const parser = answering(build(model, true))
        const accepted = drawn
          .filter((line) => real.try_parse_args(line).ok)
          .sort((a, b) => b.length - a.length)
        const questions = accepted
          .slice(0, 2)
          .flatMap((line) => [...line.keys(), line.length].map((count) => line.slice(0, count)))
          .flatMap((before) => WORDS.map((word) => ({ before, word })))
        const calls = questions.map(({ before, word }) => SCRIPTS[shell](['tool', ...before, word].join(' ')))
        const file = scripts.write('script', format_completion(parser, shell) + calls.join(''))
        const replies = output(shell, [file], { cwd: empty.folder }).split('\n')

        questions.forEach(({ before, word }, at) => {
          const fits = (offer: string) => offer !== '' && offer.startsWith(word)
          const byScript = [...new Set(replies[at].split(' ').filter(fits))].sort()
          const byTool = ask(parser, [...before, word]).filter((offer) => offer !== '<files>')
          const line = [...before, word].join(' ')
          // The scripts go on offering a list's values, which the tool knows to be of no use.
          if (byScript.some((offer) => offer.includes('last')) && isListEnded(real, before, word)) return
          expect({ line, offers: byTool }).toEqual({ line, offers: byScript })
          compared++
        })
      },
    )
    fc.assert(property, { ...runs(shell === 'bash' ? 50 : 15), endOnFailure: true })
    expect(compared).toBeGreaterThan(500)
  })
})
