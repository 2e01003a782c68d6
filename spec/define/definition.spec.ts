import { ArgumentParser, BooleanOptionalAction, FileType } from '../../lib'
import { parse, tool } from '../support/parsing'

test.each([
  [['--foo', { defualt: 1 }], "argument --foo: unknown option 'defualt'; did you mean 'default'?"],
  [['--foo', { type: 'itn' }], "argument --foo: unknown type 'itn'; did you mean 'int'?"],
  [
    ['--foo', { type: 'number' }],
    "argument --foo: unknown type 'number'; use one of int, float, bigint, str",
  ],
  [
    ['--foo', { action: 'store-true' }],
    "argument --foo: unknown action 'store-true'; did you mean 'store_true'?",
  ],
  [['--foo', { action: 'count', nargs: 1 }], "argument --foo: unknown option 'nargs'"],
  [
    ['--foo', { nargs: [1, 2], metavar: ['a'] }],
    'argument --foo: metavar has one name, but nargs [1, 2] needs 2',
  ],
  [['--foo', { nargs: 'many' }], "argument --foo: invalid nargs value 'many'; use a count"],
  [['--foo', { nargs: -1 }], 'argument --foo: invalid nargs value -1'],
  [['--foo', { nargs: 0 }], "for a flag use action 'store_true'"],
  [['--foo', { const: 1 }], "const needs nargs '?'"],
  [['--foo', { help: '%(defualt)s' }], "argument --foo: cannot fill in '%(defualt)s'"],
  [['--foo', { choices: 3 }], 'choices must be an array'],
  [['--foo', { type: FileType }], 'pass an instance'],
  [['--no-foo', { action: BooleanOptionalAction }], 'name it --foo'],
  [['--foo', 'foo'], "option string 'foo' must start with"],
  [[['-f', '--foo']], 'pass each name as a string'],
  [['--'], 'add a dest'],
  [[], 'give it a name'],
  [['foo', { required: true }], "nargs '?' makes it optional"],
  [['foo', { dest: 'bar' }], 'use metavar'],
  [['foo', { action: 'store_true' }], 'a positional must take a value'],
  [['foo', { global: true }], 'are for options'],
])('%j is refused at once, in a parser or a group, and leaves it usable', (definition, message) => {
  const parser = tool()
  for (const target of [parser, parser.add_argument_group('more')]) {
    const define = () => target.add_argument(...(definition as [string]))
    expect(define).toThrow(TypeError)
    expect(define).toThrow(message)
  }
  expect(parse(parser)).toStrictEqual({})
})

test.each([
  [() => new ArgumentParser({ descripton: '' } as never), "did you mean 'description'?"],
  [() => new ArgumentParser({ conflict_handler: 'skip' }), "use 'error' or 'resolve'"],
  [() => new ArgumentParser({ prefix_chars: '' }), 'prefix_chars needs a character'],
  [() => new ArgumentParser({ parents: [{}] as never }), 'pass an array of parsers'],
  [() => tool().add_subparsers({ requird: true } as never), "did you mean 'required'?"],
  [
    () =>
      tool()
        .add_subparsers()
        .add_parser('a', { alias: [] } as never),
    "unknown option 'alias'",
  ],
  [() => tool().command('a', { epilgo: '' } as never), "did you mean 'epilog'?"],
  [
    () =>
      tool()
        .command('a')
        .command('b', { aliases: ['a'] }),
    'conflicting subparser: a',
  ],
  [() => tool().add_mutually_exclusive_group().add_argument('x'), 'must be optional'],
])('other bad definitions: %#', (define, message) => {
  expect(define).toThrow(TypeError)
  expect(define).toThrow(message)
})

test("a group's help may wait for a default that is set later, as in CPython", () => {
  const parser = tool()
  parser.add_argument_group('more').add_argument('-n', { help: 'is %(default)03d' })
  parser.set_defaults({ n: 7 })
  expect(parser.format_help()).toContain('is 007')
})

test('a chain can add to an earlier group', () => {
  const parser = tool()
    .group('out', (group) => group.arg('-a'))
    .arg('-b')
    .group({ reopen: 'out' }, (group) => group.arg('-c'))
  expect(parser.format_help()).toMatch(/\[-a A\] \[-b B\] \[-c C\][^]*\nout:\n {2}-a A\n {2}-c C\n$/)
  for (const options of [{ reopen: 'in' }, { reopen: 'out', description: 'd' }])
    expect(() => parser.group(options, (group) => group)).toThrow("reopen takes an earlier group's title")
})
