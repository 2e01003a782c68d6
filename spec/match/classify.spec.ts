import { errorOf, parse, tool } from '../support/parsing'

const names = ['--name-a', '--name-b', '--nam=exact'].map((name) => [name, { action: 'store_true' }])

test.each(['parse_known_args', 'parse_wrapper_args'] as const)(
  '%s lists what an ambiguous name could mean once, whatever values follow it',
  (method) => {
    const parser = tool([...names, ['--rest', { nargs: '...' }]])
    const listing = jest.spyOn(parser, '_get_option_tuples')
    const tokens = Array.from({ length: 100 }, (_, index) => `--nam=${index}`)
    expect(parser[method](['--rest', ...tokens])[0].rest).toEqual(tokens)
    expect(listing).toHaveBeenCalledTimes(1)
  },
)

test('an option whose own name has = is not taken for an ambiguous one', () => {
  const parser = tool([...names, ['--one', { nargs: 1 }]])
  expect(parse(parser, '--one --nam=1 --nam=exact')).toMatchObject({ one: ['--nam=1'], 'nam=exact': true })
  expect(errorOf(parser, '--one --nam=1 --nam=2').value).toBe('--nam=2')
})

test('a negative number may be written in the digits of any script, as in Python', () => {
  const numbers = ['-1', '-.5', '-١٢', '-.٢', '-𝟙']
  const [args, extras] = tool([['n', { nargs: '*' }]]).parse_known_args([
    ...numbers,
    '-²',
    '-é',
    '-.',
    '-..1',
  ])
  expect([args.n, extras]).toEqual([numbers, ['-²', '-é', '-.', '-..1']])
})
