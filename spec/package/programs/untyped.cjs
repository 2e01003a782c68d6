// A program in the manner of npm argparse's users. It runs on the library that LIBRARY names.
const fs = require('node:fs')
const { text } = require('node:stream/consumers')
const argparse = require(process.env.LIBRARY)
const { ArgumentParser, ArgumentError, ArgumentTypeError, Action, FileType, Namespace } = argparse

class Point {
  constructor(spelling) {
    ;[this.x, this.y] = spelling.split(',').map(Number)
  }
}

class Upper extends Action {
  call(_parser, namespace, values, name) {
    namespace[this.dest] = `${name}:${values.toUpperCase()}`
  }
}

function even(spelling) {
  if (spelling % 2) throw new ArgumentTypeError(`${spelling} is odd`)
  if (!spelling) throw new TypeError('empty')
  return Number(spelling)
}

const quiet = (options) => ArgumentParser({ prog: 'p', exit_on_error: false, ...options })

function attempt(work) {
  try {
    console.log(work())
  } catch (error) {
    console.log(error instanceof ArgumentError ? error.str() : error.constructor.name)
  }
}

const SCENES = {
  'classes without new'() {
    console.log(ArgumentParser('p', undefined, 'about').format_help())
    console.log(Namespace({ a: 1, b: [true] }), String(Namespace({ a: 'x' })))
    console.log(ArgumentError(undefined, 'bad').str(), ArgumentTypeError('bad') instanceof Error)
    console.log(
      String(FileType('w')),
      argparse.HelpFormatter({ prog: 'p' }) instanceof argparse.HelpFormatter,
    )
    console.log(Action({ option_strings: ['-a'], dest: 'a', nargs: 2 }).nargs)
  },

  'groups and help'() {
    const parser = quiet({ formatter_class: argparse.ArgumentDefaultsHelpFormatter, epilog: 'bye' })
    parser.add_argument_group('title', 'description').add_argument('-a', { default: 3, help: 'one' })
    const one = parser.add_argument_group({ title: 'other' }).add_mutually_exclusive_group({ required: true })
    one.add_argument('--on', { action: argparse.BooleanOptionalAction, default: 'x', help: 'two' })
    one.add_argument('--to', { nargs: argparse.ONE_OR_MORE, metavar: ['A', 'B'] })
    parser.print_help(process.stdout)
    parser.print_usage({ write: (usage) => console.log(JSON.stringify(usage)) })
  },

  types() {
    const parser = quiet()
    Object.entries({ s: String, n: Number, p: Point, e: even, i: 'int', f: 'float' }).forEach(
      ([name, type]) => parser.add_argument(`-${name}`, { type }),
    )
    const lines = ['-s 1 -n 0x10 -p 1,2 -e 4 -i 1_0 -f 1e3', '-n x', '-e 3', '-e ', '-z']
    for (const line of lines) attempt(() => ({ ...parser.parse_args(line.split(' ')) }))
  },

  actions() {
    const parser = quiet()
    parser.register('action', 'upper', Upper)
    const action = parser.add_argument('-u', { action: 'upper' })
    parser.add_argument({ dest: 'rest', nargs: '*' })
    parser.set_defaults({ extra: 1 })
    console.log(parser.parse_known_args(['-u', 'a', 'b', '-z']), parser.get_default('extra'))
    console.log(parser.parse_args(['c'], { mine: true }))
    const namespace = {}
    action(parser, namespace, 'called', '-x')
    console.log(namespace, action.option_strings, action.dest, action instanceof Action)
    attempt(() => parser.add_argument('-u'))
    attempt(() => parser.add_argument('-w', { unknown: 1 }))
  },

  subcommands() {
    class Strict extends ArgumentParser {
      exit(status, message) {
        console.log('exit', status, message)
      }
    }
    const parser = new Strict({ prog: 'p' })
    const commands = parser.add_subparsers({ title: 'commands', dest: 'command', help: 'what to do' })
    commands.add_parser('checkout', { aliases: ['co'], help: 'switch' }).add_argument('branch')
    console.log(parser.parse_args(['co', 'main']), Object.keys(commands.choices), parser.format_help())
    commands.choices.co.error('by hand')
  },

  async files() {
    fs.writeFileSync('in.txt', '0123456789')
    fs.writeFileSync('log.txt', 'old ')
    const parser = quiet()
    parser.add_argument('source', { type: FileType({ flags: 'r', encoding: 'utf8', start: 2, end: 4 }) })
    parser.add_argument('log', { type: new FileType('w') })
    parser.add_argument('made', { type: FileType('w', 'utf8', 0o600) })
    parser.add_argument('--in', { type: FileType(), default: '-' })
    parser.add_argument('--out', { type: FileType('w'), default: '-' })
    const args = parser.parse_args(['in.txt', 'log.txt', 'made.txt'])
    const read = await text(args.source)
    for (const stream of [args.log, args.made]) await new Promise((done) => stream.end(read, done))
    console.log(args.source instanceof fs.ReadStream, args.log instanceof fs.WriteStream)
    console.log(
      fs.readFileSync('log.txt', 'utf8'),
      fs.readFileSync('made.txt', 'utf8'),
      fs.statSync('made.txt').mode,
    )
    args.out.write(`${await text(args.in)}\n`)
  },

  'the command line'() {
    const parser = new ArgumentParser()
    parser.add_argument('--needed', { required: true })
    console.log(parser.prog, parser.parse_known_args(['--needed=1']))
    parser.parse_args()
  },
}

SCENES[process.argv[2]]()
