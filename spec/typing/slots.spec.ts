// The types of slots, groups and the other keywords about values, each beside the value that a real parse gives.
import { z } from 'zod'
import { Action, ArgumentParser, type ActionConstructorOptions } from '../../lib'
import * as tool from '../../lib/flavours/tool'
import { expectType } from './expect-type'

const parser = () => new ArgumentParser({ exit_on_error: false })
const words = (line: string) => line.split(' ')

test('each slot has its type, and those beyond the minimum are optional', () => {
  const args = parser()
    .arg('--crop', {
      nargs: [2, 3],
      metavar: ['W', 'H', 'UNIT'],
      type: ['int', 'int', { choices: ['px', 'pt'] }],
    })
    .arg('--pair', { type: ['str', 'bigint'], required: true })
    .arg('--exact', { nargs: 2, type: ['bool', { type: 'int', choices: [1, 2] }] })
    .arg('--text', { nargs: '{1,3}', type: ['float', 'str', 'int'] })
    .arg('--one', { type: ['int'] })
    .parse_args(words('--crop 4 3 pt --pair a 5 --exact yes 2 --text 1.5 b --one 1'))
  expectType<{
    crop: [number, number, ('px' | 'pt')?] | undefined
    pair: [string, bigint]
    exact: [boolean, 1 | 2] | undefined
    text: [number, string?, number?] | undefined
    one: [number] | undefined
  }>()(args, { crop: [4, 3, 'pt'], pair: ['a', 5n], exact: [true, 2], text: [1.5, 'b'], one: [1] })
})

test('without a maximum, the last slot serves for all further values', () => {
  const args = parser()
    .arg('-a', { nargs: '+', type: ['str', 'int'], required: true })
    .arg('-b', { nargs: '*', type: ['str', 'int'], required: true })
    .arg('-c', { nargs: '*', type: ['int'], required: true })
    .arg('-d', { nargs: [2, Infinity], type: ['int', 'str', 'bool'], required: true })
    .arg('-e', { nargs: '{1,}', type: ['int', 'str'], required: true })
    .parse_args(words('-a x 1 2 -b -c 1 2 -d 1 x no yes -e 1'))
  expectType<{
    a: [string, ...number[]]
    b: [string?, ...number[]]
    c: number[]
    d: [number, string, ...boolean[]]
    e: [number, ...string[]]
  }>()(args, { a: ['x', 1, 2], b: [], c: [1, 2], d: [1, 'x', false, true], e: [1] })
})

test('a slot takes whatever type takes, and more than eight stay a tuple', () => {
  const args = parser()
    .arg('a', {
      type: [(text) => text.length, URL, z.enum(['x', 'y']), { type: (text) => [text] }, Number, {}],
    })
    .arg('b', { type: ['int', 'int', 'int', 'int', 'int', 'int', 'int', 'int', 'str'] })
    .parse_args(words('abc file:/// y z 7 s 1 2 3 4 5 6 7 8 9'))
  expectType<{
    a: [number, URL, 'x' | 'y', string[], number, string]
    b: [number, number, number, number, number, number, number, number, string]
  }>()(args, { a: [3, new URL('file:///'), 'y', ['z'], 7, 's'], b: [1, 2, 3, 4, 5, 6, 7, 8, '9'] })
})

test("the argument's choices serve the slots that have none", () => {
  const args = parser()
    .arg('a', { choices: ['x', 'y'], type: ['str', { type: 'int', choices: [1] }, { type: 'str' }] })
    .parse_args(words('x 1 y'))
  expectType<{ a: ['x' | 'y', 1, 'x' | 'y'] }>()(args, { a: ['x', 1, 'y'] })
})

test('with split, one token holds the slots', () => {
  const args = parser()
    .arg('--size', { split: 'x', type: ['int', 'int'], default: '4x3' })
    .arg('--unit', { split: ':', type: ['int', { choices: ['px'] }], default: '1:em' })
    .arg('--all', { split: 'x', type: ['int', 'str'], action: 'append', default: [] })
    .arg('--maybe', { split: 'x', type: ['int', 'int'], nargs: '?', const: '1x1' })
    .arg('--range', { split: ',', type: ['str', 'int'], nargs: [1, 2] })
    .parse_args(words('--all 1xa --all 2xb --maybe --range a,1'))
  expectType<{
    size: [number, number]
    unit: [number, 'px'] | [number, string]
    all: [number, string][]
    maybe: [number, number] | undefined
    range: [string, number?] | undefined
  }>()(args, {
    size: [4, 3],
    unit: [1, 'em'],
    all: [
      [1, 'a'],
      [2, 'b'],
    ],
    maybe: [1, 1],
    range: ['a', 1],
  })
})

