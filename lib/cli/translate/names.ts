// What each name of Python's becomes. This table is the library of the subset, and docs/porting-subset.md lists it.
// A name that is not here stays a stub, and so does a call that fits none of a name's rules. ./rules.ts reads the rows.

import { Name } from '../write/names'
import * as built from './builtins'
import { JSON_DIALECT } from './dialects'
import { Effect, expr, staticValue, withEffects, type Expr } from './code'
import { within } from './comparisons'
import { toBoolean, truth } from './conditions'
import { integer, text, textIn } from './constants'
import { braceFormat, formatted, messageOf, reprOf, strOf } from './formatting'
import * as re from './matches'
import * as host from './namespaces'
import { numeric } from './operators'
import { filled, row, type Rule, type Rules } from './rules'
import {
  ANY,
  BOOL,
  COUNT,
  FLOAT,
  INT,
  is,
  isRecord,
  itemOf,
  listOf,
  NONE,
  PATH,
  STR,
  tupleOf,
  typeOf,
  union,
  VOID,
  type Type,
} from './types'

const { positional } = built
const TEXTS = listOf(STR)
const BYTES = typeOf('bytes')
const [PAIR, TRIPLE] = [tupleOf([STR, STR]), tupleOf([STR, STR, STR])]

/** `os.path` gives bytes for bytes, and a text for anything else. */
const likePath = ({ type }: Expr): Type => (is(type, 'bytes') ? BYTES : STR)
const same = ({ type }: Expr): Type => type
const item = ({ type }: Expr): Type => (itemOf(type).length ? itemOf(type) : ANY)
/** A copy is the function's own, and may change. */
const copied = ({ type }: Expr): Type =>
  union(type.map((atom) => ({ ...atom, isShared: false, least: 0, isGrowing: false, isOrdered: false })))

const one = (rule: (value: Expr) => Expr | undefined): Rule => positional(1, 1, ([value]) => rule(value))
const textMethod = (code: string, returns = STR): Rule => row('str', returns, code)
const pathFunction = (helper: string): Rule => row('pathlike', likePath, `${helper}($0)`)
const pathTest = (helper: string): Rule => row('pathlike', BOOL, `${helper}($0)`)
const constant = (value: () => Expr): Rule => positional(0, 0, value)
const nonEmpty =
  (rule: Rule): Rule =>
  (call) => {
    const result = rule(call)
    return result && { ...result, isFilled: true }
  }
const adding =
  (kind: string, detail: string | undefined, rule: Rule): Rule =>
  (call) => {
    const result = rule(call)
    return result && withEffects(result, new Effect(kind, detail))
  }
const ofRecord =
  (rule: Rule): Rule =>
  (call) =>
    call.args[0].type.every(isRecord) ? rule(call) : undefined
const rounding = (code: string): Rules => [row('int', same, '$0'), row('number', INT, `whole(${code}($0))`)]
const contains = positional(2, 2, ([whole, sought]) => within(sought, whole))
const stripping = (helper: string): Rule => row('str, chars?: str|none', STR, `${helper}($0, $1)`)

