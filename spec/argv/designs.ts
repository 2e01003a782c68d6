// Generated parsers that have argrex's own features together, each with a line of awkward values.
import fc from 'fast-check'
import * as argrex from '../../lib'
import { python } from '../../lib/flavours/python'
import * as tool from '../../lib/flavours/tool'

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
    { joined: true, action: 'append' },
    { nargs: '?', const: 'c', require_equals: true },
    { nargs: '+', terminator: ';' },
    { nargs: [0, 2], terminator: '--', action: 'append' },
    { nargs: '+', in_groups_of: 2 },
    { nargs: '*', in_groups_of: 2, action: 'extend', terminator: ';' },
    { nargs: '?', in_groups_of: 2, action: 'append', const: ['c', 'c'] },
    { nargs: '+', in_groups_of: 2, split: '=' },
    { nargs: [1, 2], type: ['str', { choices: ['a', 'b', 'f'] }] },
    { split: ',', type: ['str', 'str'], action: 'append' },
    { split: ',', nargs: [2, 3], action: 'extend' },
    { action: 'extend', nargs: '+', max_uses: 1 },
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
    { nargs: '*', forward: 'unknown' },
    { nargs: '*', in_groups_of: 2 },
    { nargs: '...' },
    { nargs: '*', split: ',' },
    { env: 'LAST' },
  ),
  values: fc.array(pick(...AWKWARD), { maxLength: 4 }),
  commands: pick({}, { dest: 'command' }, { default: 'run' }),
})
export const designs = fc.record({
  levels: fc.array(level, { minLength: 1, maxLength: 3 }),
  flavour: pick('argrex', 'argrex', 'tool', 'python3.15'),
  prefix: pick('-', '-', '+'),
  fromfile_prefix_chars: rarely('@'),
  reserve_positionals: fc.boolean(),
  intermixed: fc.boolean(),
  defaults: fc.boolean(),
})
/** Only what 0.3.0 had, and not the counts of `split` items, which it did not check. */
export const releasedDesigns = designs.map(({ intermixed: _, levels, ...rest }) => {
  const isReleased = (options: Record<string, unknown> = {}) =>
    !/joined|require_equals|terminator|in_groups_of|type|max_uses|unknown|"split":",","nargs"/.test(
      JSON.stringify(options),
    )
  const older = levels.map((each) => ({
    ...each,
    options: each.options.filter(({ shape }) => isReleased(shape)),
    last: isReleased(each.last) ? each.last : undefined,
  }))
  return { ...rest, levels: older } as Design
})

export type Design = typeof designs extends fc.Arbitrary<infer Value> ? Value : never

export function buildWithLine(
  { levels, flavour, prefix, defaults: _, ...settings }: Design,
  given?: unknown,
) {
  const library = (given ?? { argrex, tool, 'python3.15': python(15) }[flavour]) as typeof argrex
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
        action.nargs === 0
          ? '1'
          : action.nargs === 2 || shape.action === 'extend' || shape.in_groups_of || shape.type
            ? 'e,f'
            : 'e'
      if (source === 'environment') environ[`V${depth}${at}`] = supplied
      if (source === 'config' && !depth && name.length > 2)
        config[name.slice(2)] = supplied.length > 1 ? ['e', 'f'] : supplied
      for (const texts of uses) {
        if (action.nargs === 0) line.push(action.option_strings[texts.length % action.option_strings.length])
        else if (shape.terminator) line.push(name, ...texts, shape.terminator as string)
        else if (shape.joined) line.push(name + (texts[0] ?? 'a'))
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
