// config_schema, with ajv beside the parser.
import Ajv from 'ajv'
import fc from 'fast-check'
import { z } from 'zod'
import { ArgumentParser, BooleanOptionalAction, SUPPRESS } from '../../lib'
import { config_files, config_schema } from '../../lib/config'
import { ArgumentParser as ToolParser } from '../../lib/flavours/tool'
import { scratchFolder } from '../support/files'
import { tool } from '../support/parsing'
import { runs } from '../support/property'
import { build, NAMES, placed, type Placed } from './definitions'

const scratch = scratchFolder()
// A tuple whose last slots are optional is meant, and is all that the strict mode would complain of.
const ajv = new Ajv({ strict: true, strictTuples: false, code: { optimize: false } })
function compile(parser: ArgumentParser) {
  const validate = ajv.compile(JSON.parse(JSON.stringify(config_schema(parser))))
  ajv.removeSchema()
  return validate
}

/** A subcommand's table is read only when it is chosen, and its keys hide those of global options above. */
const parses = (all: Placed[], isTool: boolean, file: object) =>
  [[], ['run']].every((line) => build(all, isTool, file).try_parse_args(line).ok)

function fileOf(all: Placed[], entries: [index: number, value: unknown, key?: string][]) {
  const [root, below]: Record<string, unknown>[] = [{}, {}]
  for (const [index, value, key] of entries) {
    const at = index % all.length
    ;(all[at].isBelow ? below : root)[key ?? NAMES[at]] = value
  }
  return Object.keys(below).length ? { ...root, run: below } : root
}

// Each step of shrinking would compile a schema.
const parsers = fc.noShrink(fc.array(placed, { minLength: 1, maxLength: NAMES.length }))

test('a file in the usual spelling is accepted by both or by neither', () => {
  const picks = fc.array(fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength: 3 }), {
    minLength: 8,
  })
  const seen = { true: 0, false: 0 }
  fc.assert(
    fc.property(parsers, fc.boolean(), fc.noShrink(picks), (all, isTool, files) => {
      const validate = compile(build(all, isTool))
      for (const keys of files) {
        const usual = (index: number) => all[index % all.length].definition.usual
        const file = fileOf(
          all,
          keys.map(([index, nth]) => [index, usual(index)[nth % usual(index).length]]),
        )
        const isAccepted = parses(all, isTool, file)
        expect(`${JSON.stringify(file)}: ${validate(file)}`).toBe(`${JSON.stringify(file)}: ${isAccepted}`)
        seen[`${isAccepted}`]++
      }
    }),
    runs(150),
  )
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan((seen.true + seen.false) / 5)
})

test('whatever the schema accepts, the parser accepts', () => {
  const text = fc.string({
    unit: fc.constantFrom(...',x -.\n', '1', '2', 'px', 'a', 'true', 'inf'),
    maxLength: 5,
  })
  const cut = fc
    .tuple(
      fc.array(fc.constantFrom('1', '2', '-1', '0.5', 'pt', 'px', 'true', ' 1', ''), { maxLength: 4 }),
      fc.constantFrom(...',x -'),
    )
    .map(([items, separator]) => items.join(separator))
  const scalar = fc.oneof(fc.constantFrom<unknown>(0, 1, 2, 0.5, true, false, null, 'pt', {}), text, cut)
  const lists = (item: fc.Arbitrary<unknown>) => fc.oneof(scalar, fc.array(item, { maxLength: 3 }))
  const key = fc.constantFrom(
    undefined,
    undefined,
    undefined,
    'maxJobs',
    'max_jobs',
    'dry-run',
    'no-out',
    'r',
    'xy',
  )
  const files = fc.array(
    fc.array(fc.tuple(fc.nat(), lists(lists(lists(scalar))), key), { minLength: 1, maxLength: 2 }),
    { minLength: 60, maxLength: 60 },
  )
  let accepted = 0
  fc.assert(
    fc.property(parsers, fc.boolean(), fc.noShrink(files), (all, isTool, drawn) => {
      const validate = compile(build(all, isTool))
      for (const file of drawn.map((entries) => fileOf(all, entries)).filter((file) => validate(file))) {
        accepted++
        expect(parses(all, isTool, file) || JSON.stringify(file)).toBe(true)
      }
    }),
    runs(150),
  )
  expect(accepted).toBeGreaterThan(runs(150).numRuns)
})

