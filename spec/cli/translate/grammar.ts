// Generates Python functions and actions from the grammar of the subset.

type Sort =
  'str' | 'int' | 'float' | 'bool' | 'texts' | 'ints' | 'maybe' | 'pair' | 'table' | 'set' | 'path' | 'match'

/** In each form, `<sort>` stands for an expression of that sort, and `<x:sort>` for one that may use a text `x`. */
const FORMS: Record<Sort, string[]> = {
  str: [
    ...'lower upper strip lstrip rstrip title capitalize casefold'
      .split(' ')
      .map((name) => `<str>.${name}()`),
    ...'abspath realpath normpath basename dirname expanduser expandvars'
      .split(' ')
      .map((name) => `os.path.${name}(<str>)`),
    ...['str', 'repr'].flatMap((name) =>
      'int float bool texts ints maybe pair str path'.split(' ').map((sort) => `${name}(<${sort}>)`),
    ),
    ...[
      '<str>.strip(<word>)',
      '<str>.rstrip(<word>)',
      '<str>.replace(<word>, <word>)',
      '<str>.replace(<str>, <word>)',
      "<str>.replace('', '$&')",
      "<str>.replace(<word>, '$&', 2)",
    ],
    ...[
      '<str>[<small>:]',
      '<str>[:<small>]',
      '<str>[<int>:<int>]',
      '<str>[<small>]',
      '<str>[::-1]',
      '<str>.zfill(4)',
      '<str>.ljust(3)',
    ],
    ...[
      '(<str> + <str>)',
      '(<word> * <small>)',
      '<word>.join(<texts>)',
      '<texts>[<small>]',
      '<pair>[0]',
      '<pair>[-1]',
      '<table>[<str>]',
    ],
    ...[
      '(<maybe> or <str>)',
      '(<str> and <str>)',
      '(<str> if <test> else <str>)',
      'min(<texts>)',
      'max(<str>, <str>)',
      '<table>.get(<str>, <word>)',
    ],
    ...[
      '<path>.name',
      '<path>.suffix',
      '<path>.stem',
      'os.path.join(<str>, <str>)',
      're.escape(<str>)',
      're.sub(<filled>, <word>, <str>)',
      '<match>.group()',
    ],
    ...[
      "('%s and %r' % (<maybe>, <str>))",
      "('%d%%' % <float>)",
      "('%05d|%-4s|%x' % (<int>, <str>, <int>))",
      "('%.1f' % <float>)",
      "('%s' % <texts>)",
    ],
    ...[
      "'{} {!r:>6} {{}}'.format(<int>, <str>)",
      "'{1}{0}{n:^5}'.format(<word>, <float>, n=<small>)",
      "format(<int>, ',')",
      "format(<float>, '08.2f')",
    ],
    ...[
      "format(<float>, '.0f')",
      "format(<int>, '4b')",
      "format(<str>, '.2')",
      "f'{<name>!r} is {<name>}'",
      "f'{len(<name>):03d}`${{'",
    ],
    ...[
      '<str>.encode().decode()',
      'helper(<str>)',
      'helper(*<pair>[:1])',
      'both(*<texts>)',
      'Point(<str>, <int>).name',
      'os.path.join(<str>, *<texts>)',
      '<json>.lower()',
      "('a' + <json>)",

      '<str>.rjust(3, <word>)',
      'helper(<str>, upper=<bool>)',
      'next((x for x in <name>.split() if x.isdigit()), <word>)',
    ],
  ],
  int: [
    ...[
      'int(<str>)',
      'int(<str>)',
      'int(<str>, 16)',
      'int(<str>, 0)',
      'int(<float>)',
      'int(<bool>)',
      'int(<json>)',
      'len(<json>)',
      'round(<float>)',
      'math.floor(<float>)',
      'math.ceil(<float>)',
    ],
    ...['str', 'texts', 'table', 'set'].map((sort) => `len(<${sort}>)`),
    ...['+', '-', '*', '//', '%', '&', '|'].map((sign) => `(<int> ${sign} <int>)`),
    ...[
      '(<int> // 3)',
      '(<int> * 60 + <int> - <int> * <int>)',
      '(<int> & 0xFF)',
      '(<int> % 7)',
      '(-<int>)',
      'abs(<int>)',
      '(2 ** len(<texts>))',
      '(<int> << <int>)',
      '(<int> >> <small>)',
      '(<bool> + 1)',
      'divmod(<int>, 60)[1]',
    ],
    ...[
      '<str>.find(<str>)',
      '<str>.rfind(<word>)',
      '<str>.index(<word>)',
      '<str>.count(<str>)',
      '<texts>.index(<str>)',
      '<texts>.count(<word>)',
    ],
    ...[
      'sum(<ints>)',
      'max(<ints>)',
      'min(<int>, <int>)',
      '<ints>[<small>]',
      '(<int> or <int>)',
      'UNITS[<str>]',
      'UNITS.get(<str>, LIMIT)',
      'sum(<x:bool> for x in <texts>)',
    ],
  ],
  float: [
    ...[
      'float(<str>)',
      'float(<str>)',
      'float(<int>)',
      '(<int> / <int>)',
      '(-<float>)',
      'abs(<float>)',
      'round(<float>, 1)',
      'max(<float>, <float>)',
    ],
    ...['+', '-', '*', '/', '//', '%'].flatMap((sign) => [
      `(<float> ${sign} <float>)`,
      `(<float> ${sign} <int>)`,
    ]),
  ],
  bool: [
    ...'isdigit isdecimal isalpha isalnum isspace isascii isidentifier islower isupper'
      .split(' ')
      .map((name) => `<str>.${name}()`),
    ...['str', 'int', 'float', 'ints', 'pair'].flatMap((sort) =>
      ['<', '>=', '==', '!='].map((sign) => `(<${sort}> ${sign} <${sort}>)`),
    ),
    ...['str', 'texts', 'table', 'set', 'pair'].map((sort) => `(<str> in <${sort}>)`),
    ...[
      "(<maybe> in ('a', None))",
      "(<str> not in {'a', '1'})",
      '(<int> in range(1, 10))',
      '(<int> in <ints>)',
      '(0 <= <int> < LIMIT)',
      '(<float> == <int>)',
    ],
    ...[
      '(<maybe> is None)',
      '(<maybe> == <str>)',
      '(<match> is not None)',
      '(not <test>)',
      'bool(<test>)',
      '(<set> == <set>)',
      '(<table> == <table>)',
    ],
    ...[
      '<str>.startswith(<str>)',
      "<name>.endswith(('a', '1'))",
      'any(<x:test> for x in <texts>)',
      'all(<x:test> for x in <str>)',
      'all(<texts>)',
    ],
    ...[
      'isinstance(<name>, str)',
      "('a' in <json>)",
      'isinstance(<json>, dict)',
      '(<json> == <ints>)',
      'bool(<json>)',
      'math.isnan(<float>)',
      '<float>.is_integer()',
      'os.path.isabs(<str>)',
      'os.path.isdir(<str>)',
      '<path>.is_absolute()',
      '<set>.issubset(WORDS)',
    ],
  ],
  texts: [
    ...[
      '<str>.split()',
      '<str>.split(<word>)',
      '<str>.split(<word>)',
      '<str>.split(<str>)',
      '<str>.split(<word>, <small>)',
      '<str>.split(None, 1)',
      '<str>.rsplit(<word>, 1)',
    ],
    ...[
      '<str>.splitlines()',
      'shlex.split(<str>)',
      'list(<str>)',
      'list(<pair>)',
      'list(<path>.parts)',
      '[str(x) for x in <path>.parents]',
      '[<str>, <str>]',
      '[*<texts>, <str>]',
      '(<texts> + <texts>)',
      '<texts>[<small>:]',
      '<texts>[::-1]',
    ],
    ...[
      '[<x:str> for x in <texts>]',
      '[x for x in <texts> if <x:test>]',
      '[<x:str> for x in <texts> if <x:test>]',
      '[y for x in <texts> for y in x.split(<word>)]',
    ],
    ...[
      'list(map(str.strip, <texts>))',
      'list(filter(None, <texts>))',
      'list(map(lambda x: <x:str>, <texts>))',
      'list(reversed(<texts>))',
      '(<texts> or <texts>)',
    ],
    ...[
      'sorted(<texts>)',
      'list(dict.fromkeys(<texts>))',
      'sorted(<set>)',
      'sorted(<table>)',
      'sorted(<texts>, key=len, reverse=True)',
      're.split(<filled>, <str>)',
      "re.findall(r'\\w+', <str>)",
    ],
    ...[
      '[x * n for n, x in enumerate(<texts>)]',
      '[a + b for a, b in zip(<texts>, <str>)]',
      "[a for a, b in (x.split('=') for x in <texts>)]",
    ],
  ],
  ints: [
    '[<x:int> for x in <texts>]',
    'list(map(int, <texts>))',
    '[<int>, <int>]',
    'list(range(<small>, len(<str>)))',
    'sorted(<ints>)',
    '([0] * <small>)',
  ],
  maybe: [
    '<table>.get(<str>)',
    '(<str> if <test> else None)',
    '(<str> or None)',
    '<match>.group(1)',
    '<match>[1]',
    "os.environ.get('NO_SUCH')",
  ],
  pair: [
    '(<str>, <str>)',
    '<str>.partition(<word>)',
    '<str>.rpartition(<word>)',
    'os.path.splitext(<str>)',
    'os.path.split(<str>)',
    'tuple(<texts>)',
    '(<str>,)',
    '(<pair> if <test> else <pair>)',
  ],
  table: [
    "{'a': <str>, '1': <word>}",
    '{x: <x:str> for x in <texts>}',
    "dict(x.split('=', 1) for x in <texts>)",
    '{<str>: <str>}',
    'dict(<table>)',
    'dict(a=<str>, b=<word>)',
    'dict(zip(<texts>, <texts>))',
  ],
  set: [
    'set(<texts>)',
    'set(<str>)',
    '{<x:str> for x in <texts>}',
    '(<set> | <set>)',
    '(<set> - WORDS)',
    '(<set> & WORDS)',
  ],
  path: [
    'Path(<str>)',
    '(<path> / <str>)',
    '<path>.parent',
    '<path>.absolute()',
    "<path>.with_suffix('.x')",
    'Path(os.path.relpath(<str>))',
    '<path>.expanduser()',
    'Path(<str>, <word>)',
  ],
  match: [
    're.match(<pattern>, <str>)',
    're.search(<pattern>, <str>)',
    're.fullmatch(<pattern>, <str>)',
    're.match(<pattern>, <str>, re.I | re.M)',
    'SIZE.match(<str>)',
  ],
}
const LEAVES: Record<Sort, string[]> = {
  str: ['text', 'text', 'text', 'text', '<word>'],
  int: ['<small>', 'len(text)', 'int(text)', 'LIMIT', '1024'],
  float: ['float(text)', '0.5', '-2.0', '0.1', 'float(len(text))'],
  bool: ['True', 'text.isdigit()', "(',' in text)"],
  texts: ["text.split(',')", 'text.split()', 'NAMES'],
  ints: ['[1, 2]', '[len(x) for x in text.split()]'],
  maybe: ['(text or None)', 'ALIASES.get(text)'],
  pair: ["text.partition('=')", "('a', text)"],
  table: ['ALIASES', '{text: text}'],
  set: ['WORDS', 'set(text)'],
  path: ['Path(text)'],
  match: ['SIZE.match(text)', 're.search(<pattern>, text)'],
}
const SORTS = Object.keys(FORMS) as Sort[]
const RESULTS = SORTS.filter((sort) => sort !== 'match')
const WORDS = ["','", "'='", "'a'", "' '", "'1'", "'.'", "'/'", "'aa'", "'😀'", "':'", "'-'"]
const ATOMS = [
  'a',
  'i',
  '1',
  '\\d',
  '\\w',
  '\\s',
  '\\W',
  '.',
  '[a-z]',
  '[^,=]',
  '[\\d.]',
  '\\.',
  ',',
  '=',
  '-',
  '\\/',
  '(?:a|1,)',
]
const ERRORS = [
  'ValueError',
  'KeyError',
  'IndexError',
  'TypeError',
  'Exception',
  '(ValueError, LookupError)',
  'AttributeError',
  'ArithmeticError',
  'Refusal',
]