/** Functions by their qualified names, and methods by the kind of their object. */
export const CALLS: Record<string, Rules> = {
  int: [
    constant(() => integer(0)),
    row('any', INT, "numberFrom($0, 'int')"),
    row('str', INT, 'int($0)'),
    positional(1, 1, ([value]) => (is(value.type, 'int', 'bool') ? numeric(value) : undefined)),
    row('number', INT, 'whole(Math.trunc($0))'),
    row('str|int', INT, 'int(String($0))'),
    (call) => {
      const base = (call.args[1] ?? call.keywords.get('base'))?.constant
      const isValid = base?.kind === 'int' && base.value >= 0 && base.value !== 1 && base.value <= 36
      return isValid
        ? row('str, base: int', INT, base.value === 10 ? 'int($0)' : 'intOf($0, $1)')(call)
        : undefined
    },
  ],
  float: [
    built.constantFloat,
    row('any', FLOAT, "numberFrom($0, 'float')"),
    row('str', FLOAT, 'float($0)'),
    row('number', FLOAT, '$0'),
    row('str|int', FLOAT, 'float(String($0))'),
  ],
  str: [constant(() => text('')), one(strOf)],
  repr: one(reprOf),
  format: positional(2, 2, ([value, spec]) =>
    textIn(spec) === undefined ? undefined : formatted(value, textIn(spec)!),
  ),
  bool: one((value) => toBoolean(truth(value))),
  len: built.length,
  abs: row('number', same, 'Math.abs($0)'),
  round: [...(rounding('roundEven') as Rule[]), row('float, count', FLOAT, 'float(fixed($0, $1))')],
  ord: row('str', COUNT, 'ord($0)'),
  divmod: built.divmod,
  min: built.extreme('min'),
  max: built.extreme('max'),
  sum: built.sum,
  any: built.quantifier('some'),
  all: built.quantifier('every'),
  next: built.next,
  list: built.toList,
  tuple: built.toTuple,
  set: built.toSet,
  frozenset: built.toSet,
  dict: [built.toDict, built.dictOfKeywords],
  range: built.range,
  map: built.map,
  filter: built.filter,
  zip: built.zip,
  enumerate: built.enumerate,
  sorted: built.sorted,
  reversed: built.reversed,
  isinstance: built.isinstance,
  getattr: host.getattr,
  setattr: host.setattr,
  hasattr: host.hasattr,
  vars: row('namespace', typeOf('dict', { key: STR, item: ANY }), '$0'),
  print: host.print,

  'str.lower': textMethod('$0.toLowerCase()'),
  'str.upper': textMethod('$0.toUpperCase()'),
  'str.casefold': textMethod('casefold($0)'),
  'str.capitalize': textMethod('capitalize($0)'),
  'str.title': textMethod('title($0)'),
  'str.strip': stripping('strip'),
  'str.lstrip': stripping('lstrip'),
  'str.rstrip': stripping('rstrip'),
  'str.split': [
    nonEmpty(row('str, sep: separator', TEXTS, '$0.split($1)')),
    nonEmpty(row('str, sep: separator, maxsplit: int', TEXTS, 'split($0, $1, $2)')),
    row('str, sep?: none, maxsplit?: int', TEXTS, 'splitWords($0, $2)'),
  ],
  'str.rsplit': nonEmpty(row('str, sep: separator, maxsplit?: int', TEXTS, 'rsplit($0, $1, $2)')),
  'str.splitlines': textMethod('splitLines($0)', TEXTS),
  'str.partition': row('str, separator', TRIPLE, 'partition($0, $1)'),
  'str.rpartition': row('str, separator', TRIPLE, 'rpartition($0, $1)'),
  'str.join': row('str, texts', STR, '$1.join($0)'),
  'str.replace': [
    row('str, word, verbatim', STR, '$0.replaceAll($1, $2)'),
    row('str, str, str, count?: int', STR, 'replace($0, $1, $2, $3)'),
  ],
  'str.startswith': [row('str, str', BOOL, '$0.startsWith($1)'), built.affix('startsWith')],
  'str.endswith': [row('str, str', BOOL, '$0.endsWith($1)'), built.affix('endsWith')],
  'str.removeprefix': row('str, str', STR, 'removePrefix($0, $1)'),
  'str.removesuffix': row('str, str', STR, 'removeSuffix($0, $1)'),
  'str.find': row('str, str', INT, 'findText($0, $1)'),
  'str.rfind': row('str, str', INT, 'findText($0, $1, true)'),
  'str.index': row('str, str', COUNT, 'foundAt(findText($0, $1))'),
  'str.rindex': row('str, str', COUNT, 'foundAt(findText($0, $1, true))'),
  'str.count': [
    row('str, word', COUNT, '$0.split($1).length - 1'),
    row('str, str', COUNT, 'piecesAround($0, $1).length - 1'),
  ],
  'str.isdigit': textMethod('isDigit($0)', BOOL),
  'str.isnumeric': textMethod('isNumeric($0)', BOOL),
  'str.isdecimal': textMethod('/^\\p{Nd}+$/u.test($0)', BOOL),
  'str.isalpha': textMethod('/^\\p{L}+$/u.test($0)', BOOL),
  'str.isalnum': textMethod('/^[\\p{L}\\p{N}]+$/u.test($0)', BOOL),
  'str.isspace': textMethod('/^[\\p{White_Space}\\x1c-\\x1f]+$/u.test($0)', BOOL),
  'str.isascii': textMethod('/^\\p{ASCII}*$/u.test($0)', BOOL),
  'str.isidentifier': textMethod('/^[\\p{XID_Start}_]\\p{XID_Continue}*$/u.test($0)', BOOL),
  'str.islower': textMethod('/^(?=[^]*\\p{Lowercase})[^\\p{Uppercase}\\p{Lt}]*$/u.test($0)', BOOL),
  'str.isupper': textMethod('/^(?=[^]*\\p{Uppercase})[^\\p{Lowercase}\\p{Lt}]*$/u.test($0)', BOOL),
  'str.zfill': row('str, count', STR, "pad($0, $1, '=', '0')"),
  'str.ljust': row('str, count, fill?: letter', STR, "pad($0, $1, '<', $2)"),
  'str.rjust': row('str, count, fill?: letter', STR, "pad($0, $1, '>', $2)"),
  'str.format': ({ args: [format, ...args], keywords }) => braceFormat(format, args, keywords),
  'str.encode': [
    row('str, encoding?: utf8, errors?: word', BYTES, '$0'),
    row('str, encoding: ascii', BYTES, 'onlyAscii($0)'),
  ],
  'bytes.decode': row('bytes, encoding?: utf8, errors?: word', STR, '$0'),
  'float.is_integer': row('float', BOOL, 'Number.isInteger($0)'),

  'list.append': row('list, stored', VOID, '$0.push($1)'),
  'list.extend': row('list, storedItems', VOID, '$0.push(...$1)'),
  'list.insert': row('list, int, stored', VOID, '$0.splice($1, 0, $2)'),
  'list.pop': row('changed, index?: int', item, 'popAt($0, $1)'),
  'list.remove': row('changed, sought', VOID, 'remove($0, $1)'),
  'list.reverse': row('changed', VOID, '$0.reverse()'),
  'list.clear': row('changed', VOID, '$0.splice(0)'),
  'list.sort': built.sortInPlace,
  'list.copy': built.toList,
  'list.index': row('list, sought', COUNT, 'indexOf($0, $1)'),
  'list.count': row('list, sought', COUNT, 'countOf($0, $1)'),
  'tuple.index': row('list|tuple, sought', COUNT, 'indexOf($0, $1)'),
  'tuple.count': row('list|tuple, sought', COUNT, 'countOf($0, $1)'),
  'list.__contains__': contains,
  'tuple.__contains__': contains,
  'set.__contains__': contains,
  'dict.__contains__': contains,
  'set.add': row('set, stored', VOID, '$0.add($1)'),
  'set.update': row('set, storedItems', VOID, 'update($0, $1)'),
  'set.discard': row('changed, sought', VOID, 'discard($0, $1)'),
  'set.remove': row('changed, sought', VOID, 'remove($0, $1)'),
  'set.union': built.setOperation('|'),
  'set.difference': built.setOperation('-'),
  'set.intersection': built.setOperation('&'),
  'set.issubset': built.subset(false),
  'set.issuperset': built.subset(true),
  'set.copy': built.toSet,
  'dict.get': row(
    'dict, sought, default?: value',
    (dict, _, fallback) => union(item(dict), fallback?.type ?? NONE),
    'get($0, $1, $2)',
  ),
  'dict.pop': ofRecord(
    row('changed, str, value', (dict, _, fallback) => union(item(dict), fallback.type), 'take($0, $1, $2)'),
  ),
  'dict.keys': built.view('keys'),
  'dict.values': built.view('values'),
  'dict.items': built.view('entries'),
  'dict.setdefault': ofRecord(row('dict, str, stored', item, 'setDefault($0, $1, $2)')),
  'dict.update': ofRecord(row('dict, storedEntries', VOID, 'update($0, $1)')),
  'dict.copy': built.toDict,
  'any.update': adding('dynamic', undefined, row('changed, updating', VOID, 'update($0, $1)')),
  'any.remove': adding('dynamic', undefined, row('changed, value', VOID, 'remove($0, $1)')),
  'any.copy': adding('dynamic', undefined, row('any', ANY, 'copyOf($0)')),
  'copy.copy': row('value', copied, 'copyOf($0)'),
  'argparse._copy_items': row('value', listOf(ANY), '[...($0 ?? [])]'),

  'math.floor': rounding('Math.floor'),
  'math.ceil': rounding('Math.ceil'),
  'math.isnan': row('number', BOOL, 'Number.isNaN($0)'),
  'math.isfinite': row('number', BOOL, 'Number.isFinite($0)'),
  'math.isinf': row('number', BOOL, 'Math.abs($0) === Infinity'),
  'shlex.split': textMethod('splitShell($0)', TEXTS),
  'json.loads': adding('dialect', JSON_DIALECT, textMethod('parseJson($0)', ANY)),

  're.compile': re.compile,
  're.escape': textMethod('escapePattern($0)'),
  ...Object.fromEntries(
    ['re', 'regex'].flatMap((owner) => [
      [`${owner}.match`, re.matcher('match')],
      [`${owner}.fullmatch`, re.matcher('fullmatch')],
      [`${owner}.search`, re.matcher('search')],
      [`${owner}.sub`, re.substitute],
      [`${owner}.split`, re.splitAt],
      [`${owner}.findall`, re.findAll],
    ]),
  ),
  'match.group': re.group,
  'match.groupdict': re.groupdict,
  'match.groups': re.groups,

  'os.path.join': built.joiner(false),
  'os.path.abspath': pathFunction('abspath'),
  'os.path.realpath': pathFunction('realpath'),
  'os.path.normpath': pathFunction('normpath'),
  'os.path.basename': pathFunction('basename'),
  'os.path.dirname': pathFunction('dirname'),
  'os.path.expanduser': pathFunction('expanduser'),
  'os.path.expandvars': pathFunction('expandvars'),
  'os.path.relpath': row('str|path, start?: str|path', STR, 'relpath($0, $1)'),
  'os.path.normcase': row('pathlike', likePath, '$0'),
  'os.fspath': row('pathlike', likePath, '$0'),
  'os.path.splitext': row('str|path', PAIR, 'splitext($0)'),
  'os.path.split': row('str|path', PAIR, 'splitPath($0)'),
  'os.path.isabs': row('pathlike', BOOL, "$0.startsWith('/')"),
  'os.path.exists': pathTest('existsSync'),
  'os.path.isfile': pathTest('isFile'),
  'os.path.isdir': pathTest('isDirectory'),
  'os.path.islink': pathTest('isLink'),
  'os.access': row('pathlike, int', BOOL, 'hasAccess($0, $1)'),
  'pathlib.Path': built.joiner(true),
  'pathlib.PurePath': built.joiner(true),
  'pathlib.PosixPath': built.joiner(true),
  'pathlib.PurePosixPath': built.joiner(true),
  'pathlib.Path.cwd': row('', PATH, 'process.cwd()'),
  'pathlib.Path.home': row('', PATH, "Path(expanduser('~'))"),
  'path.joinpath': built.joiner(true),
  'path.exists': pathTest('existsSync'),
  'path.is_file': pathTest('isFile'),
  'path.is_dir': pathTest('isDirectory'),
  'path.is_symlink': pathTest('isLink'),
  'path.is_absolute': row('path', BOOL, "$0.startsWith('/')"),
  'path.resolve': row('path', PATH, 'realpath($0)'),
  'path.absolute': row('path', PATH, 'Path(joinPath(process.cwd(), $0))'),
  'path.expanduser': row('path', PATH, 'expandPath($0)'),
  'path.with_suffix': built.withSuffix,
  'path.as_posix': row('path', STR, '$0'),

  'os.environ.get': host.getenv,
  'os.getenv': host.getenv,
  'os.getcwd': row('', STR, 'process.cwd()'),
  'os.getpid': row('', COUNT, 'process.pid'),
  'os.getppid': row('', COUNT, 'process.ppid'),
  'os.getuid': row('', COUNT, 'process.getuid«!»()'),
  'os.geteuid': row('', COUNT, 'process.geteuid«!»()'),
  'tempfile.gettempdir': row('', STR, 'tmpdir()'),
  'os.cpu_count': row('', COUNT, 'cpus().length'),
  'multiprocessing.cpu_count': row('', COUNT, 'cpus().length'),
  'os.process_cpu_count': row('', COUNT, 'availableParallelism()'),
  // Only how many these are is right, so nothing but `len` can use them.
  'os.sched_getaffinity': (call) =>
    call.args[0]?.code === '0'
      ? {
          ...staticValue({ kind: 'opaque', text: 'processors' }, 'a set of processors'),
          size: filled('availableParallelism()', [], COUNT),
        }
      : undefined,
  'getpass.getuser': row('', STR, 'userName()'),
  'socket.gethostname': row('', STR, 'hostname()'),
  'platform.node': row('', STR, 'hostname()'),
  'os.isatty': row('count', BOOL, 'isatty($0)'),
  'sys.stdin.isatty': built.isTerminal(0),
  'sys.stdout.isatty': built.isTerminal(1),
  'sys.stderr.isatty': built.isTerminal(2),
  'uuid.uuid4': row('', typeOf('uuid'), 'randomUUID()'),
  'time.time': row('', FLOAT, '(Date.now() / 1000)'),
  'time.strftime': positional(1, 1, ([format], call) =>
    built.strftime({ ...call, args: [expr('new Date()', typeOf('date')), format] }),
  ),
  'datetime.date.today': row('', typeOf('date', { isDay: true }), 'new Date()'),
  'datetime.datetime.now': row('', typeOf('date'), 'new Date()'),
  'datetime.datetime.today': row('', typeOf('date'), 'new Date()'),
  'date.date': row('date', typeOf('date', { isDay: true }), '$0'),
  'date.isoformat': one((date) => (date.type[0].isDay ? strOf(date) : undefined)),
  'date.strftime': built.strftime,

  'sys.exit': host.exit,
  'sys.stdout.write': adding('change', undefined, row('str', VOID, 'process.stdout.write($0)')),
  'sys.stderr.write': adding('change', undefined, row('str', VOID, 'process.stderr.write($0)')),
  'warnings.warn': host.warn,
  'parser.error': host.parserError,
  'root.error': (call) =>
    host.parserError({ ...call, args: [expr(new Name('parser', 'parser'), ANY), ...call.args] }),
  'parser.exit': host.parserExit,
  'parser.print_help': host.printer('print_help'),
  'parser.print_usage': host.printer('print_usage'),
  'parser.format_help': row('parser', STR, '$0.format_help()'),
  'parser.format_usage': row('parser', STR, '$0.format_usage()'),
}

