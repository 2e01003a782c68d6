// Every public method can be called on a union of parsers.
import { ArgumentParser } from '../../../lib'
import type { Check } from '../../support/compiler'

const P = 'new ArgumentParser()'

const UNIONS = {
  'two typed parsers': `${P}.arg('--dice'), ${P}.arg('user')`,
  'a typed and an open parser': `${P}.arg('--dice'), ${P}`,
  'parsers of two flavours': `${P}.arg('--dice'), new tool.ArgumentParser().arg('user')`,
}

/** The arguments of some calls of each method. */
const CALLS: Record<string, string[]> = {
  add_argument: [
    `'-x'`,
    `'-x', '--xx', { type: (text) => text.length }`,
    `'x', { action: argrex._StoreAction }`,
  ],
  add_argument_group: ['', `'title'`, `{ title: 't' }`],
  add_mutually_exclusive_group: ['', '{ required: true }'],
  add_mutually_inclusive_group: ['', '{ required: true }'],
  add_subparsers: ['', `{ dest: 'c' }`],
  after_run: ['(args) => args'],
  arg: [`'-x'`, `'-x', '--xx', { type: (text) => text.length }`],
  before_run: ['() => ({ db: 1 })'],
  command: [`'a'`, `'a', (a) => a.arg('x')`, `'a', { help: '' }`, `'a', { help: '' }, (a) => a.arg('x')`],
  convert_arg_line_to_args: [`'line'`],
  defaults: ['{ a: 1 }'],
  error: [`'no'`],
  exclusive: [`(g) => g.arg('-x')`, `{ required: true }, (g) => g.arg('-x')`],
  exit: ['', `1, 'no'`],
  explain: ['', '[]'],
  format_help: [''],
  format_usage: [''],
  get_default: [`'x'`],
  group: [`'t', (g) => g.arg('-x')`, `{ title: 't' }, (g) => g.arg('-x')`],
  inclusive: [`(g) => g.arg('-x')`, `{ required: true }, (g) => g.arg('-x')`],
  needs_context: [''],
  parents: [`${P}.arg('-x')`],
  parse_and_run: ['', '[]'],
  parse_args: ['', '[]', '[], { own: 1 }'],
  parse_intermixed_args: ['[]', '[], { own: 1 }'],
  parse_known_args: ['[]', '[], { own: 1 }'],
  parse_known_intermixed_args: ['[]', '[], { own: 1 }'],
  parse_wrapper_args: ['[]', '[], { stop_at_positional: true }'],
  print_help: [''],
  print_usage: [''],
  register: [`'type', 'name', Number`],
  set_defaults: ['{ a: 1 }'],
  set_handler: ['(args) => args'],
  subcommands: ['', `{ dest: 'c' }`],
  try_parse_and_run: ['[]', '[], { context: { user: 1 } }'],
  try_parse_args: ['', '[]'],
}

function publicMethods() {
  const names = new Set<string>()
  for (let link = ArgumentParser.prototype; link !== Object.prototype; link = Object.getPrototypeOf(link))
    for (const name of Object.getOwnPropertyNames(link)) if (!(name in {}) && name[0] !== '_') names.add(name)
  return [...names].sort()
}

export function unions(check: Check) {
  test('every public method is tried', () => expect(Object.keys(CALLS)).toEqual(publicMethods()))

  for (const [title, parsers] of Object.entries(UNIONS)) {
    const start = `const parser = ([${parsers}] as const)[Math.random() < 0.5 ? 0 : 1]\n`
    for (const [method, calls] of Object.entries(CALLS)) {
      check(
        `${method}, on ${title}`,
        start + calls.map((call) => `parser.${method}(${call})`).join('\n'),
        (program) => expect(program.messages()).toEqual([]),
      )
    }
  }

  const COMMANDS = `const commands = { roll: ${P}.arg('--dice'), ban: ${P}.arg('user') }
    declare const name: keyof typeof commands\n`
  for (const [source, type] of [
    [
      'const result = commands[name].try_parse_args([]); const args = result.ok && result.args',
      'false | { dice: string | undefined; } | { user: string; }',
    ],
    ['const args = commands[name].parse_args([], {})', '{ dice: string | undefined; } | { user: string; }'],
    [`const args = commands[name].arg('--json').parse_args()`, 'Namespace'],
  ])
    check(`${source} gives ${type}`, COMMANDS + source, (program) => program.expectType(type))
}
