// The workload "Tool", as source code for each library: 60 subcommands of 21 arguments, each with its handler in a
// module of its own. Each is written out as its manual has it for a large tool, with what lazy loading it offers.
const { CHOICES, OPTIONS } = require('./workloads.cjs')

const NAMES = Array.from({ length: 60 }, (_, index) => `command${index}`)
const json = JSON.stringify
const each = (items, write) => items.map(write).join('\n')
const flagsOf = ({ name, short }) => (short ? `'-${short}', '--${name}'` : `'--${name}'`)
const handlerOf = (name) => `import('./commands/${name}.mjs')`
const about = (name) => `'what ${name} does'`

/** Prints what the benchmark checks. */
const report = (values, files) =>
  `process.stdout.write(JSON.stringify([${values}.verbose, ${values}.force, ${values}.output, Number(${values}.jobs), ${values}.mode, ${values}.include, ${files}]))`
const usualHandler = () => `export function run(args, files = args.files) {\n  ${report('args', 'files')}\n}`

const ARGPARSE_KINDS = {
  flag: "action: 'store_true', ",
  int: "type: 'int', ",
  list: "action: 'append', ",
  choice: `choices: ${json(CHOICES)}, default: 'safe', `,
  text: '',
}
const argparseCalls = (start) =>
  `${each(OPTIONS, (option) => `${start}(${flagsOf(option)}, { ${ARGPARSE_KINDS[option.kind]}help: '${option.help}' })`)}
${start}('files', { nargs: '*', help: 'the inputs' })`

const argrex = (library) => `import { ArgumentParser } from '${library}'
await new ArgumentParser({ prog: 'tool' })
${each(
  NAMES,
  (name) => `.command('${name}', { help: ${about(name)} }, (command) => command
${argparseCalls('.arg')}
.set_handler(async (args) => (await ${handlerOf(name)}).run(args)))`,
)}
.parse_and_run()`

/** argrex's tool with `--version`, and a function that completes `files`. */
const completing = () =>
  `import { CompletionAction } from 'argrex/completion'\n${argrex('argrex')}`
    .replace(
      "{ prog: 'tool' })",
      "$&.arg('--version', { action: 'version', version: '1' }).arg('--completion', { action: CompletionAction })",
    )
    .replaceAll("help: 'the inputs'", "$&, complete: async ({ args }) => [`${args.mode}-a`, 'b']")

const argparse = () => `import argparse from 'argparse'
const parser = new argparse.ArgumentParser({ prog: 'tool' })
const commands = parser.add_subparsers()
let command
${each(
  NAMES,
  (name) => `command = commands.add_parser('${name}', { help: ${about(name)} })
${argparseCalls('command.add_argument')}
command.set_defaults({ load: () => ${handlerOf(name)} })`,
)}
const args = parser.parse_args()
;(await args.load()).run(args)`

function commanderCall({ kind, name, short, help }) {
  const spelling = `'${short ? `-${short}, ` : ''}--${name}${kind === 'flag' ? '' : ' <value>'}', '${help}'`
  if (kind === 'choice')
    return `.addOption(new Option(${spelling}).choices(${json(CHOICES)}).default('safe'))`
  return `.option(${spelling}${{ int: ', toInt', list: ', collect' }[kind] ?? ''})`
}

const commander = (library) => `import { Command, Option } from '${library}'
const toInt = (text) => parseInt(text, 10)
const collect = (text, earlier = []) => [...earlier, text]
const program = new Command('tool')
${each(
  NAMES,
  (name) => `program.command('${name}').description(${about(name)})
${each(OPTIONS, commanderCall)}
.argument('[files...]', 'the inputs')
.action(async (files, options) => (await ${handlerOf(name)}).run(options, files))`,
)}
await program.parseAsync()`

function yargsCall({ kind, name, short, help }) {
  const type = { flag: 'boolean', int: 'number', list: 'array' }[kind] ?? 'string'
  const choices = kind === 'choice' ? CHOICES : undefined
  return `.option('${name}', ${json({ alias: short, type, choices, describe: help })})`
}

const yargs = () => `import yargs from 'yargs'
await yargs(process.argv.slice(2)).scriptName('tool').parserConfiguration({ 'greedy-arrays': false })
${each(
  NAMES,
  (name) => `.command('${name} [files..]', ${about(name)}, (command) => command
${each(OPTIONS, yargsCall)}
.positional('files', { describe: 'the inputs' }),
async (args) => (await ${handlerOf(name)}).run(args))`,
)}
.parseAsync()`

function stricliFlag({ kind, name, help }) {
  const parsed = `'parsed', parse: ${kind === 'int' ? 'numberParser' : 'String'}, optional: true`
  const kinds = {
    flag: "'boolean'",
    choice: `'enum', values: ${json(CHOICES)}, default: 'safe'`,
    list: `${parsed}, variadic: true`,
  }
  return `${name}: { kind: ${kinds[kind] ?? parsed}, brief: '${help}' },`
}

