import * as argrex from '../lib'
import { Action, ArgumentParser, HelpFormatter, type ActionConstructorOptions, type Namespace } from '../lib'
import { scratchFolder } from './support/files'
import { errorOf, observe, parse, tool } from './support/parsing'

const scratch = scratchFolder()
const quiet = { prog: 'tool', exit_on_error: false }

test('an override of _match_argument makes an option take one or two values', () => {
  class OneOrTwo extends ArgumentParser {
    override _match_argument(action: Action, pattern: string) {
      const match = action.dest === 'name' && /^A{1,2}/.exec(pattern)
      return match ? match[0].length : super._match_argument(action, pattern)
    }
  }
  const parser = new OneOrTwo(quiet)
  parser.add_argument('--name', { nargs: 2, metavar: ['FIRST', '[LAST]'] })
  expect([parse(parser, '--name a').name, parse(parser, '--name a b').name]).toEqual([['a'], ['a', 'b']])
  expect(parser.format_usage()).toBe('usage: tool [-h] [--name FIRST [LAST]]\n')
})

test('an overridden fragment may be any regex with one group, for an nargs of its own too', () => {
  class Pairs extends ArgumentParser {
    override _get_nargs_pattern(action: Action) {
      return action.nargs === '+' || String(action.nargs) === 'pairs'
        ? '((?:AA)+)'
        : super._get_nargs_pattern(action)
    }
  }
  class PairsFormatter extends HelpFormatter {
    override _format_args(action: Action, metavar: string) {
      return String(action.nargs) === 'pairs' ? 'K V ...' : super._format_args(action, metavar)
    }
  }
  const parser = new Pairs({ ...quiet, formatter_class: PairsFormatter })
  parser.add_argument('-o', { nargs: 'pairs' as never })
  parser.add_argument('pairs', { nargs: '+' })
  parser.add_argument('rest', { nargs: '*' })
  expect(parse(parser, 'a b c -o 1 2 3 4')).toEqual({
    pairs: ['a', 'b'],
    rest: ['c'],
    o: ['1', '2', '3', '4'],
  })
  expect(errorOf(parser, 'a b -o 1').message).toBe('argument -o: expected pairs arguments')
})

/** Wraps each named method in a subclass, and returns the names of those that are never called. */
function unused(Base: new (options: never) => object, names: string[], use: (Class: never) => void) {
  const left = new Set(names)
  class Spy extends Base {}
  for (const name of names) {
    Reflect.set(Spy.prototype, name, function (this: object, ...args: unknown[]) {
      left.delete(name)
      return Base.prototype[name].apply(this, args)
    })
  }
  use(Spy as never)
  return [...left]
}

test('a parse goes through every hook of the parser', () => {
  const hooks =
    `_match_argument _match_arguments_partial _get_nargs_pattern _parse_optional _get_option_tuples
    _get_values _get_value _check_value _get_formatter _print_message convert_arg_line_to_args parse_known_args
    error exit print_usage format_usage add_argument _add_action`.split(/\s+/)
  const use = (Class: typeof ArgumentParser) => {
    const parser = new Class({ fromfile_prefix_chars: '@' }).arg('--size').arg('file')
    expect(observe(() => parser.parse_args([`@${scratch.write('args', '--si\n1')}`, 'a', 'b'])).status).toBe(
      2,
    )
  }
  expect(unused(ArgumentParser, hooks, use)).toEqual([])
})

test('help goes through every hook of the formatter', () => {
  const hooks =
    `add_usage add_text add_argument add_arguments start_section end_section format_help _format_usage
    _format_action _format_action_invocation _format_args _metavar_formatter _expand_help _get_help_string
    _split_lines _fill_text _get_default_metavar_for_optional _get_default_metavar_for_positional _format_text
    _format_value`.split(/\s+/)
  const use = (formatter_class: typeof HelpFormatter) =>
    tool([['-x', { choices: [1] }], ['file']], { formatter_class, description: 'text' }).format_help()
  expect(unused(HelpFormatter, hooks, use)).toEqual([])
})

