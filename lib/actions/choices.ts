// `choices` may be any iterable, a Map, or an object's keys.

type Choices = string | object

function isIterable(choices: Choices): choices is Iterable<unknown> {
  return typeof choices === 'string' || Symbol.iterator in choices
}

/** Beside its names, a numeric enum has each of its numbers as a key, which leads back to the name. */
function isEnumNumber(choices: object, key: string): boolean {
  const members = choices as Record<string, unknown>
  const name = members[key]
  return typeof name === 'string' && typeof members[name] === 'number' && String(members[name]) === key
}

export function isNumberType(type: unknown): boolean {
  return type === 'int' || type === 'float' || type === Number
}

/** A numeric enum gives its names, or its numbers if the values `areNumbers`. */
export function listChoices(choices: Choices, areNumbers = false): unknown[] {
  if (choices instanceof Map) return [...choices.keys()]
  if (isIterable(choices)) return [...choices]
  const keys = Object.keys(choices)
  const numbers = keys.filter((key) => isEnumNumber(choices, key))
  return areNumbers && numbers.length
    ? numbers.map(Number)
    : keys.filter((key) => !isEnumNumber(choices, key))
}

/** Up to this many choices, searching is quicker than looking up. */
const LONGEST_SEARCH = 32

/** Where each choice of a long array was last seen. A place is checked before use, so none can go stale. */
const places = new WeakMap<unknown[], Map<unknown, number>>()

function isInArray(choices: unknown[], value: unknown): boolean {
  if (choices.length > LONGEST_SEARCH) {
    const keyOf = (item: unknown): unknown =>
      isNumeric(item) ? Number(item) : Array.isArray(item) ? `${item}` : item
    if (!places.has(choices))
      places.set(choices, new Map(choices.map((choice, index) => [keyOf(choice), index])))
    const place = places.get(choices)!.get(keyOf(value))
    if (place !== undefined && place < choices.length && equals(choices[place], value)) return true
  }
  return choices.includes(value) || choices.some((choice) => equals(choice, value))
}

/** Python's `value in choices`. */
export function isChoice(choices: Choices, value: unknown): boolean {
  if (Array.isArray(choices)) return isInArray(choices, value)
  if ((choices instanceof Set || choices instanceof Map) && choices.has(value)) return true
  if (choices instanceof Set && typeof value === 'bigint' && choices.has(Number(value)))
    return equals(Number(value), value)
  if (isIterable(choices))
    return listChoices(choices).some((choice) => Object.is(choice, value) || equals(choice, value))
  if (typeof value === 'string' && isEnumNumber(choices, value)) return false
  return Object(value) !== value && Object.hasOwn(choices, value as PropertyKey)
}

/** Python's `==` where it is wider than `===`: between kinds of number, and between lists. */
function equals(left: unknown, right: unknown): boolean {
  if (Array.isArray(left) && Array.isArray(right)) {
    return left.length === right.length && left.every((item, index) => equals(item, right[index]))
  }
  return left === right || (isNumeric(left) && isNumeric(right) && left == right)
}

function isNumeric(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean'
}
