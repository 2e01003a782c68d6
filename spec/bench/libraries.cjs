// The workloads in each library's own terms. `define` and `tree` return a function that parses, `help` a text.
const { CHOICES, COMMANDS, MANY_OPTIONS, OPTIONS, summarise } = require('./workloads.cjs')

const namesOf = ({ name, short }) => (short ? [`-${short}`, `--${name}`] : [`--${name}`])
const spellingOf = (option) => namesOf(option).join(', ') + (option.kind === 'flag' ? '' : ' <value>')
const namesWhere = (test) => OPTIONS.filter(test).map(({ name }) => name)

function fillArgparse(parser, options) {
  for (const option of options) {
    const { kind, help } = option
    const names = namesOf(option)
    if (kind === 'flag') parser.add_argument(...names, { action: 'store_true', help })
    else if (kind === 'int') parser.add_argument(...names, { type: 'int', help })
    else if (kind === 'list') parser.add_argument(...names, { action: 'append', help })
    else if (kind === 'choice') parser.add_argument(...names, { choices: CHOICES, default: 'safe', help })
    else parser.add_argument(...names, { help })
  }
  parser.add_argument('files', { nargs: '*', help: 'the inputs' })
  return parser
}

const argparse = {
  define({ ArgumentParser }) {
    const parser = fillArgparse(new ArgumentParser({ prog: 'tool' }), OPTIONS)
    return (tokens) => parser.parse_args(tokens)
  },
  tree({ ArgumentParser }) {
    const parser = new ArgumentParser({ prog: 'tool' })
    const commands = parser.add_subparsers({ dest: 'command' })
    for (const name of COMMANDS) fillArgparse(commands.add_parser(name, { help: name }), OPTIONS)
    return (tokens) => parser.parse_args(tokens)
  },
  help: ({ ArgumentParser }) =>
    fillArgparse(new ArgumentParser({ prog: 'tool' }), MANY_OPTIONS).format_help(),
  summarise,
}

const toInt = (text) => parseInt(text, 10)
const collect = (text, earlier = []) => [...earlier, text]

function fillCommander({ Option }, command, options) {
  for (const option of options) {
    const { kind, help } = option
    const spelling = spellingOf(option)
    if (kind === 'choice') command.addOption(new Option(spelling, help).choices(CHOICES).default('safe'))
    else command.option(spelling, help, kind === 'int' ? toInt : kind === 'list' ? collect : undefined)
  }
  return command.argument('[files...]', 'the inputs')
}

const commander = {
  define(library) {
    const program = fillCommander(library, new library.Command('tool'), OPTIONS)
    return (tokens) => program.parse(tokens, { from: 'user' })
  },
  tree(library) {
    const program = new library.Command('tool')
    for (const name of COMMANDS) fillCommander(library, program.command(name).description(name), OPTIONS)
    return (tokens) => program.parse(tokens, { from: 'user' }).commands[COMMANDS.indexOf(tokens[0])]
  },
  help: (library) => fillCommander(library, new library.Command('tool'), MANY_OPTIONS).helpInformation(),
  summarise: (command) => summarise(command.opts(), command.args),
}

const cac = {
  define(library) {
    const cli = library.cac('tool')
    const command = cli.command('[...files]')
    for (const option of OPTIONS) command.option(spellingOf(option), option.help)
    return (tokens) => cli.parse(['node', 'tool', ...tokens], { run: false })
  },
  summarise: ({ options, args }) => summarise(options, args),
}

const yargs = {
  define(library) {
    const parser = (library.default ?? library)().parserConfiguration({ 'greedy-arrays': false })
    for (const { kind, name, short, help } of OPTIONS) {
      const type = { flag: 'boolean', int: 'number', list: 'array' }[kind] ?? 'string'
      parser.option(name, {
        alias: short,
        type,
        describe: help,
        choices: kind === 'choice' ? CHOICES : undefined,
      })
    }
    return (tokens) => parser.parse(tokens)
  },
  summarise: (result) => summarise(result, result._),
}

const mri = {
  define(library) {
    const parse = library.default ?? library
    const alias = OPTIONS.filter(({ short }) => short).map(({ name, short }) => [short, name])
    const boolean = namesWhere(({ kind }) => kind === 'flag')
    const string = namesWhere(({ kind }) => kind !== 'flag' && kind !== 'int')
    // mri adds to the lists that it is given, so each parse needs its own.
    return (tokens) =>
      parse(tokens, { alias: Object.fromEntries(alias), boolean: [...boolean], string: [...string] })
  },
  summarise: yargs.summarise,
}

const parseArgs = {
  package: 'node:util',
  define(library) {
    const options = {}
    for (const { kind, name, short } of OPTIONS) {
      options[name] = {
        type: kind === 'flag' ? 'boolean' : 'string',
        multiple: kind === 'list',
        ...(short && { short }),
      }
    }
    return (args) => library.parseArgs({ args, options, allowPositionals: true })
  },
  summarise: ({ values, positionals }) => summarise(values, positionals),
}