test('what the hooks return is what counts', () => {
  class Lenient extends ArgumentParser {
    override _parse_optional(token: string) {
      return token === '-inf' ? undefined : super._parse_optional(token.replaceAll('_', '-'))
    }
    override _get_value(action: Action, token: string) {
      return super._get_value(action, token.toLowerCase())
    }
    override _check_value() {}
    override *convert_arg_line_to_args(line: string) {
      yield* line.split(' ')
    }
  }
  const parser = new Lenient({ ...quiet, fromfile_prefix_chars: '@' })
  parser.add_argument('--dry-run', { choices: ['a'] })
  parser.add_argument('low', { type: 'float' })
  expect(parse(parser, [`@${scratch.write('words', '--dry_run B\n\n-inf\n')}`])).toEqual({
    dry_run: 'b',
    low: -Infinity,
  })
})

test("subcommands are of the parser's class, and go through its parse_known_args and error", () => {
  class Strict extends ArgumentParser {
    override parse_known_args(args?: string[], namespace?: Namespace): [Namespace, string[]] {
      const [result, extras] = super.parse_known_args(args, namespace)
      if (extras.length) this.error('strict')
      return [result, extras]
    }
    override error(message: string): never {
      throw new Error(`${this.prog}: ${message}`)
    }
  }
  const parser = new Strict({ prog: 'tool' })
  parser.add_subparsers().add_parser('run')
  expect(() => parser.parse_args(['run', '-x'])).toThrow('tool run: strict')
})

test('a custom action takes keywords of its own, and may have an attribute called name', () => {
  class Tag extends argrex._AppendAction {
    declare name: string
    constructor({ name, ...options }: ActionConstructorOptions & { name: string }) {
      super(options)
      this.name = name
    }
    override call(parser: ArgumentParser, namespace: Namespace, values: string[], option?: string) {
      super.call(parser, namespace, `${this.name}${option}:${values}`)
    }
  }
  const parser = tool()
  parser.add_argument('-t', { action: Tag, name: 'n', nargs: [1, 2], help: 'as %(name)s' })
  expect(parse(parser, '-t a b -t c').t).toEqual(['n-t:a,b', 'n-t:c'])
  expect(parser.format_help()).toContain('as n')
})

test('the subparsers action can be extended and registered', () => {
  class Prefixes extends argrex._SubParsersAction {
    override call(parser: ArgumentParser, namespace: Namespace, values: string[]) {
      namespace.typed = values[0]
      super.call(parser, namespace, values)
    }
  }
  const parser = tool()
  parser.register('action', 'parsers', Prefixes)
  parser.add_subparsers().add_parser('run').add_argument('-x')
  expect(parse(parser, 'run -x 1')).toEqual({ typed: 'run', x: '1' })
})

test("the parser's insides are readable as in Python", () => {
  const parser = tool()
  const option = parser.add_mutually_exclusive_group().add_argument('-x')
  const commands = parser.add_subparsers()
  const run = commands.add_parser('run')
  parser.set_defaults({ a: 1 })
  expect(parser._actions.map((action) => action.constructor.name)).toEqual([
    '_HelpAction',
    '_StoreAction',
    '_SubParsersAction',
  ])
  expect(option).toBeInstanceOf(argrex._StoreAction)
  expect(parser._action_groups).toEqual([parser._positionals, parser._optionals])
  expect(parser._positionals._group_actions).toEqual([commands])
  expect(parser._mutually_exclusive_groups[0]._group_actions).toEqual([option])
  expect(Object.keys(parser._option_string_actions)).toEqual(['-h', '--help', '-x'])
  expect({ ...parser._defaults }).toEqual({ a: 1 })
  expect(commands.choices.run).toBe(run)
  parser._optionals.title = 'flags'
  parser._action_groups.reverse()
  expect(parser.format_help()).toMatch(/flags:.*positional arguments:/s)
})