export const CONSTANTS = `import collections
LIMIT = 10
NAMES = ['a', 'b', '1']
WORDS = frozenset(['a', '1', ','])
UNITS = {'a': 1, 'k': 1000, '1': 2, '': 0}
ALIASES = {'a': 'all', '1': '', 'b': '2'}
SIZE = re.compile(r'(?P<count>\\d+)?\\s*([a-z]*)$', re.IGNORECASE)
Point = collections.namedtuple('Point', 'name size')
def both(one, other='z'):
    return other + one
class Refusal(ValueError):
    pass
def helper(word, upper=False):
    if not word:
        raise Refusal('empty')
    return word.upper() if upper else word[1:]
`

export class Generator {
  private variables: [name: string, sort: Sort][] = []
  private count = 0

  constructor(private state: number) {}

  private below(limit: number) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0
    return Math.floor((this.state / 2 ** 32) * limit)
  }

  private pick<Item>(items: readonly Item[]) {
    return items[this.below(items.length)]
  }

  private pattern(isFilled: boolean) {
    const piece = () => this.pick(ATOMS) + this.pick(['', '', '+', '*', '?', '{1,2}', '+?', '{,2}'])
    const group = this.pick([
      '(#)',
      '(#)?',
      '(#|#)',
      '(?P<n>##)',
      '(?:(#),)?',
      '(#)(?=#)',
      '(#)\\b',
      '(#)+',
    ]).replace(/#/g, piece)
    return isFilled
      ? `r'${this.pick(ATOMS)}${piece()}'`
      : `r'${this.pick(['', '^', piece()])}${group}${this.pick(['', '$', '\\Z', piece()])}'`
  }

  private fill(form: string, depth: number): string {
    return form.replace(/<(x:)?(\w+)>/g, (_, hasItem, sort) => {
      if (sort === 'word' || sort === 'small')
        return sort === 'word' ? this.pick(WORDS) : this.pick(['0', '1', '2', '(-1)', '(-2)'])
      if (sort === 'pattern' || sort === 'filled') return this.pattern(sort === 'filled')
      if (sort === 'json') return `json.loads(text)${this.pick(['', "['a']", '[0]', ".get('a', 'b')"])}`
      if (sort === 'name')
        return this.pick([
          'text',
          ...this.variables.filter((each) => each[1] === 'str').map(([name]) => name),
        ])
      const inner = this.expression(sort === 'test' ? this.pick(['bool', 'bool', ...SORTS]) : sort, depth)
      return hasItem ? inner.replace(/\btext\b/g, 'x') : inner
    })
  }

  private expression(sort: Sort, depth: number): string {
    const known = this.variables.filter((each) => each[1] === sort)
    if (known.length && this.below(3) === 0) return this.pick(known)[0]
    return this.fill(this.pick(depth > 0 && this.below(4) ? FORMS[sort] : LEAVES[sort]), depth - 1)
  }

  private block(depth: number, isInLoop: boolean, own: [string, Sort][] = []): string[] {
    const outer = this.variables
    this.variables = [...outer, ...own]
    const lines = Array.from({ length: 1 + this.below(2) }, () => this.statement(depth - 1, isInLoop)).flat()
    if (this.below(3) === 0)
      lines.push(this.fill(this.pick([...ENDINGS, ...(isInLoop ? ['break', 'continue'] : [])]), 1))
    this.variables = outer
    return lines.map((line) => `    ${line}`)
  }

  private statement(depth: number, isInLoop = false): string[] {
    const name = `v${this.count++}`
    const define = (sort: Sort, ...lines: string[]) => {
      const filled = lines.map((line) => this.fill(line, 2))
      this.variables.push([name, sort])
      return filled
    }
    const body = (own?: [string, Sort][], inLoop = isInLoop) => this.block(depth, inLoop, own)
    const sort = this.pick(SORTS)
    switch (this.below(depth > 0 ? 19 : 8)) {
      case 0:
      case 1:
        return define(sort, `${name} = <${sort}>`)
      case 2: {
        const [old, its] = this.pick([...this.variables, ['text', 'str']])
        // Within a loop, a text or a list could double at each round.
        const cut = isInLoop && ['str', 'texts', 'ints', 'pair'].includes(its) ? '[:9]' : ''
        return [
          this.fill(
            `${old} ${['str', 'int', 'float'].includes(its) ? this.pick(['=', '+=']) : '='} <${its}>${cut}`,
            2,
          ),
        ]
      }
      case 3:
        return define(
          'str',
          this.pick([
            `${name}, _ = <texts>`,
            `_, ${name}, *more = <texts>`,
            `${name}, _, _ = <str>.partition(<word>)`,
          ]),
        )
      case 4:
        return define(
          'texts',
          `${name} = []`,
          `${name}.append(<str>)`,
          `${name}${this.pick(['.extend(<texts>)', ' += <pair>', '.insert(<small>, <str>)', '.sort()', '.reverse()', '.remove(<word>)', '[<small>] = <word>', '[0:0] = <texts>', '.pop()'])}`,
        )
      case 5:
        return define(
          'table',
          `${name} = {}`,
          `${name}[<str>] = <str>`,
          `${name}${this.pick(['.setdefault(<word>, <str>)', '.update(<table>)'])}`,
        )
      case 6:
        return define(
          'set',
          `${name} = set()`,
          `${name}.add(<str>)`,
          `${name}${this.pick(['.update(<texts>)', '.discard(<word>)', '.remove(<word>)'])}`,
        )
      case 7:
        return define('maybe', `${name} = None`, 'if <test>:', `    ${name} = <str>`)
      case 8:
        return [this.fill('if <test> and <test> or not <test>:', 1), ...body()]
      case 9:
        return [
          this.fill('if <test>:', 2),
          ...body(),
          this.fill('elif <test>:', 1),
          ...body(),
          'else:',
          ...body(),
        ]
      case 10:
        return [
          this.fill(`for ${name} in <${this.pick(['texts', 'str', 'pair'])}>:`, 1),
          ...body([[name, 'str']], true),
        ]
      case 11:
        return [this.fill(`if (${name} := <maybe>) is not None:`, 1), ...body([[name, 'str']])]
      case 13:
        return [
          ...define('int', `${name} = len(<str>)`),
          `while ${name} > 0:`,
          `    ${name} -= 2`,
          ...body([], true),
        ]
      case 14:
        return [
          ...define('texts', `${name} = []`),
          'try:',
          ...body(),
          'finally:',
          this.fill(`    ${name}.append(text)`, 0),
        ]
      case 15:
        return define('texts', `${name}_ = (<x:str> for x in <texts>)`, `${name} = list(${name}_)`)
      case 16:
        return define('texts', this.pick([`_, *${name} = <texts>`, `_, *${name}, _ = <texts>`]))
      case 17:
        return [
          ...define('texts', `${name} = list(<texts>)`),
          `for at, each in enumerate(${name}):`,
          `    ${name}[-1 - at] = each + text[:1]`,
        ]
      case 12:
        return [
          'try:',
          ...body(),
          `except ${this.pick(ERRORS)}:`,
          ...body(),
          ...(this.below(3) ? [] : [`except ${this.pick(ERRORS)}:`, '    raise']),
        ]
      default:
        return [
          'try:',
          ...define(sort, `    ${name} = <${sort}>`),
          `except ${this.pick(ERRORS)} as error:`,
          this.pick(["    raise argparse.ArgumentTypeError(f'no: {error}')", '    return None']),
        ]
    }
  }

  /** A type function, and the line that gives it to `parser`. */
  typeFunction(name: string) {
    this.variables = []
    const lines = Array.from({ length: this.below(4) }, () => this.statement(2)).flat()
    const held = this.variables.filter(([, sort]) => sort !== 'match').map(([each]) => each)
    lines.push(this.fill(`return ${[`<${this.pick(RESULTS)}>`, ...held].join(', ')}`, 3))
    return `def ${name}(text):\n${lines.map((line) => `    ${line}\n`).join('')}parser.add_argument('--${name}', type=${name})\n`
  }

  /** An action class, and its argument. */
  action(name: string) {
    this.variables = []
    const [options, start] = this.pick([
      ['', 'text = values'],
      ["nargs='+', ", "text = ','.join(values)"],
      ["nargs='?', const='c', ", 'text = values'],
      ['nargs=2, type=int, ', 'text = str(values[0] - values[1])'],
      ['nargs=0, ', 'text = option_string'],
    ])
    const [held, ...ending] = this.pick(STORES)
    const lines = [
      start,
      ...this.statement(1),
      ...[this.pick(REPORTS), ending].flat().map((line) => this.fill(line, 1)),
    ]
    return `class ${name}(argparse.${held === 'None' && !options.includes('0') ? '_AppendAction' : 'Action'}):
    def __init__(self, *args, mark='', **options):
        super().__init__(*args, **options)
        self.mark = mark
    def __call__(self, parser, namespace, values, option_string=None):
${lines.map((line) => `        ${line}\n`).join('')}parser.add_argument('--${name}', action=${name}, ${options}default=${held}, mark=${this.pick(WORDS)})\n`
  }
}

