import fc from 'fast-check'
import { build, commandLines, plainParsers, type ParserModel } from '../support/models'
import { observe } from '../support/parsing'
import { runs } from '../support/property'
import { useCPython } from './client'

const ask = useCPython()

/**
 * Pyodide ships CPython 3.14.2, and argrex prints as later 3.14 releases do. They quote the choices in an
 * error, so those quotes are left out here. They also show no default for a required argument, and keep a
 * scattered exclusive group together, so neither is generated.
 */
const comparable = (seen: unknown) =>
  JSON.parse(
    JSON.stringify(seen, (_, value) => value ?? null).replace(/\(choose from .*?\)/g, (list) =>
      list.replaceAll("'", ''),
    ),
  )

const parsers = plainParsers.filter(
  (model) =>
    model.formatter !== 'ArgumentDefaultsHelpFormatter' ||
    !model.arguments.some((each) => each.options.required),
)

async function compare(model: ParserModel, method: string, args: unknown[], columns = 80, color = false) {
  const env = { COLUMNS: String(columns), PYTHON_COLORS: color ? '1' : '0' }
  Object.assign(process.env, env)
  const parser = build(model)
  const seen = observe(() => parser[method as 'parse_args'](...(args as [])))
  expect(comparable(seen)).toEqual(comparable(await ask('call', model, method, args, env)))
}

test('parsing gives the same results, output and status as CPython', async () => {
  const methods = fc.constantFrom('parse_args', 'parse_known_args')
  await fc.assert(
    fc.asyncProperty(parsers, methods, commandLines, (model, method, line) => compare(model, method, [line])),
    runs(1500),
  )
})

test('intermixed parsing is the same as in CPython', async () => {
  const intermixable = parsers.map((model) => ({
    ...model,
    commands: [],
    arguments: model.arguments.filter(({ options }) => !String(options.nargs).endsWith('...')),
  }))
  await fc.assert(
    fc.asyncProperty(intermixable, commandLines, (model, line) =>
      compare(model, 'parse_known_intermixed_args', [line]),
    ),
    runs(500),
  )
})

test('help is the same as in CPython at any width, with and without colour', async () => {
  await fc.assert(
    fc.asyncProperty(parsers, fc.integer({ min: 1, max: 120 }), fc.boolean(), (model, columns, color) =>
      compare(model, 'format_help', [], columns, color),
    ),
    runs(500),
  )
})
