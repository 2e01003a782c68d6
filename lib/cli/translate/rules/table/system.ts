// The rows for paths, the machine, the streams and the parser.

import {
  binary,
  callOf,
  cast,
  choice,
  construction,
  global,
  helper,
  helperCall,
  integer,
  make,
  member,
  methodOf,
  nonNull,
  staticValue,
  text,
} from '../../../tree/build'
import type { HelperName } from '../../../tree/helpers'
import { integerIn } from '../../../tree/inspect'
import type { Expr } from '../../../tree/nodes'
import { BOOL, COUNT, FLOAT, is, PATH, STR, tupleOf, typeOf, VOID, type Type } from '../../../tree/types'
import { destOf } from '../actions'
import { PROCESSORS } from '../builtins'
import { positional, type CallRule, type CallRules } from '../call'
import { strftime } from '../dates'
import { joiner, pathAttribute, pathMethod, withSuffix } from '../paths'
import * as host from '../process'
import { byGlobal, byHelper, byMethod, row, unchanged } from '../rows'

const PAIR = tupleOf([STR, STR])
const [DAY, MOMENT] = [typeOf('date', { isDay: true }), typeOf('date')]

/** `os.path` gives bytes for bytes, and a text for anything else. */
const likePath = ({ type }: Expr): Type => (is(type, 'bytes') ? typeOf('bytes') : STR)
const pathFunction = (name: HelperName): CallRule => row('pathlike', likePath, byHelper(name))
const pathTest = (name: HelperName): CallRule => row('pathlike', BOOL, byHelper(name))
const isTerminal = (descriptor: number): CallRule =>
  row('', BOOL, () => helperCall('isatty', [integer(descriptor)]))
const onWindows = (there: string, elsewhere: string): CallRule =>
  row('', STR, () =>
    choice(binary(global('process.platform'), '===', text('win32')), text(there), text(elsewhere), STR),
  )
const attribute = (kind: string, name: string, type: Type): CallRule =>
  row(kind, type, (owner) => member(owner, name))
const now = (): Expr => construction('Date', [], MOMENT)
const processors = row('', COUNT, () => member(helperCall('cpus', []), 'length'))

