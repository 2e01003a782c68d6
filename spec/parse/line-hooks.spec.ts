import { existsSync } from 'node:fs'
import { ArgumentError, ArgumentParser, Namespace } from '../../lib'
import { occurrences } from '../../lib/argv'
import { scratchFolder } from '../support/files'
import { errorOf, parse, tool, words } from '../support/parsing'

const scratch = scratchFolder()

describe('an override of _parse_known_args', () => {
  const parserWith = (
    override: (usual: ArgumentParser['_parse_known_args'], args: string[], namespace: Namespace) => unknown,
  ) => {
    class Parser extends ArgumentParser {
      override _parse_known_args(args: string[], namespace: Namespace) {
        return override((...given) => super._parse_known_args(...given), args, namespace) as [
          Namespace,
          string[],
        ]
      }
    }
    const parser = new Parser({ exit_on_error: false })
    parser.add_argument('-n', { default: 'usual', max_uses: 1 })
    parser.add_argument('file')
    return parser
  }

  test('sees the defaults, and may change the line and the extras', () => {
    const parser = parserWith((usual, args, namespace) => [usual([namespace.n, ...args], namespace)[0], []])
    expect(parse(parser, 'spare')).toEqual({ n: 'usual', file: 'usual' })
  })

  test('may try again after an error', () => {
    const parser = parserWith((usual, args, namespace) => {
      try {
        return usual(args, namespace)
      } catch {
        return usual([...args, 'fallback'], namespace)
      }
    })
    const args = parser.parse_args(words('-n 1'))
    expect(occurrences(args).map(({ tokens }) => tokens)).toEqual([['-n', '1'], ['fallback']])
  })

  test('may bring another namespace', () =>
    expect(
      parse(
        parserWith((usual, args) => usual(args, new Namespace({ own: 1 }))),
        'a',
      ),
    ).toEqual({ own: 1, file: 'a' }))

  test('must return a namespace and the extras', () =>
    expect(() =>
      parse(
        parserWith((usual, args, namespace) => usual(args, namespace)[0]),
        'a',
      ),
    ).toThrow('must return [namespace, extras]'))
})

test('_parse_known_args, called directly, throws at a bad line and does not exit', () =>
  expect(() => new ArgumentParser().arg('file')._parse_known_args([], new Namespace(), false)).toThrow(
    ArgumentError,
  ))

describe('an override of _read_args_from_files', () => {
  const inner = scratch.write('inner', '#inner\nb')
  const outer = scratch.write('outer', `#outer\na\n@${inner}\n@loader_path/lib`)

  class Lenient extends ArgumentParser {
    override _read_args_from_files(args: string[]) {
      const isFile = (arg: string) => arg[0] === '@' && existsSync(arg.slice(1))
      return args.flatMap((arg) =>
        isFile(arg) ? super._read_args_from_files([arg]) : arg[0] === '#' ? [] : arg,
      )
    }
  }
  const parser = new Lenient({ fromfile_prefix_chars: '@' })

  test('is called for the line and for each file, and the tokens keep their files', () => {
    const [args, extras] = parser.parse_known_args(['#line', 'x', `@${outer}`, `@${inner}`])
    expect(extras).toEqual(['x', 'a', 'b', '@loader_path/lib', 'b'])
    expect(occurrences(args).map(({ file }) => file)).toEqual([undefined, outer, inner, outer, inner])
  })

  test('runs for explain, and on its own', () => {
    expect(parser.explain([`@${inner}`]).extras).toEqual(['b'])
    expect(parser._read_args_from_files([`@${inner}`])).toEqual(['b'])
  })

  test('still meets the limits', () => {
    const loop = scratch.path('loop')
    scratch.write('loop', `@${loop}`)
    expect(parser.try_parse_args([`@${loop}`])).toMatchObject({ error: { code: 'argument_file' } })
  })
})

test('@files may hold 2,000,000 arguments, and no more', () => {
  const parser = tool([['words', { nargs: '*' }]], { fromfile_prefix_chars: '@' })
  const file = scratch.write('many', 'a\n'.repeat(1000))
  const line = Array(2000).fill(`@${file}`)
  expect(parser.parse_args(line).words).toHaveLength(2_000_000)
  expect(errorOf(parser, [...line, `@${file}`])).toMatchObject({
    code: 'argument_file',
    file,
    message: expect.stringContaining('2,000,000 arguments'),
  })
})
