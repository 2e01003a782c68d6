import fc from 'fast-check'
import { ArgumentParser, type Action, type Explanation } from '../../lib'
import { build, commandLines, parsersWithRanges } from '../support/models'
import { observe, tool, words } from '../support/parsing'
import { runs } from '../support/property'

const parser = tool([['-f', { nargs: [2, 3], type: 'int' }], ['-v', { action: 'count' }], ['file']])

test('gives the pattern, the classes and the steps as plain data', () => {
  const explanation = parser.explain(words('-f 1 2 -- x'))
  expect(explanation.pattern).toBe('OAA-A')
  expect(explanation.tokens.map((token) => token.class)).toEqual([
    'option',
    'value',
    'value',
    'separator',
    'value',
  ])
  expect(explanation.steps).toEqual([
    { action: '-f', dest: 'f', fragment: '(A{2,3})', tokens: ['1', '2'], start: 0, end: 3 },
    { action: 'file', dest: 'file', fragment: '(-*A-*)', tokens: ['x'], start: 3, end: 5 },
  ])
  expect(JSON.parse(JSON.stringify(explanation))).toEqual(explanation)
})

test('prints as an aligned table, up to the failure', () => {
  expect(String(parser.explain(['-vv', '文 x', '-z', '-f', '1', '-v']))).toBe(
    [
      'tool: OAOOAO',
      '  tokens  letters  action  fragment   values',
      '  -vv     O        -v      ([AO]{0})',
      '                   -v      ([AO]{0})',
      "  '文 x'  A        file    (-*A-*)    '文 x'",
      '  -z      O        (none)',
      '  -f      O        -f      (A{2,3})',
      '  1 -v    AO       (none)',
      '',
      'error: argument -f: expected 2 to 3 arguments',
    ].join('\n'),
  )
})

test('follows subcommands, and runs no action and no type function', () => {
  const type = jest.fn()
  const nested = new ArgumentParser({ prog: 'git' }).command('add', (add) =>
    add.arg('path', { type }).arg('-n', { type, default: 'x' }),
  )
  const { result, ...output } = observe(() => [nested.explain(['add', 'x']), nested.explain(['add', '-h'])])
  expect(result![0].subcommand).toMatchObject({ prog: 'git add', pattern: 'A', steps: [{ action: 'path' }] })
  expect([result![1].error, output, type.mock.calls]).toEqual([undefined, { stdout: '', stderr: '' }, []])
})

test('reports what an overridden matcher did', () => {
  const own = Object.assign(tool([['-f', { nargs: '+' }]]), { _match_argument: () => 1 })
  expect(own.explain(words('-f a b'))).toMatchObject({ steps: [{ tokens: ['a'] }], extras: ['b'] })
})

test('its steps and its error are those of the real parse', () => {
  const stepsOf = (level?: Explanation): unknown[] =>
    level ? [...level.steps.map(({ dest, tokens }) => [dest, tokens]), ...stepsOf(level.subcommand)] : []
  const spy = jest.spyOn(Object.getPrototypeOf(ArgumentParser.prototype), '_get_values')
  fc.assert(
    fc.property(parsersWithRanges, commandLines, (model, line) => {
      const explanation = build(model).explain(line)
      spy.mockClear()
      const result = build(model).try_parse_args(line)
      const real = spy.mock.calls.map(([action, tokens]) => [(action as Action).dest, tokens])
      const refusedOption = ['wrong_count', 'unexpected_value'].includes(explanation.error?.code ?? '')
      expect(stepsOf(explanation).slice(0, refusedOption ? -1 : undefined)).toEqual(real)
      expect(explanation.error?.message).toBe(result.ok ? undefined : result.error?.message)
    }),
    runs(2000),
  )
  spy.mockRestore()
})
