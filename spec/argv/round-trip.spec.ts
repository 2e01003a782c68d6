// The round trip is its own oracle: what `to_argv` writes must parse to equal values. The values here come from a
// parse, so some line gives them, and a refusal is counted against it.
import fc from 'fast-check'
import * as argrex from '../../lib'
import { to_argv } from '../../lib/argv'
import { python } from '../../lib/flavours/python'
import * as tool from '../../lib/flavours/tool'
import { build, commandLines, parsersWithRanges } from '../support/models'
import { runs } from '../support/property'

function tally() {
  const seen = { written: 0, refused: [] as string[] }
  const check = (parser: argrex.ArgumentParser, line: string[], defaults: boolean, about: unknown) => {
    const parsed = parser.try_parse_args(line)
    if (!parsed.ok) return
    let argv
    try {
      argv = to_argv(parser, parsed.args, { defaults })
    } catch (error) {
      if (!/^TypeError: to_argv: no command line gives/.test(String(error))) throw error
      return void seen.refused.push(JSON.stringify([String(error), line, about]))
    }
    const again = parser.try_parse_args(argv)
    expect(again.ok ? { ...again.args } : again.stderr).toStrictEqual({ ...parsed.args })
    seen.written++
  }
  const expectFewRefused = (least: number) => {
    expect(seen.written).toBeGreaterThan(least)
    expect(seen.refused.slice(Math.ceil(seen.written / 50))).toEqual([])
  }
  return { check, expectFewRefused }
}

test('the parsers that are compared with CPython', () => {
  const { check, expectFewRefused } = tally()
  const lines = fc.array(commandLines, { minLength: 12, maxLength: 12 })
  fc.assert(
    fc.property(parsersWithRanges, lines, fc.boolean(), (model, all, defaults) => {
      const parser = build(model)
      for (const line of all) check(parser, line, defaults, model)
    }),
    runs(60),
  )
  expectFewRefused(10)
})

const pick = <Value>(...values: Value[]) => fc.constantFrom(...values)
const rarely = <Value>(...values: Value[]) =>
  fc.oneof(pick(undefined), pick(undefined), pick(undefined), pick(...values))
const AWKWARD = [
  '',
  '-',
  '--',
  '-1',
  '@x',
  'a=b',
  'a b',
  '-x',
  '--o0',
  '+p',
  '--a=b c',
  'a,b',
  ' ',
  'run',
  'a',
  'a',
  'b',
  'b',
  'c',
]

const option = fc.record({
  shape: pick<Record<string, unknown>>(
    {},
    { default: 'a' },
    { nargs: '?', const: 'c', default: 'b' },
    { nargs: '*' },
    { nargs: '+', default: ['a'] },
    { nargs: 2 },
    { nargs: [1, 2], allow_dash_values: true },
    { nargs: '...' },
    { split: ',' },
    { split: ',', action: 'append', default: ['a'] },
    { action: 'append' },
    { action: 'append', default: ['a'] },
    { action: 'append', nargs: [0, 2] },
    { action: 'extend', nargs: [2, 3] },
    { action: 'extend', nargs: '*' },
    { action: 'append_const', const: 'c', dest: 'list' },
    { action: 'append', dest: 'list' },
    { action: 'store_const', const: 7, dest: 'one' },
    { dest: 'one' },
    { action: 'store_true' },
    { action: 'store_false' },
    { action: 'count' },
    { action: 'count', default: 1 },
    { action: 'boolean', default: true },
  ),
  isShort: rarely(true),
  global: rarely(true),
  required: fc.oneof(pick(false), rarely(true)),
  source: rarely('environment', 'config'),
  /** Each use that the line has of it. */
  uses: fc.array(fc.array(pick(...AWKWARD), { maxLength: 2 }), { maxLength: 2 }),
})
const level = fc.record({
  options: fc.array(option, { maxLength: 4 }),
  relation: rarely('exclusive', 'inclusive', 'requires', 'conflicts'),
  positionals: fc.array(pick<unknown>(undefined, '?', '*', '+', [1, 2]), { maxLength: 2 }),
  last: rarely<Record<string, unknown>>(
    { nargs: '*', forward: true },
    { nargs: '+', forward: true },
    { nargs: '...' },
    { nargs: '*', split: ',' },
    { env: 'LAST' },
  ),
  values: fc.array(pick(...AWKWARD), { maxLength: 4 }),
  commands: pick({}, { dest: 'command' }, { default: 'run' }),
})
const designs = fc.record({
  levels: fc.array(level, { minLength: 1, maxLength: 3 }),
  flavour: pick('argrex', 'argrex', 'tool', 'python3.15'),
  prefix: pick('-', '-', '+'),
  fromfile_prefix_chars: rarely('@'),
  reserve_positionals: fc.boolean(),
  defaults: fc.boolean(),
})
type Design = typeof designs extends fc.Arbitrary<infer Value> ? Value : never

