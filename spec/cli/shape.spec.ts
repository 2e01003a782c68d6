import {
  array,
  checked,
  lazy,
  nullable,
  number,
  oneOf,
  optional,
  record,
  string,
  table,
  tuple,
  union,
  type Shape,
} from '../../lib/cli/shape'

const TREE: Shape<unknown> = record({
  name: string,
  size: optional(nullable(number)),
  kind: oneOf('leaf', 'node'),
  pairs: table(tuple(string, number)),
  below: array(
    union(
      number,
      lazy(() => TREE),
    ),
  ),
})
const leaf = { name: 'a', kind: 'leaf', pairs: { b: ['c', 1] }, below: [] }

test('a value that fits is returned', () => {
  const tree = { ...leaf, size: null, below: [1, leaf] }
  expect(checked(TREE, tree, 'tree')).toBe(tree)
})

test.each([
  [[], 'tree is not an object'],
  [{ ...leaf, name: undefined }, 'tree.name is not a string'],
  [{ ...leaf, size: '1' }, 'tree.size is not a number'],
  [{ ...leaf, kind: 'root' }, 'tree.kind is not leaf or node'],
  [{ ...leaf, constructor: 1 }, 'tree.constructor is not expected'],
  [{ ...leaf, pairs: { b: ['c'] } }, 'tree.pairs.b is not an array of 2'],
  [{ ...leaf, below: [1, 'a'] }, 'tree.below[1] has none of the expected forms'],
  [{ ...leaf, below: [{ ...leaf, pairs: { b: [1, 1] } }] }, 'tree.below[0].pairs.b[0] is not a string'],
])('%j is refused with the place of its fault', (value, message) => {
  expect(() => checked(TREE, value, 'tree')).toThrow(new Error(message))
})
