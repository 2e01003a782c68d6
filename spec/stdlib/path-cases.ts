// The calls on paths, each as Python and as JavaScript, for the tests on this system and on Windows.
import fc from 'fast-check'
import { sequenceOf, textsOf } from './oracle'

export const paths = fc.oneof(
  textsOf([...'//\\\\..aA:~ ', '..', 'c:', 'C:', 'b.txt'], 6),
  sequenceOf(
    [
      '',
      '/',
      '//',
      '///',
      'C:',
      'c:\\',
      'D:/',
      '\\',
      '\\\\host',
      '\\\\host\\share',
      '//HOST/share/',
      '\\\\?\\C:\\',
      '\\\\?\\UNC\\host\\share',
      '\\\\.\\pipe',
    ],
    ['', '', 'data', '/data/', '..\\', './'],
    ['', 'x', '.rc', 'a.tar.gz', 'a.', '..', '\\x\\'],
  ),
)
export const homes = sequenceOf(
  ['~', '~', '~root', '~me', '~nobody-here', 'a~', './~'],
  ['', '/', '/x', '\\x'],
)
export const expansions = textsOf([..."$$%%{}'-a ", 'SET', '$SET', '${SET}', '%SET%', 'toString'], 5)
const suffixes = fc.constantFrom('', '.x', '.a.b', '.', 'x', './x')

type PathCall = [python: string, port: string, inputs: fc.Arbitrary<unknown>[]]

/** In the Python, `P` is the module for paths and `Path` the class. In the JavaScript, `py` is argrex/stdlib. */
export const TEXT_CALLS: PathCall[] = [
  ...['normpath', 'normcase', 'basename', 'dirname', 'splitext', 'isabs'].map((name): PathCall => [
    `P.${name}(a)`,
    `py.${name}(a)`,
    [paths],
  ]),
  ['P.split(a)', 'py.path_split(a)', [paths]],
  ['P.join(a, b, c)', 'py.path_join(a, b, c)', [paths, paths, paths]],
  ['P.expanduser(a)', 'py.expanduser(a)', [homes]],
  ['P.expandvars(a)', 'py.expandvars(a)', [expansions]],
  ['Path(a)', 'py.Path(a)', [paths]],
  ['Path(a, b)', 'py.Path(a, b)', [paths, paths]],
  ...['name', 'stem', 'suffix', 'parts', 'parent', 'is_absolute()', 'as_posix()'].map((name): PathCall => [
    `Path(a).${name}`,
    `py.pathlib(a).${name}`,
    [paths],
  ]),
  ['list(Path(a).parents)', 'py.pathlib(a).parents', [paths]],
  ['Path(a).with_suffix(b)', 'py.pathlib(a).with_suffix(b)', [paths, suffixes]],
]

/** These ask the system, so only its own Python can answer them. */
export const placeCalls = (places: fc.Arbitrary<string>): PathCall[] => [
  ...['abspath', 'realpath', 'isfile', 'isdir', 'islink'].map((name): PathCall => [
    `P.${name}(a)`,
    `py.${name}(a)`,
    [places],
  ]),
  ['P.relpath(a, b or ".")', 'py.relpath(a, b)', [places, places]],
  ['Path(a).absolute()', 'py.pathlib(a).absolute()', [places]],
  ['Path(a).resolve()', 'py.pathlib(a).resolve()', [places]],
  ['Path(a).expanduser()', 'py.pathlib(a).expanduser()', [homes]],
  ['os.access(a, b)', 'py.access(a, b)', [places, fc.constantFrom(0, 2, 4)]],
  ['open(a, encoding="utf-8").read()', 'py.open(a).read()', [places]],
]

export const spelled = (python: string, module = 'os.path', type = 'Path') =>
  python.replace(/\bP\./, `${module}.`).replace(/\bPath\(/, `pathlib.${type}(`)