test('it has what an editor shows, requires no key, and holds no secret', () => {
  const parser = new ArgumentParser({ prog: 'ship' })
    .arg('--mode', {
      choices: ['fast', 'safe'],
      default: 'safe',
      help: 'how (%(default)s)',
      deprecated: 'ask',
    })
    .arg('--token', { secret: true, required: true, default: 'hunter2', help: 'is %(default)s' })
    .arg('--old', { help: SUPPRESS })
    .arg('file')
    .command('deploy', { help: 'send it' }, (deploy) =>
      deploy.arg('--wait', { action: BooleanOptionalAction }),
    )
  const schema = config_schema(parser)
  expect(schema.properties).toMatchObject({
    mode: {
      description: 'how (safe)\n\nDeprecated: ask',
      deprecated: true,
      enum: ['fast', 'safe'],
    },
    deploy: { description: 'send it', properties: { wait: { type: 'boolean' } } },
  })
  expect(Object.keys(schema.properties!)).toEqual(['$schema', 'mode', 'token', 'deploy'])
  expect(JSON.stringify(schema)).not.toContain('hunter2')
  const files = [
    {},
    { $schema: 'ship.json', old: 1 },
    { help: true },
    { file: 'a' },
    { deploy: { wait: true, 'no-wait': true } },
  ]
  expect(files.map((file) => compile(parser)(file))).toEqual([true, true, false, false, false])
})

test('other spellings, a single value for a list and a text for split are accepted too', () => {
  const parser = tool([
    ['--max-jobs', { type: 'int' }],
    ['--tag', { action: 'append' }],
    ['--size', { split: 'x', type: ['int', 'int'] }],
  ]).command('db-push', { aliases: ['p'] })
  const files = [{ max_jobs: 1 }, { maxJobs: 1 }, { tag: 'a' }, { size: '3x4' }, { p: {} }, { db_push: {} }]
  expect(files.filter((file) => !compile(parser)(file))).toEqual([])
})

test("the choices of a validator are checked, and those behind the program's own type are offered", () => {
  const parser = new ToolParser()
    .arg('--level', { type: z.enum(['low', 'high']) })
    .arg('--port', { type: Number, default: 80 })
    .arg('--name', { type: (text: string) => text.toLowerCase(), choices: ['a'] })
  const schema = config_schema(parser)
  expect(schema.properties).toMatchObject({
    level: { enum: ['low', 'high'] },
    port: { default: 80 },
    name: { examples: ['a'] },
  })
  expect([{ name: 'A' }, { port: 'x' }].map((file) => compile(parser)(file))).toEqual([true, false])
})

test.each([
  [{ section: 'tool.ship' }, [true, false, true, true]],
  [{ ignore_unknown: true }, [true, true, true, false]],
])('it follows config_files(%j)', (options, accepted) => {
  const path = scratch.path('ship.json')
  const parser = tool([['--n', { type: 'int' }]], { config: config_files({ paths: [path], ...options }) })
  const files = [{ tool: { ship: { n: 1 }, other: 2 } }, { tool: { ship: { m: 1 } } }, { m: 1 }, { n: 'x' }]
  const isParsed = (file: object) =>
    !!scratch.write('ship.json', JSON.stringify(file)) && parser.try_parse_args([]).ok
  expect([files.map((file) => compile(parser)(file)), files.map(isParsed)]).toEqual([accepted, accepted])
})

test('each default that it gives is a value that it accepts', () => {
  const defaults = [Infinity, 0.5].map((value) => ({ type: 'float', default: value }))
  const parser = tool(
    [...defaults, { type: 'int', default: '4' }, { split: ',', default: 'a, b' }].map((options, index) => [
      `--x${index}`,
      options,
    ]),
  )
  const properties = Object.entries(config_schema(parser).properties!).slice(1)
  const file = Object.fromEntries(properties.map(([key, schema]) => [key, schema.default]))
  expect([file, compile(parser)(file)]).toEqual([{ x0: 'inf', x1: 0.5, x2: 4, x3: ['a', 'b'] }, true])
})

test("a validator's own bounds and patterns are checked", () => {
  const build = (config?: object) =>
    new ToolParser({ config })
      .arg('--level', { type: z.coerce.number().int().min(1).max(9) })
      .arg('--to', { type: z.email() })
      .arg('--on', { type: z.stringbool() })
  const files = [
    { level: 9 },
    { level: 12 },
    { level: 1.5 },
    { to: 'a@example.org' },
    { to: 'a' },
    { on: true },
  ]
  const accepted = [true, false, false, true, false, true]
  expect(files.map((file) => compile(build())(file))).toEqual(accepted)
  expect(files.map((file) => build(file).try_parse_args([]).ok)).toEqual(accepted)
})

test('the option that names the file is accepted, but not offered', () => {
  const parser = tool([['--config']], { config: config_files({ dest: 'config' }) })
  expect([Object.keys(config_schema(parser).properties!), compile(parser)({ config: 'a' })]).toEqual([
    ['$schema'],
    true,
  ])
})
