// A TypeScript program for npm argparse. It must compile and run with only the import changed.
import argparse, {
  Action,
  ArgumentError,
  ArgumentParser,
  FileType,
  HelpFormatter,
  Namespace,
  SUPPRESS,
  type ActionConstructorOptions,
  type ArgumentGroup,
  type ArgumentOptions,
  type ArgumentParserOptions,
  type SubparsersAction,
} from 'argparse'

interface Args {
  level: number
  names: string[]
}

class Twice extends Action {
  constructor(options: ActionConstructorOptions) {
    super({ ...options, nargs: 1 })
  }

  override call(_parser: ArgumentParser, namespace: Namespace, values: unknown): void {
    namespace[this.dest] = [values, values]
  }
}

class Throwing extends ArgumentParser {
  override error(message: string): never {
    throw new ArgumentError(undefined, message)
  }

  override convert_arg_line_to_args(line: string): string[] {
    return line.split(' ')
  }
}

const settings: ArgumentParserOptions = {
  prog: 'p',
  formatter_class: function (options) {
    return new HelpFormatter({ ...options, width: 60 })
  },
}
const level: ArgumentOptions = { type: 'int', choices: [1, 2], default: 1, help: 'how far' }

const parser: ArgumentParser = new Throwing(settings)
const group: ArgumentGroup = parser.add_argument_group('title', 'description')
const action: Action = group.add_argument('-l', '--level', level)
group.add_mutually_exclusive_group().add_argument('--twice', { action: Twice, help: SUPPRESS })
parser.add_argument('--names', { nargs: argparse.ZERO_OR_MORE, type: String })
parser.add_argument('--file', { type: FileType('r'), metavar: 'F' })
const commands: SubparsersAction = parser.add_subparsers({ dest: 'command', parser_class: ArgumentParser })
commands.add_parser('run', { parents: [ArgumentParser({ add_help: false })] }).set_defaults({ go: true })

const args = parser.parse_args<Args>(['-l', '2', '--twice', 'x', 'run'])
const [known, extras] = parser.parse_known_args(['--names', 'a', '-z'], new Namespace({ mine: 1 }))
const loose = parser.parse_args([]) as Args
console.log(args, args.level.toFixed(1), known.names, extras.join(), loose.level, action.dest)
parser.print_help(process.stdout)
try {
  parser.parse_intermixed_args(['-l'])
} catch (error) {
  console.log(error instanceof TypeError)
}
try {
  parser.parse_args(['-l'])
} catch (error) {
  if (error instanceof ArgumentError) console.log(error.str())
}
