import fc from 'fast-check'
import * as py from '../../lib/stdlib'
import type { AnyValue } from '../../lib/stdlib/guards'
import { describeWith } from '../support/programs'
import { between, maybe, PYTHON, same, textsOf } from './oracle'

const keys = fc.constantFrom('a', 'b', '', '__proto__', 'toString', 'length')
const scalars = fc.oneof(fc.constantFrom(undefined, true, false, 0, 1, 1.5, '1'), keys)
const lists = fc.array(fc.oneof(scalars, fc.array(scalars, { maxLength: 1 })), { maxLength: 3 })
const pairs = fc.array(fc.tuple(keys, scalars), { maxLength: 3 })
const dicts = pairs.map((each) => Object.fromEntries(each))
const maps = fc
  .array(fc.tuple(between(2, 4), scalars), { minLength: 1, maxLength: 2 })
  .map((each) => new Map(each))
const sets = fc.array(keys, { maxLength: 3 }).map((each) => new Set(each))
const values = fc.oneof(scalars, lists, dicts, sets)
const indexes = between(-4, 4)
const words = textsOf('ab\uffff😀', 2)
const rows = fc.array(fc.tuple(indexes, words), { maxLength: 5 })
const ordered = fc.oneof(
  indexes,
  fc.constantFrom(NaN, Infinity, true),
  words,
  fc.array(indexes, { maxLength: 2 }),
)
/** The result, and then the container as the call has left it. */
const changing =
  (work: AnyValue) =>
  (container: unknown, ...args: unknown[]) => {
    const own = py.copy(container)
    return [work(own, ...args), own]
  }

describeWith([PYTHON], 'containers', () => {
  same('bool(a)', py.bool, [fc.oneof(values, maps, fc.constant(NaN))])
  same('a == b', py.eq, [fc.oneof(values, maps), fc.oneof(values, maps)], { count: 12000 })
  same('a == copy.deepcopy(a)', (a) => py.eq(a, py.copy(a)), [fc.oneof(values, maps)])
  same('b in a', py.contains, [fc.oneof(values, maps), fc.oneof(scalars, indexes)], { count: 4000 })
  same('isinstance(a, dict)', py.is_dict, [fc.oneof(values, maps)])
  same(
    '[a < b, a <= b, a > b]',
    (a, b) => [py.compare(a, b) < 0, py.compare(a, b) <= 0, py.compare(a, b) > 0],
    [ordered, ordered],
    { count: 4000 },
  )
  same('sorted(a)', py.sorted, [rows])
  same('sorted(a, key=lambda row: row[1], reverse=b)', (a, b) => py.sorted(a, (row: AnyValue) => row[1], b), [
    rows,
    fc.boolean(),
  ])
  same('max(a)', py.max, [rows])
  same('min(a)', py.min, [rows])
  same('list(range(a, b, c))', py.range, [indexes, indexes, indexes])
  same('a * b', py.repeat, [lists, indexes])
  same('list(zip(a, b))', py.zip, [lists, lists])
  same('list(a)', py.list, [fc.oneof(scalars, lists, dicts, maps)])
  same('dict(a)', py.dict, [fc.oneof(dicts, pairs)])
  same('[[x, y] for x, y in [a]][0]', (a) => py.unpack(a, 2), [lists])
  same('[[x, y, *z] for x, y, *z in [a]][0]', (a) => py.unpack(a, 2, Infinity), [lists])
  same('(lambda x, y=None: a)(*a)', (a) => py.starred(a, 1, 2), [lists])
  same('a.index(b)', py.indexOf, [lists, values])
  same('a.count(b)', py.countOf, [lists, values])
  same('a[b]', py.getitem, [fc.oneof(values, words, maps), fc.oneof(indexes, keys)], { count: 4000 })
  same('a.get(b, c)', py.get, [fc.oneof(dicts, maps), fc.oneof(keys, indexes), scalars])
  same('[a.__setitem__(b, c), a]', changing(py.setitem), [lists, indexes, scalars])
  same('[a.update({b: c}), a]', changing(py.setitem), [dicts, keys, scalars])
  same('[a.__setitem__(slice(b, c), d), a]', changing(py.setslice), [
    lists,
    maybe(indexes),
    maybe(indexes),
    lists,
  ])
  same('[a.setdefault(b, c), a]', changing(py.setdefault), [dicts, keys, scalars])
  same('[a.pop(), a]', changing(py.pop), [lists])
  same('[a.pop(b), a]', changing(py.pop), [fc.oneof(lists, dicts), fc.oneof(indexes, keys)])
  same('[a.pop(b, c), a]', changing(py.pop), [dicts, keys, scalars])
  same('[a.remove(b), a]', changing(py.remove), [fc.oneof(lists, sets), scalars])
  same('[a.discard(b), a]', changing(py.discard), [sets, scalars])
  same('[a.update(b), a]', changing(py.update), [fc.oneof(dicts, sets), dicts])
  same(
    '[a.extend(a), a]',
    changing((a: AnyValue) => py.extend(a, a)),
    [lists],
  )
  same('getattr(argparse.Namespace(**a), b)', py.getattr, [dicts, keys])
  same('getattr(argparse.Namespace(**a), b, c)', py.getattr, [dicts, keys, scalars])
  same(
    'getattr(logging, a)',
    (a) => py.getattr(py.logging, a),
    [...Object.keys(py.logging), 'LOUD', 'constructor'].map((name) => [name]),
  )
  same(
    '__import__("enum").Enum("Color", {"A": "a", "B": 1})(a).value',
    (a) => py.member(['a', 1], a, 'Color'),
    [scalars],
  )
  same('a.upper()', (a) => py.receiver(a, 'str').toUpperCase(), [values], { ownWords: /^AttributeError/ })
  same('a - 1', (a) => py.operand(a, 'number') - 1, [values])
  same('len(a)', (a) => py.operand(a).length, [maybe(lists)])
})

test('a long list does not overflow the stack', () => {
  const items = [-1]
  py.extend(items, py.range(0, 200_000))
  py.setslice(items, 0, 1, py.range(0, 200_000))
  expect([items.length, py.max(items)]).toEqual([400_000, 199_999])
})

test('a range that would exhaust the memory is refused', () => {
  expect(() => py.range(0, 1e9)).toThrow(py.TooLarge)
})
