import * as v from 'valibot'
import { z } from 'zod'
import {
  Action,
  ArgumentParser,
  BooleanOptionalAction,
  REMAINDER,
  SUPPRESS,
  type ActionConstructorOptions,
  type Infer,
  type Namespace,
} from '../../lib'
import { expectType } from './expect-type'

const parser = () => new ArgumentParser({ exit_on_error: false })
const words = (line: string) => line.split(' ')

test('the example from the README', () => {
  const args = parser()
    .arg('-t', '--time-range', { nargs: [1, 2], type: 'float', required: true })
    .arg('--mode', { choices: ['fast', 'safe'], default: 'safe' })
    .arg('files', { nargs: '+' })
    .parse_args(words('a -t 1.5'))
  expectType<{ time_range: [number, number?]; mode: 'fast' | 'safe'; files: [string, ...string[]] }>()(args, {
    time_range: [1.5],
    mode: 'safe',
    files: ['a'],
  })
  // @ts-expect-error -- a misspelt field
  expect(args.timerange).toBeUndefined()
})

test('a misspelt option key is a compile error as well as a TypeError', () => {
  // @ts-expect-error -- of an argument
  expect(() => parser().arg('-x', { defualt: 1 })).toThrow(TypeError)
  // @ts-expect-error -- beside a right one
  expect(() => parser().arg('-x', { help: '', defualt: 1 })).toThrow(TypeError)
  // @ts-expect-error -- of add_argument
  expect(() => parser().add_argument('-x', { help: '', defualt: 1 })).toThrow(TypeError)
  // @ts-expect-error -- of the parser
  expect(() => new ArgumentParser({ prog: '', epilgo: '' })).toThrow(TypeError)
  // @ts-expect-error -- of the subcommands
  expect(() => parser().subcommands({ dest: 'a', requird: true })).toThrow(TypeError)
  // @ts-expect-error -- of a subcommand
  expect(() => parser().command('a', { help: '', alias: ['b'] })).toThrow(TypeError)
  // @ts-expect-error -- a malformed range
  expect(() => parser().arg('-x', { nargs: '{1-2}' })).toThrow(TypeError)
})

test("keys follow argparse's rules", () => {
  const flag = { action: 'store_true' } as const
  const args = new ArgumentParser({ prefix_chars: '-+' })
    .arg('-a', '--first-long', '--second', flag)
    .arg('-b', '-cd', flag)
    .arg('+e', '++plus-it', flag)
    .arg('-f', { action: 'store_true', dest: 'own-name' })
    .arg('in-file')
    .arg('--version', { action: 'version', version: '1' })
    .parse_args(['x'])
  expectType<{ first_long: boolean; b: boolean; plus_it: boolean; 'own-name': boolean; 'in-file': string }>()(
    args,
    {
      first_long: false,
      b: false,
      plus_it: false,
      'own-name': false,
      'in-file': 'x',
    },
  )
})

test('every built-in action', () => {
  const args = parser()
    .arg('-a')
    .arg('-b', { action: 'store_const', const: 42 })
    .arg('-c', { action: 'store_false' })
    .arg('-d', { action: 'append', type: 'int' })
    .arg('-e', { action: 'append', nargs: 2, default: [] })
    .arg('-f', { action: 'append_const', const: 'f', default: [1] })
    .arg('-g', { action: 'extend', nargs: [1, 2] })
    .arg('-i', { action: 'count' })
    .arg('-j', { action: 'count', default: 0 })
    .arg('--k', { action: BooleanOptionalAction })
    .arg('--l', { action: BooleanOptionalAction, default: true })
    .parse_args(words('-b -d 1 -e a b -f -g a -g b c -jj --no-l'))
  expectType<{
    a: string | undefined
    b: 42 | undefined
    c: boolean
    d: number[] | undefined
    e: [string, string][]
    f: ('f' | 1)[]
    g: string[] | undefined
    i: number | undefined
    j: number
    k: boolean | undefined
    l: boolean
  }>()(args, {
    a: undefined,
    b: 42,
    c: true,
    d: [1],
    e: [['a', 'b']],
    f: [1, 'f'],
    g: ['a', 'b', 'c'],
    i: undefined,
    j: 2,
    k: undefined,
    l: false,
  })
})

