// What is not known is refused: each of these is either translated with Python's result, or is a stub that says why.
import { describeWith } from '../../support/programs'
import { action, complaintsAbout, load, translateScript } from './harness'

const SOURCE = `
class Config:
    REGION = os.environ.get('REGION', 'eu')
    LIMIT = 3
    MODE = 'a'
ZONE = None
def init():
    global ZONE
    ZONE = os.environ.get('ZONE', 'z1')
init()
DERIVED = ZONE + '!'
FORCE = False
SEEN = {'force': False}
VERBOSE = '-v' in sys.argv
TABLE = {}
TABLE['a'] = 1
def set_mode():
    Config.MODE = 'b'
def region(text): return Config.REGION + text
def limited(text): return text[:Config.LIMIT] * TABLE['a']
def moded(text): return Config.MODE + text
def zoned(text): return ZONE + text
def derived(text): return DERIVED + text
def verbose(text): return text if VERBOSE else ''
def forced(text):
    if not FORCE and text == 'x':
        raise ValueError
    return text
def seen(text): return text if SEEN['force'] else ''
def build():
    strict = False
    def tighten():
        nonlocal strict
        strict = True
    def celled(text): return text if strict else ''
    return celled
def keys(text): return list(json.loads(text))
def listed(text):
    value = json.loads(text)
    if not isinstance(value, list):
        raise ValueError
    return [each for each in value]
def sums(text):
    xs = [int(x) for x in text.split('+')]
    for i, x in enumerate(xs):
        if i + 1 < len(xs):
            xs[i + 1] += x
    return xs
def zipped(text):
    xs = text.split('+')
    for x, y in zip(xs, text):
        xs[-1] = y
    return xs
def rising(text):
    best, found = '', []
    for x in (y for y in text if y > best):
        best = x
        found.append(x)
    return found
def many(text):
    xs = []
    xs.extend(range(min(int(text), 200000) if len(text) == 6 and text[0] == '2' else 2))
    xs.sort()
    xs[:0] = xs
    return len(xs)
def padded(text):
    p = text.split(',')
    if len(p) == 1:
        p.append('x')
        if len(p) == 2:
            return p
    return []
for each in region, limited, moded, zoned, derived, verbose, forced, seen, build(), keys, listed, sums, zipped, rising, many, padded:
    parser.add_argument('--' + each.__name__, type=each)
${action('Force', 'global FORCE', 'FORCE = True', "SEEN['force'] = True")}
${action('Tag', 'items = getattr(ns, self.dest) or []', 'items.extend(v for v in values if v not in items)', 'ns.tag = items')}
${action('Once', 'items = (ns.D or []) + [values]', 'if len(set(items)) != len(items):', "    parser.error('twice')", 'ns.D = items')}
${action('IsList', 'ns.is_list = isinstance(ns.x, list)')}
${action('Same', 'ns.same = ns.src == values')}
${action('Opened', 'ns.opened = ns.file == values')}
${action('Sum', 'if ns.total is None:', '    ns.total = []', 'ns.total += [values]', 'if ns.total.count(values) > ns.most:', "    parser.error(f'{values} is in {ns.total}')")}
def ensure(ns, name, value):
    if getattr(ns, name, None) is None:
        setattr(ns, name, value)
    return getattr(ns, name)
${action('Prepend', 'items = copy.copy(ensure(ns, self.dest, []))', 'items[0:0] = values', 'setattr(ns, self.dest, items)')}
parser.add_argument('-M', action=Prepend, nargs='+')
parser.add_argument('--fixed', type=lambda text: format(float(text), '.1f'))
class Quiet(argparse.Action):
    def __call__(*_, **__):
        pass
parser.add_argument('--force', action=Force, nargs=0)
parser.add_argument('--tag', action=Tag, nargs='+')
parser.add_argument('-D', action=Once, type=lambda text: tuple(text.split('=')))
parser.add_argument('-x', default=('a',))
parser.add_argument('--is-list', action=IsList, nargs=0)
parser.add_argument('--src', type=Path)
parser.add_argument('--same', action=Same)
parser.add_argument('--file', type=argparse.FileType())
parser.add_argument('--opened', action=Opened)
parser.add_argument('--most', type=int, default=1)
parser.add_argument('--total', type=int, action=Sum)
parser.add_argument('--quiet', action=Quiet, nargs=0)
`

describeWith(['python3'], 'with Python', () => {
  let port: Awaited<ReturnType<typeof translateScript>>
  beforeAll(async () => {
    port = await translateScript(SOURCE)
  }, 120_000)

  test('each stub says what is not known', () => {
    const changing = 'it uses an iterator over something that changes while it is used'
    expect(Object.fromEntries(port.stubs.map(({ name, reason }) => [name, reason]))).toEqual({
      moded: 'it uses `MODE`, which the tool changes as it runs',
      zoned: 'it uses `ZONE`, which the tool changes as it runs',
      derived: 'it uses `DERIVED`, which is made from ZONE, which the tool changes as it runs',
      verbose: 'it uses `VERBOSE`, which depends on the command line',
      forced: 'it uses `FORCE`, which the tool changes as it runs',
      seen: 'it uses `SEEN`, which the tool changes as it runs',
      celled: 'it uses `strict`, which the tool changes as it runs',
      keys: 'it uses the order of the items of a value of unknown type',
      zipped: changing,
      rising: changing,
      Force: 'it uses `global`',
      Tag: changing,
      Once: 'it uses a tuple as a key',
      Same: 'it uses a comparison of a path with a str',
      Opened: 'it uses a comparison of a value of unknown type',
    })
  })

  test.each([
    [['--limited', 'abcdef'], { limited: 'abc' }],
    [['--listed', '[2, "1"]'], { listed: [2, '1'] }],
    [['--sums', '1+2+3'], { sums: [1, 3, 6] }],
    [['--many', '200000'], { many: 400_000 }],
    [['--padded', 'a'], { padded: ['a', 'x'] }],
    [['--is-list'], { is_list: false }],
    [['--most', '2', '--total', '1', '--total', '1'], { total: [1, 1] }],
    [['-M', 'a', '-M', 'b', 'c'], { M: ['b', 'c', 'a'] }],
    [['--fixed=-0'], { fixed: '-0.0' }],
    [['--quiet'], { quiet: undefined }],
  ])('%j gives %j', (line, values) => expect({ ...load(port.plain).parse_args(line) }).toMatchObject(values))

  test('a field has its type in a message', () => {
    const outcome = load(port.plain).try_parse_args(['--total', '1', '--total', '1'])
    expect(outcome).toMatchObject({ stderr: expect.stringContaining('1 is in [1, 1]') })
  })

  test("a class's attribute follows its variable", () => {
    expect(load(port.plain, { REGION: 'us' }).parse_args(['--region', '-1']).region).toBe('us-1')
  })

  test("the port compiles, and a translated action's field has its type", () => {
    const use = `const args = parser.parse_args([])
      export const total: number[] | undefined = args.total
      export const isList: boolean | undefined = args.is_list
      // @ts-expect-error It is no list of texts.
      export const wrong: string[] | undefined = args.total`
    expect(complaintsAbout([port.text + use])).toEqual([])
  }, 120_000)
})