const SIMPLE_TYPES = { flag: 'boolean', int: 'number' }

const stricli = {
  package: '@stricli/core',
  define({ buildApplication, buildCommand, numberParser, run }) {
    const flags = {}
    const aliases = {}
    for (const { kind, name, short, help: brief } of OPTIONS) {
      if (short) aliases[short] = name
      if (kind === 'flag') flags[name] = { kind: 'boolean', brief }
      else if (kind === 'choice') flags[name] = { kind: 'enum', values: CHOICES, default: 'safe', brief }
      else
        flags[name] = {
          kind: 'parsed',
          parse: kind === 'int' ? numberParser : String,
          variadic: kind === 'list',
          optional: true,
          brief,
        }
    }
    const positional = { kind: 'array', parameter: { brief: 'the inputs', parse: String } }
    let result
    const func = (values, ...files) => {
      result = { ...values, files }
    }
    const command = buildCommand({
      func,
      parameters: { flags, aliases, positional },
      docs: { brief: 'tool' },
    })
    const application = buildApplication(command, { name: 'tool' })
    return (tokens) => run(application, tokens, { process }).then(() => result)
  },
  summarise,
}

const gunshi = {
  define({ cli, define }) {
    const args = { files: { type: 'positional', multiple: true, description: 'the inputs' } }
    for (const { kind, name, short, help: description } of OPTIONS) {
      const type = kind === 'choice' ? 'enum' : (SIMPLE_TYPES[kind] ?? 'string')
      args[name] = {
        type,
        short,
        description,
        multiple: kind === 'list',
        choices: kind === 'choice' ? CHOICES : undefined,
      }
    }
    // Its own -v prints the version.
    args.verbose.short = 'V'
    let result
    const command = define({ name: 'tool', args, run: (context) => void (result = context.values) })
    return (tokens) => cli(tokens.with(0, '-Vf'), command, { renderHeader: null }).then(() => result)
  },
  summarise,
}

const citty = {
  define({ defineCommand, runCommand }) {
    const args = {}
    for (const { kind, name, short, help: description } of OPTIONS) {
      const type = kind === 'choice' ? 'enum' : kind === 'flag' ? 'boolean' : 'string'
      args[name] = { type, alias: short, description, options: kind === 'choice' ? CHOICES : undefined }
    }
    const command = defineCommand({ meta: { name: 'tool' }, args, run: (context) => context.args })
    return (rawArgs) => runCommand(command, { rawArgs }).then(({ result }) => result)
  },
  // It has no lists, and keeps the last value.
  summarise: (result) => summarise({ ...result, include: ['src', result.include] }, result._),
}

const optique = {
  package: '@optique/core',
  define({
    argument,
    choice,
    integer,
    message,
    multiple,
    object,
    option,
    optional,
    parse,
    string,
    text,
    withDefault,
  }) {
    const fields = {}
    for (const each of OPTIONS) {
      const take = (...value) =>
        option(...namesOf(each), ...value, { description: message`${text(each.help)}` })
      if (each.kind === 'flag') fields[each.name] = take()
      else if (each.kind === 'list') fields[each.name] = multiple(take(string()))
      else if (each.kind === 'choice') fields[each.name] = withDefault(take(choice(CHOICES)), 'safe')
      else fields[each.name] = optional(take(each.kind === 'int' ? integer() : string()))
    }
    const parser = object({ ...fields, files: multiple(argument(string())) })
    return (tokens) => parse(parser, tokens).value
  },
  summarise,
}

const FOR_TARGETS = { ...argparse, startsOnly: true, isForTargets: true }

module.exports = {
  argrex: argparse,
  'argrex/tool': { ...argparse, label: '`argrex/tool`', startsOnly: true },
  // These have no row of their own. `beside` is loaded too.
  'argrex-0.3.0': FOR_TARGETS,
  'tool and config': { ...FOR_TARGETS, package: 'argrex/tool', beside: 'argrex/config' },
  'tool and config 0.3.0': { ...FOR_TARGETS, package: 'argrex-0.3.0/tool', beside: 'argrex-0.3.0/config' },
  argparse,
  // It is an ES module that asks for Node 22.12, though the last releases of 20 run it too.
  commander: { ...commander, label: 'commander 15', mayNotLoad: true },
  'commander-14': { ...commander, label: 'commander 14' },
  yargs,
  stricli: { ...stricli, startsOnly: true },
  gunshi: { ...gunshi, startsOnly: true },
  citty: { ...citty, startsOnly: true },
  optique: { ...optique, startsOnly: true },
  cac,
  // These only split a line. They check little and have no help, so they show the floor.
  mri: { ...mri, label: 'mri (the floor)' },
  parseArgs: { ...parseArgs, label: '`parseArgs` (the floor)' },
}
