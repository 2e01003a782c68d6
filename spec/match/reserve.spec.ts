import fc from 'fast-check'
import { ArgumentParser, type Action } from '../../lib'
import { parse, tool, words } from '../support/parsing'
import { runs } from '../support/property'

const reserve = { reserve_positionals: true }

test('a value is given back so that the subcommand is where it has to be', () => {
  const parser = tool([['--log', { nargs: '?' }], ['host']], reserve)
    .subcommands({ required: true })
    .command('run', (run) => run.arg('task', { nargs: '?' }))
  expect(parse(parser, '--log h run t')).toEqual({ host: 'h', task: 't' })
})

test("a subcommand's name may be another one's value", () => {
  const parser = tool([['--tag', { nargs: '+' }]], reserve)
    .subcommands({ dest: 'command' })
    .command('run', (run) => run.arg('-f', { action: 'store_true' }).arg('task'))
    .command('build')
  expect(parse(parser, '--tag a run -f build')).toEqual({
    tag: ['a'],
    command: 'run',
    f: true,
    task: 'build',
  })
  expect(parser.explain(words('--tag a run -f build')).error).toBeUndefined()
})

test('an earlier option gives back where a later one would leave a token over', () => {
  const parser = tool(
    [
      ['-a', { nargs: '?' }],
      ['-b', { nargs: '*' }],
      ['pair', { nargs: 2 }],
    ],
    reserve,
  )
  expect(parse(parser, '-a x y -b 1 2')).toEqual({ b: ['1', '2'], pair: ['x', 'y'] })
})

/** Has each option occurrence give back what it is told to, without any of the switch's own code. */
class Forced extends ArgumentParser {
  gives: number[] = []
  turn = 0
  override _match_argument(action: Action, pattern: string) {
    const count = super._match_argument(action, pattern)
    const least =
      action.nargs === '+'
        ? 1
        : Array.isArray(action.nargs)
          ? action.nargs[0]
          : action.nargs === '?' || action.nargs === '*'
            ? 0
            : count
    return Math.max(least, count - (this.gives[this.turn++] ?? 0))
  }
}

test('a line is read if any way of giving values back reads it, and in one of those ways', () => {
  const variable = fc.constantFrom<unknown>('?', '*', '+', [1, 2], [0, 2])
  const models = fc.record({
    options: fc.tuple(variable, variable),
    positionals: fc.array(fc.constantFrom<unknown>(undefined, undefined, 2, '?', '*', '+', [1, 2]), {
      maxLength: 3,
    }),
    commands: fc.constantFrom(undefined, { required: true }, { required: true }, {}),
    line: fc.array(fc.constantFrom(...words('-a -a -b -b -v x y z x y run run build -f --')), {
      maxLength: 9,
      size: 'max',
    }),
  })
  let needed = 0
  fc.assert(
    fc.property(
      models.filter(({ line }) => line.filter((token) => /^-[abv]/.test(token)).length < 4),
      ({ options, positionals, commands, line }) => {
        const fill = <Parser extends ArgumentParser>(parser: Parser) => {
          options.forEach((nargs, at) =>
            parser.add_argument(`-${'ab'[at]}`, { nargs: nargs as '*', action: 'append' }),
          )
          parser.add_argument('-v', { action: 'count' })
          positionals.forEach((nargs, at) => parser.add_argument(`p${at}`, { nargs: nargs as '*' }))
          if (!commands) return parser
          const all = parser.add_subparsers({ ...commands, dest: 'command', parser_class: ArgumentParser })
          all.add_parser('run').arg('-f', { action: 'count' }).arg('task', { nargs: '?' })
          all.add_parser('build')
          return parser
        }
        const forced = fill(Object.assign(new Forced(), { error() {} }))
        let ways: number[][] = [[]]
        for (const token of line) {
          if (/^-[abv]/.test(token))
            ways = ways.flatMap((way) => [...line.keys()].map((count) => [...way, count]))
        }
        const readings = ways.flatMap((gives) => {
          const result = Object.assign(forced, { gives, turn: 0 }).try_parse_args(line)
          return result.ok ? [result.args] : []
        })
        const result = fill(new ArgumentParser(reserve)).try_parse_args(line)
        expect(result.ok).toBe(readings.length > 0)
        if (!result.ok) return
        expect(readings).toContainEqual(result.args)
        if (readings.length < ways.length) needed++
      },
    ),
    runs(3000),
  )
  expect(needed).toBeGreaterThan(runs(3000).numRuns / 30)
})
