import { ArgumentParser, BooleanOptionalAction } from '../../lib'
import { errorOf, parse, tool, words } from '../support/parsing'

describe('require_equals', () => {
  const parser = tool([
    ['-c', '--color', { nargs: '?', const: 'always', require_equals: true }],
    ['-v', { action: 'store_true' }],
    ['files', { nargs: '*' }],
  ])

  test.each([
    ['--color a', 'always', ['a']],
    ['--color=never a', 'never', ['a']],
    ['--color= a', '', ['a']],
    ['-vc a', 'always', ['a']],
    ['-cnever', 'never', []],
  ])('%s', (line, color, files) => expect(parse(parser, line)).toMatchObject({ color, files }))

  test("leaves the next word to a subcommand, or to a child's line", () => {
    const color = { nargs: '?', const: 'always', require_equals: true } as const
    const commands = new ArgumentParser()
      .arg('--color', color)
      .subcommands({ dest: 'command' })
      .command('log')
    expect(parse(commands, '--color log')).toEqual({ color: 'always', command: 'log' })
    const launcher = tool(
      [
        ['--color', color],
        ['child', { nargs: '+', forward: true }],
      ],
      { fromfile_prefix_chars: '@' },
    )
    expect(parse(launcher, '--color curl @body')).toEqual({ color: 'always', child: ['curl', '@body'] })
  })
})

describe('max_uses', () => {
  test.each([
    [{ max_uses: 1 }, '-b x', '-b x --branch y', 'may be given only once'],
    [{ max_uses: 2, action: 'count' }, '-bb', '-bbb', 'may be given at most 2 times'],
    [{ max_uses: 2, action: 'append' }, '-bx -by', '-bx -by -bz', 'may be given at most 2 times'],
    [
      { max_uses: 1, action: BooleanOptionalAction },
      '--no-branch',
      '--branch --no-branch',
      'may be given only once',
    ],
  ])('%j takes %s, but not %s', (options, allowed, refused, reason) => {
    const parser = tool([['-b', '--branch', options]])
    for (let turn = 0; turn < 2; turn++) expect(parse(parser, allowed).branch).toBeDefined()
    const max = options.max_uses
    expect(errorOf(parser, refused)).toMatchObject({
      code: 'too_many_uses',
      max,
      given: max + 1,
      message: expect.stringContaining(reason),
    })
    expect(parser.explain(words(refused)).error?.code).toBe('too_many_uses')
  })

  test("a global option's uses add up across commands", () => {
    const parser = new ArgumentParser({ exit_on_error: false })
      .arg('-b', { max_uses: 1, global: true })
      .subcommands({ inherit: true })
      .command('go')
    expect(errorOf(parser, '-b x go -b y').code).toBe('too_many_uses')
  })

  test('a variable is no use on the line', () =>
    expect(
      parse(tool([['-b', { max_uses: 1, action: 'append', env: 'B' }]], { environ: { B: 'x,y' } })),
    ).toEqual({ b: ['x', 'y'] }))
})