const ENDINGS = [
  'return <str>',
  'return <ints>',
  'return',
  'raise ValueError(<str>)',
  'raise Refusal',
  'raise KeyError(text)',
  'raise argparse.ArgumentTypeError(<str>)',
  'assert <test>',
]
const REPORTS = [
  ['if <test>:', '    parser.error(self.mark + <str>)'],
  ['if <test>:', '    raise argparse.ArgumentError(self, <str>)'],
  ['if <test>:', '    print(<int>, <texts>, file=sys.stderr)', '    parser.exit(3, <str>)'],
  ['if <test>:', '    parser.print_help()', '    sys.exit(<word>)'],
  ["print(self.dest, <maybe>, end='')"],
]
/** A default, and the lines that store a value beside it. */
const STORES = [
  ['None', 'setattr(namespace, self.dest, (getattr(namespace, self.dest), text) == (None, text) or <pair>)'],
  [
    "('a',)",
    'old = getattr(namespace, self.dest)',
    'setattr(namespace, self.dest, [text] if isinstance(old, tuple) else old + [<str>])',
  ],
  [
    'None',
    'if getattr(namespace, self.dest) is None:',
    '    setattr(namespace, self.dest, [])',
    'if text not in getattr(namespace, self.dest):',
    '    getattr(namespace, self.dest).append(text)',
  ],
  ['1.0', "print(f'{getattr(namespace, self.dest)}')", 'setattr(namespace, self.dest, <float>)'],
  // The field of these is of unknown type, since it has what `json.loads` gives, or a range.
  ['range(2)', 'if getattr(namespace, self.dest):', '    setattr(namespace, self.dest, <texts>)'],
  ['None', "setattr(namespace, self.dest, 'a' == getattr(namespace, self.dest) or json.loads(text))"],
  [
    'None',
    'items = getattr(namespace, self.dest, None) or []',
    'setattr(namespace, self.dest, items + <texts>)',
  ],
  [
    "['a']",
    'items = copy.copy(getattr(namespace, self.dest))',
    'items.append(<pair>)',
    'setattr(namespace, self.dest, items)',
  ],
  ['{}', 'getattr(namespace, self.dest)[<str>] = <int>'],
  ['set()', 'getattr(namespace, self.dest).update(<texts>)'],
  ['0', 'setattr(namespace, self.dest, getattr(namespace, self.dest) + len(text))'],
  [
    "['a']",
    'if getattr(namespace, self.dest) is self.default:',
    '    setattr(namespace, self.dest, [])',
    'getattr(namespace, self.dest).extend(<texts>)',
  ],
  [
    "'a'",
    "if not hasattr(namespace, 'seen'):",
    '    namespace.seen = {}',
    'namespace.seen.setdefault(text, []).append(<float>)',
  ],
]