export const SYSTEM: Record<string, CallRules> = {
  'os.path.join': joiner(false),
  'os.path.abspath': pathFunction('abspath'),
  'os.path.realpath': pathFunction('realpath'),
  'os.path.normpath': pathFunction('normpath'),
  'os.path.normcase': pathFunction('normcase'),
  'os.path.basename': pathFunction('basename'),
  'os.path.dirname': pathFunction('dirname'),
  'os.path.expanduser': pathFunction('expanduser'),
  'os.path.expandvars': pathFunction('expandvars'),
  'os.path.relpath': row('str|path, start?: str|path', STR, byHelper('relpath')),
  'os.fspath': row('pathlike', likePath, unchanged),
  'os.path.splitext': row('str|path', PAIR, byHelper('splitext')),
  'os.path.split': row('str|path', PAIR, byHelper('path_split')),
  'os.path.isabs': pathTest('isabs'),
  'os.path.exists': pathTest('existsSync'),
  'os.path.isfile': pathTest('isfile'),
  'os.path.isdir': pathTest('isdir'),
  'os.path.islink': pathTest('islink'),
  'os.access': row('pathlike, int', BOOL, byHelper('access')),
  'pathlib.Path': joiner(true),
  'pathlib.PurePath': joiner(true),
  'pathlib.PosixPath': joiner(true),
  'pathlib.Path.cwd': row('', PATH, byGlobal('process.cwd')),
  'pathlib.Path.home': row('', PATH, () => helperCall('Path', [helperCall('expanduser', [text('~')])])),
  'path.joinpath': joiner(true),
  'path.exists': pathTest('existsSync'),
  'path.is_file': pathTest('isfile'),
  'path.is_dir': pathTest('isdir'),
  'path.is_symlink': pathTest('islink'),
  'path.is_absolute': pathMethod('is_absolute', BOOL),
  'path.resolve': row('path', PATH, byHelper('realpath')),
  'path.absolute': pathMethod('absolute', PATH),
  'path.expanduser': pathMethod('expanduser', PATH, 'RuntimeError'),
  'path.with_suffix': withSuffix,
  'path.as_posix': pathMethod('as_posix', STR),

  'os.environ.get': host.getenv,
  'os.getenv': host.getenv,
  'os.getcwd': row('', STR, byGlobal('process.cwd')),
  'os.getpid': row('', COUNT, () => global('process.pid')),
  'os.getppid': row('', COUNT, () => global('process.ppid')),
  'os.getuid': row('', COUNT, () => callOf(nonNull(global('process.getuid')), [])),
  'os.geteuid': row('', COUNT, () => callOf(nonNull(global('process.geteuid')), [])),
  'tempfile.gettempdir': row('', STR, byHelper('tmpdir')),
  'os.cpu_count': processors,
  'multiprocessing.cpu_count': processors,
  'os.process_cpu_count': row('', COUNT, byHelper('availableParallelism')),
  'os.sched_getaffinity': positional(1, 1, ([pid]) =>
    integerIn(pid) === 0 ? staticValue(PROCESSORS, 'a set of processors') : undefined,
  ),
  'getpass.getuser': row('', STR, byHelper('getuser')),
  'socket.gethostname': row('', STR, byHelper('hostname')),
  'platform.node': row('', STR, byHelper('hostname')),
  'os.isatty': row('count', BOOL, byHelper('isatty')),
  'sys.stdin.isatty': isTerminal(0),
  'sys.stdout.isatty': isTerminal(1),
  'sys.stderr.isatty': isTerminal(2),
  'uuid.uuid4': row('', typeOf('uuid'), byHelper('randomUUID')),
  'time.time': row('', FLOAT, () => binary(callOf('Date.now', []), '/', integer(1000))),
  'time.strftime': positional(1, 1, ([format]) => strftime(now(), format)),
  'datetime.date.today': row('', DAY, now),
  'datetime.datetime.now': row('', MOMENT, now),
  'datetime.datetime.today': row('', MOMENT, now),

  'sys.exit': host.exit,
  'sys.stdout.write': row('str', VOID, (value) => host.printing(callOf('process.stdout.write', [value]))),
  'sys.stderr.write': row('str', VOID, (value) => host.printing(callOf('process.stderr.write', [value]))),
  'warnings.warn': host.warn,
  'parser.error': host.parserError,
  'root.error': (call) => host.parserError({ ...call, args: [make({ op: 'parser' }), ...call.args] }),
  /** Not one of Python's: the porter writes it for the parser of a subcommand. */
  'parser.subcommand': positional(2, Infinity, (args) => helperCall('find_command', args, typeOf('parser'))),
  'parser.exit': host.parserExit,
  'parser.print_help': host.printer('print_help'),
  'parser.print_usage': host.printer('print_usage'),
  'parser.format_help': row('parser', STR, byMethod('format_help')),
  'parser.format_usage': row('parser', STR, byMethod('format_usage')),
}

export const SYSTEM_ATTRIBUTES: Record<string, CallRules> = {
  'os.sep': row('', STR, () => helper('sep')),
  'os.path.sep': row('', STR, () => helper('sep')),
  'os.pathsep': row('', STR, () => helper('delimiter')),
  'os.path.pathsep': row('', STR, () => helper('delimiter')),
  'os.linesep': row('', STR, () => helper('EOL')),
  'os.devnull': onWindows('nul', '/dev/null'),
  'os.name': onWindows('nt', 'posix'),
  'sys.platform': row('', STR, () => cast(global('process.platform'), STR)),
  'path.name': pathAttribute('name', STR),
  'path.suffix': pathAttribute('suffix', STR),
  'path.stem': pathAttribute('stem', STR),
  'path.parts': pathAttribute('parts', typeOf('tuple', { item: STR })),
  'path.parents': pathAttribute('parents', typeOf('iterator', { item: PATH, isOrdered: true })),
  'path.parent': pathAttribute('parent', PATH),

  'uuid.hex': row('uuid', STR, (id) => methodOf(id, 'replaceAll', [text('-'), text('')])),
  'parser.prog': attribute('parser', 'prog', STR),
  'action.dest': positional(1, 1, ([action]) => destOf(action)),
  'action.option_strings': attribute(
    'action',
    'option_strings',
    typeOf('list', { item: STR, isShared: true }),
  ),
}