test('nargs in all its spellings', () => {
  const args = parser()
    .arg('a', { nargs: 1 })
    .arg('b', { nargs: '<2,3>' })
    .arg('c', { nargs: '{2,}' })
    .arg('d', { nargs: '{,2}' })
    .arg('e', { nargs: [1, Infinity] })
    .arg('f', { nargs: [0, 100] })
    .arg('g', { nargs: '*' })
    .arg('i', { nargs: '?', type: 'int' })
    .arg('j', { nargs: REMAINDER })
    .arg('-k', { nargs: 20 })
    .parse_args(words('1 2 3 4 5 6'))
  expectType<{
    a: [string]
    b: [string, string, string?]
    c: [string, string, ...string[]]
    d: [string?, string?]
    e: [string, ...string[]]
    f: string[]
    g: string[]
    i: number | undefined
    j: string[]
    k: string[] | undefined
  }>()(args, {
    a: ['1'],
    b: ['2', '3'],
    c: ['4', '5'],
    d: [],
    e: ['6'],
    f: [],
    g: [],
    i: undefined,
    j: [],
    k: undefined,
  })
})

test('types, choices and validators', () => {
  const args = parser()
    .arg('a', { type: 'bigint' })
    .arg('b', { type: (text) => text.length })
    .arg('c', { type: URL })
    .arg('d', { type: Number })
    .arg('e', { type: 'int', choices: [1, 2] })
    .arg('f', { choices: { x: 1, y: 2 } })
    .arg('g', { choices: 'xy', nargs: 1 })
    .arg('i', { type: z.enum(['on', 'off']) })
    .arg('j', { type: v.pipe(v.string(), v.transform(Number)) })
    .parse_args(words('1 abc file:///a 4 2 x y on 9'))
  expectType<{
    a: bigint
    b: number
    c: URL
    d: number
    e: 1 | 2
    f: 'x' | 'y'
    g: ['x' | 'y']
    i: 'on' | 'off'
    j: number
  }>()(args, {
    a: 1n,
    b: 3,
    c: new URL('file:///a'),
    d: 4,
    e: 2,
    f: 'x',
    g: ['y'],
    i: 'on',
    j: 9,
  })
})

test('wherever a default, a const or nothing can be, the type says so', () => {
  const required: boolean = Math.random() > 1
  const args = parser()
    .arg('-a', { type: 'int', default: '5' })
    .arg('-b', { choices: ['x'], default: 'other' })
    .arg('-c', { nargs: '?', const: 1, default: null })
    .arg('-d', { nargs: '?', required: true })
    .arg('-e', { default: SUPPRESS, type: 'int' })
    .arg('-f', { nargs: '+', default: [] })
    .arg('-g', { nargs: 2, type: 'int', default: '7' })
    .arg('-i', { required })
    .arg('-j', { action: 'store_true', default: undefined })
    .arg('k', { nargs: '*', type: 'int', default: 'none' })
    .parse_args(['-d'])
  expectType<{
    a: number
    b: 'x' | 'other'
    c: string | 1 | null
    d: string | undefined
    e?: number
    f: [string, ...string[]] | []
    g: [number, number] | number
    i: string | undefined
    j: true | undefined
    k: number[] | 'none'
  }>()(args, { a: 5, b: 'other', c: null, d: undefined, f: [], g: 7, i: undefined, j: undefined, k: 'none' })
})

test('arguments that share a dest', () => {
  const args = parser()
    .arg('--level', { type: 'int', default: 1 })
    .arg('--max', { action: 'store_const', const: 'max', dest: 'level' })
    .arg('-a', { action: 'append', dest: 'list' })
    .arg('-b', { action: 'append_const', const: 0, dest: 'list' })
    .parse_args(words('-a x -b'))
  expectType<{ level: number | 'max'; list: (string | 0)[] | undefined }>()(args, {
    level: 1,
    list: ['x', 0],
  })
})

test('defaults, before and after an argument, and argument_default', () => {
  const args = parser()
    .defaults({ a: '1', extra: true })
    .arg('-a', { type: 'int' })
    .arg('-b')
    .defaults({ b: 2 })
    .parse_args([])
  expectType<{ a: number; b: string | 2; extra: true }>()(args, { a: 1, b: 2, extra: true })
  const sparse = new ArgumentParser({ argument_default: SUPPRESS })
    .arg('-a')
    .arg('-b', { default: 'b' })
    .arg('c')
  expectType<{ a?: string; b: string; c: string }>()(sparse.parse_args(['c']), { b: 'b', c: 'c' })
})