const stricli =
  () => `import { buildApplication, buildCommand, buildRouteMap, numberParser, run } from '@stricli/core'
const routes = {
${each(
  NAMES,
  (
    name,
  ) => `${name}: buildCommand({ loader: () => ${handlerOf(name)}, docs: { brief: ${about(name)} }, parameters: {
flags: {\n${each(OPTIONS, stricliFlag)}\n},
aliases: ${json(Object.fromEntries(OPTIONS.filter(({ short }) => short).map(({ short, name }) => [short, name])))},
positional: { kind: 'array', parameter: { brief: 'the inputs', parse: String } } } }),`,
)}
}
const application = buildApplication(buildRouteMap({ routes, docs: { brief: 'tool' } }), { name: 'tool' })
await run(application, process.argv.slice(2), { process })`

function gunshiArgument({ kind, name, short, help }) {
  const type = { flag: 'boolean', int: 'number', choice: 'enum' }[kind] ?? 'string'
  const more = { list: { multiple: true }, choice: { choices: CHOICES, default: 'safe' } }[kind]
  // Its own -v prints the version.
  return `${name}: ${json({ type, short: short === 'v' ? 'V' : short, description: help, ...more })},`
}

const gunshi = () => `import { cli, lazy } from 'gunshi'
const subCommands = {
${each(
  NAMES,
  (
    name,
  ) => `${name}: lazy(async () => (await ${handlerOf(name)}).run, { name: '${name}', description: ${about(name)}, args: {
${each(OPTIONS, gunshiArgument)}
files: { type: 'positional', multiple: true, description: 'the inputs' } } }),`,
)}
}
const words = process.argv.slice(2).map((word) => (word === '-vf' ? '-Vf' : word))
await cli(words, { name: 'main', run() {} }, { name: 'tool', subCommands, renderHeader: null })`

function cittyArgument({ kind, name, short, help }) {
  const type = { flag: 'boolean', choice: 'enum' }[kind] ?? 'string'
  return `${name}: ${json({ type, alias: short, description: help, options: kind === 'choice' ? CHOICES : undefined })},`
}

const citty = () => `import { defineCommand, runMain } from 'citty'
await runMain(defineCommand({ meta: { name: 'tool' }, subCommands: {
${each(NAMES, (name) => `${name}: () => ${handlerOf(name)}.then((module) => module.default),`)}
} }))`

// It has no lists, and keeps the last value.
const cittyCommand = (name) => `import { defineCommand } from 'citty'
export default defineCommand({ meta: { name: '${name}', description: ${about(name)} }, args: {
${each(OPTIONS, cittyArgument)}
files: { type: 'positional', required: false, description: 'the inputs' } },
run({ args }) {
  const values = { ...args, include: ['src', args.include] }
  ${report('values', 'args._')}
} })`

function optiqueField(option) {
  const take = (value) => `option(${flagsOf(option)}, ${value}{ description: message\`${option.help}\` })`
  const kinds = {
    flag: take(''),
    int: `optional(${take('integer(), ')})`,
    list: `multiple(${take('string(), ')})`,
    choice: `withDefault(${take(`choice(${json(CHOICES)}), `)}, 'safe')`,
    text: `optional(${take('string(), ')})`,
  }
  return `${option.name}: ${kinds[option.kind]},`
}

const optique = () => `import { object, or } from '@optique/core/constructs'
import { message } from '@optique/core/message'
import { multiple, optional, withDefault } from '@optique/core/modifiers'
import { argument, command, constant, option } from '@optique/core/primitives'
import { choice, integer, string } from '@optique/core/valueparser'
import { run } from '@optique/run'
const args = run(or(
${each(
  NAMES,
  (name) => `command('${name}', object({ load: constant(() => ${handlerOf(name)}),
${each(OPTIONS, optiqueField)}
files: multiple(argument(string())) }), { description: message\`what ${name} does\` }),`,
)}
), { programName: 'tool', help: 'option' })
;(await args.load()).run(args)`

const WRITERS = {
  argrex: [argrex],
  'argrex/tool': [argrex],
  argparse: [argparse],
  commander: [commander],
  'commander-14': [commander],
  yargs: [yargs],
  stricli: [stricli, () => `export default function (flags, ...files) {\n  ${report('flags', 'files')}\n}`],
  gunshi: [gunshi, () => `export function run({ values }) {\n  ${report('values', 'values.files')}\n}`],
  citty: [citty, cittyCommand],
  optique: [optique],
}

/** The files of one library's tool, by their paths. */
function filesOf(library) {
  const [main, handler = usualHandler] = WRITERS[library]
  return [['main.mjs', main(library)], ...NAMES.map((name) => [`commands/${name}.mjs`, handler(name)])]
}

module.exports = { NAMES, TOOL_LIBRARIES: Object.keys(WRITERS), filesOf, completing }
