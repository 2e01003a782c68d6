import fc from 'fast-check'
import * as py from '../../lib/stdlib'
import type { AnyValue } from '../../lib/stdlib/guards'
import { describeWith } from '../support/programs'
import { askPython, between, maybe, PYTHON, same, textsOf } from './oracle'

const texts = textsOf([...'aab,,😀é$& \t\n\r\x1c\x85\u2028\ufeff\'"\\-+', '\r\n'])
const parts = textsOf('ab,😀 $&', 2)
const limits = between(-2, 3)
const prose = textsOf(
  [...'   \t\n-.,\xa0😀1', 'a', 'well', 'known', '--', '-', 'größe', 'incomprehensible'],
  20,
)
const margins = fc.constantFrom('', '', '  ', '* ')

describeWith([PYTHON], 'texts', () => {
  for (const name of ['strip', 'lstrip', 'rstrip'] as const)
    same(`a.${name}(b)`, py[name], [texts, maybe(parts)])
  for (const name of ['split', 'rsplit'] as const)
    same(`a.${name}(b, c)`, py[name], [texts, fc.oneof(parts, fc.constant(undefined)), limits])
  for (const name of ['partition', 'rpartition', 'removeprefix', 'removesuffix', 'find', 'rfind'] as const)
    same(`a.${name}(b)`, py[name], [texts, parts])
  for (const name of ['lower', 'upper', 'capitalize', 'title', 'casefold'] as const)
    same(`a.${name}()`, py[name], [textsOf("aZ ßΣσǆİŉﬁᾳ'.1\u0301")], { count: 4000 })
  same('a.splitlines(b)', py.splitlines, [texts, fc.boolean()])
  same('a.replace(b, c, d)', py.replace, [texts, parts, parts, limits])
  same('a.index(b)', py.indexOf, [texts, parts])
  same('a.rindex(b)', (a, b) => py.indexOf(a, b, true), [texts, parts])
  same('a.count(b)', py.countOf, [texts, parts])
  same('a[b:c]', py.slice, [texts, maybe(between(-8, 8)), maybe(between(-8, 8))])
  same('a.zfill(b)', (a, b) => py.pad(a, b, '=', '0'), [texts, between(-1, 9)])
  same('a.ljust(b, "*")', (a, b) => py.pad(a, b, '<', '*'), [texts, between(-1, 9)])
  same('a.rjust(b)', (a, b) => py.pad(a, b, '>'), [texts, between(-1, 9)])
  same('ord(a)', py.ord, [parts])
  same('a.encode("ascii").decode()', py.encode_ascii, [texts])
  same('[repr(a), str(a)]', (a) => [py.repr(a), py.str(a)], [
    fc.oneof(texts, fc.array(maybe(texts)), fc.record({ a: fc.boolean() })),
  ])
  same('repr(tuple(a))', py.repr_tuple, [fc.array(texts, { maxLength: 2 })])
  same('re.escape(a)', py.re_escape, [fc.string({ unit: 'binary-ascii' })])
  same('shlex.split(a)', py.shlex_split, [textsOf('ab  \n\'\'""\\#')], { count: 8000 })
  same('bool(re.compile(a).search(b))', (a, b) => py.re_compile(a).test(b), [textsOf('ab()|.', 4), parts], {
    ownWords: /^PatternError/,
  })
  same(
    'json.loads(a)',
    py.loads,
    [
      fc.oneof(
        fc.json({ maxDepth: 1 }).filter((each) => !/null|\d{16}/.test(each)),
        textsOf([...'[]-01.e,"\\ ', '9007199254740993'], 3),
      ),
    ],
    { ownWords: /^JSONDecodeError/ },
  )
  same(
    'textwrap.wrap(a, b, initial_indent=c, subsequent_indent=d)',
    (a, b, c, d) => py.wrap(a, b, { initial_indent: c, subsequent_indent: d }),
    [prose, between(3, 24), margins, margins],
    { count: 12000 },
  )
  same('textwrap.dedent(a)', py.dedent, [textsOf([...'  \t\n\n\ra', '\n  ', '\n  b'], 10)], { count: 4000 })
  same('textwrap.indent(a, b)', py.indent, [texts, margins])

  test('every character that both know has the case and the kind that Python gives it', () => {
    const code = `[[c, c.upper(), c.title(), c.casefold(), c.isdigit(), c.isnumeric()] for c in map(chr, range(0x30000))
      if c.upper() != c or c.casefold() != c or c.isnumeric()]`
    const [{ value: rows }] = askPython([[code, []]])
    const known = rows.filter(
      ([character, upper]: AnyValue) => /\p{Assigned}/u.test(character) && py.upper(character) === upper,
    )
    expect(known.length).toBeGreaterThan(4000)
    const ours = known.map(([c]: AnyValue) => [
      c,
      py.upper(c),
      py.title(c),
      py.casefold(c),
      py.isdigit(c),
      py.isnumeric(c),
    ])
    expect(ours.filter((row: AnyValue, index: number) => String(row) !== String(known[index]))).toEqual([])
  })
})