const ofPatternError = (rule: (error: Expr) => Expr): Rule =>
  one((error) => (error.type[0].classes?.join() === 're.error' ? rule(error) : undefined))

/** Values by their qualified names, and attributes by the kind of their object. */
export const ATTRIBUTES: Record<string, Rules> = {
  'os.sep': constant(() => text('/')),
  'os.path.sep': constant(() => text('/')),
  'os.pathsep': constant(() => text(':')),
  'os.path.pathsep': constant(() => text(':')),
  'os.linesep': constant(() => text('\n')),
  'os.devnull': constant(() => text('/dev/null')),
  'os.name': row('', STR, "process.platform === 'win32' ? 'nt' : 'posix'"),
  'sys.platform': row('', STR, '«(»process.platform« as string)»'),
  'path.name': row('path', STR, 'nameOfPath($0)'),
  'path.suffix': built.suffix('suffix'),
  'path.stem': built.suffix('stem'),
  'path.parts': row('path', typeOf('tuple', { item: STR }), 'partsOfPath($0)'),
  'path.parents': row('path', typeOf('iterator', { item: PATH, isOrdered: true }), 'parentsOf($0)'),
  'path.parent': row('path', PATH, 'Path(dirname($0))'),
  'date.year': row('date', COUNT, '$0.getFullYear()'),
  'uuid.hex': row('uuid', STR, "$0.replaceAll('-', '')"),
  'parser.prog': row('parser', STR, '$0.prog'),
  'action.dest': row('action', STR, '$0.dest'),
  'action.option_strings': row('action', typeOf('list', { item: STR, isShared: true }), '$0.option_strings'),
  'error.msg': ofPatternError(messageOf),
  // JavaScript does not say where a pattern is at fault, and Python has None for that.
  'error.pos': ofPatternError(() => expr('undefined', NONE)),
}