test('groups, exclusive groups and parents', () => {
  const base = new ArgumentParser({ add_help: false }).arg('-a', { action: 'count', default: 0 })
  const chained = parser()
    .parents(base)
    .group('output', (group) => group.arg('-b').exclusive((only) => only.arg('-c', { type: 'int' })))
    .group({ title: 'sparse', argument_default: SUPPRESS }, (group) => group.arg('-d'))
    .exclusive({ required: true }, (only) => only.arg('-e').arg('-f', { action: 'store_true' }))
  expectType<{
    a: number
    b: string | undefined
    c: number | undefined
    d?: string
    e: string | undefined
    f: boolean
  }>()(chained.parse_args(['-f']), { a: 0, b: undefined, c: undefined, e: undefined, f: true })
  expect(chained.format_help()).toContain('output:\n  -b B\n  -c C')
  expectType<{ a: number; b: string }>()(new ArgumentParser({ parents: [base] }).arg('b').parse_args(['x']), {
    a: 0,
    b: 'x',
  })
})

describe('subcommands', () => {
  const built: string[] = []
  const git = parser()
    .arg('-v', { action: 'count', default: 0, global: true })
    .subcommands({ dest: 'command', required: true })
    .command('add', { aliases: ['a'], help: 'add files' }, (add) => {
      built.push('add')
      return add.arg('files', { nargs: '+' })
    })
    .command('remote', (remote) => {
      built.push('remote')
      return remote.subcommands({ dest: 'verb' }).command('rm', (rm) => rm.arg('name'))
    })
    .command('status')

  test('are built only when needed, and once', () => {
    expect([git.format_help(), git.parse_args(['status']).command, built]).toEqual([
      expect.stringContaining('add (a)'),
      'status',
      [],
    ])
    for (const name of ['a', 'add']) git.parse_args([name, 'x'])
    expect(built).toEqual(['add'])
  })

  test('give a union that narrows on the dest', () => {
    const args = git.parse_args(words('remote rm origin -v'))
    expectType<
      | { v: number; command: 'add' | 'a'; files: [string, ...string[]] }
      | { v: number; command: 'remote'; verb: 'rm'; name: string }
      | { v: number; command: 'remote'; verb: undefined }
      | { v: number; command: 'status' }
    >()(args, { v: 1, command: 'remote', verb: 'rm', name: 'origin' })
    // @ts-expect-error -- not narrowed yet
    expect(args.files).toBeUndefined()
    expect(args.command === 'remote' && args.verb === 'rm' && args.name.length).toBe(6)
  })

  test("a subcommand's field replaces the parent's", () => {
    const args = parser()
      .arg('-n')
      .subcommands({ dest: 'c' })
      .command('a', (a) => a.arg('-n', { action: 'count', default: 0 }))
    expectType<{ n: number; c: 'a' } | { n: string | undefined; c: undefined }>()(
      args.parse_args(words('-n x a')),
      { n: 0, c: 'a' },
    )
  })
})

test('every parse method returns the inferred type, which Infer names', () => {
  const typed = parser().arg('n', { type: 'int' })
  type Args = { n: number }
  const named: Infer<typeof typed> = typed.parse_intermixed_args(['1'])
  expectType<Args>()(named, { n: 1 })
  expectType<[Args, string[]]>()(typed.parse_known_args(['1', 'x']), [{ n: 1 }, ['x']])
  expectType<[Args, string[]]>()(typed.parse_known_intermixed_args(['1']), [{ n: 1 }, []])
  expectType<[Args, string[]]>()(typed.parse_wrapper_args(['1'], { stop_at_positional: true }), [
    { n: 1 },
    [],
  ])
  const result = typed.try_parse_args(['1'])
  expectType<Args | false>()(result.ok && result.args, { n: 1 })
  expectType<{ n: number; own: string }>()(typed.parse_args(['1'], { own: 'x' }), { n: 1, own: 'x' })
  // @ts-expect-error -- the wished-for type does not replace the inferred one
  const wished: { other: string } = typed.parse_args(['1'])
  expect(wished.other).toBeUndefined()
  const anyParser: ArgumentParser = typed
  expect(anyParser).toBe(typed)
})

test('what the compiler cannot know is unknown, and add_argument keeps the open Namespace', () => {
  class Scaled extends Action {
    factor: number
    constructor({ factor, ...options }: ActionConstructorOptions & { factor: number }) {
      super(options)
      this.factor = factor
    }
    override call(_: ArgumentParser, namespace: Namespace, value: string) {
      namespace[this.dest] = Number(value) * this.factor
    }
  }
  expectType<{ n: unknown }>()(parser().arg('n', { action: Scaled, factor: 2 }).parse_args(['2']), { n: 4 })
  const open = parser()
  open.add_argument('n', { action: Scaled, factor: 3 })
  const args = open.parse_args(['2'])
  expectType<Namespace>()(args, { n: 6 })
})