test('defaults, consts and list actions keep the slots', () => {
  const args = parser()
    .arg('--given', { type: ['int', 'str'], default: [1, 'a'] })
    .arg('--text', { type: ['int', 'str'], default: '5' })
    .arg('--lone', { type: ['int'], nargs: '?', const: true })
    .arg('--each', { type: ['str', 'int'], action: 'append' })
    .arg('--flat', { type: ['str', 'int'], action: 'extend' })
    .arg('rest', { nargs: [0, 2], type: ['int', 'str'], default: 'none' })
    .parse_args(words('--lone 3 --each a 1 --flat b 2'))
  expectType<{
    given: [number, string]
    text: [number, string] | number
    lone: number | true | undefined
    each: [string, number][] | undefined
    flat: (string | number)[] | undefined
    rest: [number?, string?] | 'none'
  }>()(args, { given: [1, 'a'], text: 5, lone: 3, each: [['a', 1]], flat: ['b', 2], rest: 'none' })
})

test('in_groups_of makes nargs count tuples', () => {
  const args = parser()
    .arg('--rename', { nargs: '+', in_groups_of: 2, metavar: ['OLD', 'NEW'] })
    .arg('--set', { nargs: [1, 2], in_groups_of: 2, type: [{ choices: ['w', 'h'] }, 'int'] })
    .arg('--one', { in_groups_of: 3, type: 'int' })
    .arg('--maybe', { nargs: '?', in_groups_of: 2, const: 0 })
    .arg('--more', { nargs: '+', in_groups_of: 2, action: 'extend', default: [] })
    .arg('--define', { nargs: '*', in_groups_of: 2, split: '=', type: ['str', 'int'], default: 'z=0' })
    .arg('--each', { in_groups_of: 2, split: '=', action: 'append' })
    .arg('points', { nargs: '*', in_groups_of: 2, type: 'float' })
    .parse_args(words('1 2 --rename a b --set w 1 --one 1 2 3 --maybe --more a b --more c d --each k=v'))
  expectType<{
    rename: [[string, string], ...[string, string][]] | undefined
    set: [['w' | 'h', number], ['w' | 'h', number]?] | undefined
    one: [number, number, number] | undefined
    maybe: [string, string] | 0 | undefined
    more: [string, string][]
    define: [string, number][]
    each: [string, string][] | undefined
    points: [number, number][]
  }>()(args, {
    rename: [['a', 'b']],
    set: [['w', 1]],
    one: [1, 2, 3],
    maybe: 0,
    more: [
      ['a', 'b'],
      ['c', 'd'],
    ],
    define: [['z', 0]],
    each: [['k', 'v']],
    points: [[1, 2]],
  })
})

test('a size or a list of types that is only known at run time gives an array', () => {
  const [size, types] = [Number('2'), [Number, Number]]
  const args = parser()
    .arg('a', { in_groups_of: size, nargs: 1 })
    .arg('b', { type: types, nargs: [1, 2] })
    .parse_args(words('x y 1 2'))
  expectType<{ a: [string[]]; b: number[] }>()(args, { a: [['x', 'y']], b: [1, 2] })
})

test('the keywords about tokens leave the type as nargs has it', () => {
  const args = parser()
    .arg('--exec', { nargs: '+', terminator: ';' })
    .arg('--color', { nargs: '?', require_equals: true, const: 'always', choices: ['always', 'never'] })
    .arg('-I', { joined: true, action: 'append', max_uses: 2, advanced: true })
    .arg('rest', { nargs: '*', forward: 'unknown' })
    .parse_args(words('--exec ls -l ; -Iinc --color --other'))
  expectType<{
    exec: [string, ...string[]] | undefined
    color: 'always' | 'never' | undefined
    I: string[] | undefined
    rest: string[]
  }>()(args, { exec: ['ls', '-l'], color: 'always', I: ['inc'], rest: ['--other'] })
})

test("in argrex/tool, an enum gives its values as a slot's choices too", () => {
  enum Unit {
    Pixels = 'px',
    Points = 'pt',
  }
  enum Level {
    Low,
    High,
  }
  const args = new tool.ArgumentParser({ exit_on_error: false })
    .arg('--font-size', { type: ['int', { choices: Unit }, { choices: Level }], required: true })
    .arg('--units', { in_groups_of: 2, choices: Unit })
    .arg('--on', { type: Boolean, default: true })
    .parse_args(words('--font-size 9 pt 1 --units px pt --on false'))
  type Units = Unit.Pixels | Unit.Points
  expectType<{
    fontSize: [number, Units, Level.Low | Level.High]
    units: [Units, Units] | undefined
    on: boolean
  }>()(args, {
    fontSize: [9, Unit.Points, Level.High],
    units: [Unit.Pixels, Unit.Points],
    on: false,
  })
})

test('an action keeps a keyword of its own under a newer name', () => {
  interface Options extends ActionConstructorOptions {
    in_groups_of: string
    terminator: RegExp
  }
  class Own extends Action {
    declare readonly '~stores': string
    unit: string
    constructor({ in_groups_of, terminator, ...rest }: Options) {
      super(rest)
      this.unit = in_groups_of + terminator.source
    }
    override call(_: unknown, namespace: Record<string, unknown>, value: unknown) {
      namespace[this.dest] = `${value} ${this.unit}`
    }
  }
  const args = parser().arg('a', { action: Own, in_groups_of: 'dozen', terminator: /s/ }).parse_args(['2'])
  expectType<{ a: string }>()(args, { a: '2 dozens' })
})
