// Where a flavour's types differ, each beside the value that a real parse gives.
import * as argrex from '../../lib'
import { ArgumentParser, type CommandParser } from '../../lib/flavours/tool'
import type * as Python315 from '../../lib/typing/python3.15'
import { expectType } from './expect-type'

const words = (line: string) => line.split(' ')
const flag = { action: 'store_true' } as const

describe('argrex/tool', () => {
  test('names its fields in camelCase, but keeps a dest as it is written', () => {
    const args = new ArgumentParser({ prefix_chars: '-+' })
      .arg('-n', '--dry-run', flag)
      .arg('--a-2d', flag)
      .arg('--two--dashes', flag)
      .arg('--snake_case', flag)
      .arg('++plus-it', flag)
      .arg('-o', { ...flag, dest: 'own-name' })
      .group('more', (group) => group.arg('in-file'))
      .parse_args(['x'])
    expectType<{
      dryRun: boolean
      a2d: boolean
      twoDashes: boolean
      snake_case: boolean
      plusIt: boolean
      'own-name': boolean
      inFile: string
    }>()(args, {
      dryRun: false,
      a2d: false,
      twoDashes: false,
      snake_case: false,
      plusIt: false,
      'own-name': false,
      inFile: 'x',
    })
  })

  test('camel_case: false holds for subcommands too, unless one has its own', () => {
    const root = new ArgumentParser({ camel_case: false })
      .arg('--a-b', flag)
      .subcommands({ dest: 'c', required: true })
    const apart = (parser: CommandParser<typeof root>) => parser.arg('--c-d', flag)
    const tool = root
      .command('x', (x) => x.arg('--c-d', flag))
      .command('y', apart)
      .command('z', { camel_case: true }, (z) => z.arg('--c-d', flag))
    type Args =
      | { a_b: boolean; c: 'x'; c_d: boolean }
      | { a_b: boolean; c: 'y'; c_d: boolean }
      | { a_b: boolean; c: 'z'; cD: boolean }
    expectType<Args>()(tool.parse_args(['x']), { a_b: false, c: 'x', c_d: false })
    expectType<Args>()(tool.parse_args(['y']), { a_b: false, c: 'y', c_d: false })
    expectType<Args>()(tool.parse_args(['z']), { a_b: false, c: 'z', cD: false })
  })

  test('the flavour is known through an annotation, a subclass, add_parser and a helper for argrex', () => {
    class Own extends ArgumentParser {}
    const annotated: ArgumentParser = new ArgumentParser()
    const helper = <Facts>(parser: argrex.ArgumentParser<Facts>) => parser.arg('--a-b', flag)
    const check = expectType<{ aB: boolean }>()
    check(annotated.arg('--a-b', flag).parse_args([]), { aB: false })
    check(new Own().arg('--a-b', flag).parse_args([]), { aB: false })
    check(new ArgumentParser().add_subparsers().add_parser('x').arg('--a-b', flag).parse_args([]), {
      aB: false,
    })
    check(helper(new ArgumentParser()).parse_args([]), { aB: false })
    expectType<argrex.Namespace>()(new Own().parse_args([]), {})
  })

  test('a subcommand inherits prefix_chars, unless inherit is off', () => {
    const root = () => new ArgumentParser({ prefix_chars: '+' })
    const on = root()
      .subcommands({ required: true })
      .command('x', (x) => x.arg('++a-b', flag))
    expectType<{ aB: boolean }>()(on.parse_args(words('x ++a-b')), { aB: true })
    const off = root()
      .subcommands({ required: true, inherit: false })
      .command('x', (x) => x.arg('--a-b', flag))
    expectType<{ aB: boolean }>()(off.parse_args(words('x --a-b')), { aB: true })
  })

  test("a parent's field keeps its name", () => {
    const base = new argrex.ArgumentParser({ add_help: false }).arg('--a-b', flag)
    const args = new ArgumentParser({ parents: [base] }).arg('--c-d', flag).parse_args([])
    expectType<{ a_b: boolean; cD: boolean }>()(args, { a_b: false, cD: false })
  })

  enum Level {
    Low,
    High,
  }
  enum Mode {
    Fast = 'fast',
    Safe = 'safe',
  }

  test('an enum as choices gives its values', () => {
    const args = new ArgumentParser()
      .arg('level', { choices: Level })
      .arg('number', { choices: Level, type: 'int' })
      .arg('--mode', { choices: Mode, default: Mode.Safe })
      .arg('--modes', { choices: Mode, split: ',', required: true })
      .arg('table', { choices: { a: 1 } })
      .parse_args(words('1 0 a --modes fast,safe'))
    type Levels = Level.Low | Level.High
    type Modes = Mode.Fast | Mode.Safe
    expectType<{ level: Levels; number: Levels; mode: Modes; modes: Modes[]; table: 'a' }>()(args, {
      level: Level.High,
      number: Level.Low,
      mode: Mode.Safe,
      modes: [Mode.Fast, Mode.Safe],
      table: 'a',
    })
  })

  test('with enum_values: false, it gives its keys', () => {
    const args = new ArgumentParser({ enum_values: false })
      .arg('level', { choices: Level })
      .arg('mode', { choices: Mode })
      .parse_args(words('Low Fast'))
    expectType<{ level: 'Low' | 'High'; mode: 'Fast' | 'Safe' }>()(args, { level: 'Low', mode: 'Fast' })
  })
})

test('in argrex/python3.15, a word after one dash gives the dest before a letter does', () => {
  const { ArgumentParser } = jest.requireActual<typeof Python315>('argrex/python3.15')
  const parser = new ArgumentParser()
    .arg('-f', '-foo', flag)
    .arg('-x', '-y', '-a-b', flag)
    .arg('-l', '-lo', '--long', flag)
    .arg('-p', '-q', flag)
  expectType<{ foo: boolean; a_b: boolean; long: boolean; p: boolean }>()(parser.parse_args([]), {
    foo: false,
    a_b: false,
    long: false,
    p: false,
  })
  expect(parser.format_usage(new argrex.HelpFormatter({ prog: 'other' }))).toContain('other')
})