function buildWithLine({ levels, flavour, prefix, defaults: _, ...settings }: Design) {
  const library = { argrex, tool, 'python3.15': python(15) }[flavour] as unknown as typeof argrex
  const environ: Record<string, string> = { LAST: 'variable' }
  const config: Record<string, unknown> = {}
  const root = new library.ArgumentParser({ prog: 'p', prefix_chars: prefix, environ, config, ...settings })
  const line: string[] = []
  let parser: argrex.ArgumentParser = root
  levels.forEach(({ options, relation, positionals, last, values, commands }, depth) => {
    const isLast = depth === levels.length - 1
    const nameOf = (at: number) =>
      options[at].isShort ? prefix + 'abcdefgijklm'[depth * 4 + at] : `${prefix}${prefix}o-${depth}${at}`
    const isRelated = relation && options.length > 1
    const group =
      isRelated && relation.endsWith('clusive') && parser[`add_mutually_${relation as 'exclusive'}_group`]()
    options.forEach(({ shape, global, required, source, uses }, at) => {
      const name = nameOf(at)
      const isMember = group && at < 2
      const action = (isMember ? group : parser).add_argument(name, {
        ...shape,
        ...(shape.action === 'boolean' && { action: library.BooleanOptionalAction }),
        ...(isRelated && !group && !at && { [relation]: [nameOf(1)] }),
        global,
        required: required && !isMember,
        env: `V${depth}${at}`,
      })
      const supplied =
        action.nargs === 0 ? '1' : action.nargs === 2 || shape.action === 'extend' ? 'e,f' : 'e'
      if (source === 'environment') environ[`V${depth}${at}`] = supplied
      if (source === 'config' && !depth && name.length > 2)
        config[name.slice(2)] = supplied.length > 1 ? ['e', 'f'] : supplied
      for (const texts of uses) {
        if (action.nargs === 0) line.push(action.option_strings[texts.length % action.option_strings.length])
        else if (texts.length === 1 || !action.nargs) line.push(`${name}=${texts[0] ?? ''}`)
        else line.push(name, ...texts)
      }
    })
    const own = isLast ? positionals : positionals.slice(1)
    own.forEach((nargs, at) => parser.add_argument(`p${depth}${at}`, { nargs: nargs as '*' }))
    if (isLast && last) parser.add_argument('last', last)
    line.push(...values.slice(0, own.length || (isLast && last) ? (isLast ? 4 : 1) : 0))
    if (isLast) return
    parser = parser.add_subparsers({ ...commands, inherit: true }).add_parser('run')
    line.push('run')
  })
  return { parser: root as argrex.ArgumentParser, line }
}

test("argrex's own features together, in each flavour, with awkward values", () => {
  const { check, expectFewRefused } = tally()
  fc.assert(
    fc.property(designs, (design) => {
      const { parser, line } = buildWithLine(design)
      check(parser, line, design.defaults, design)
    }),
    runs(400),
  )
  expectFewRefused(80)
})
