// `choices` may be any iterable, a Map, or an object's keys.

type Choices = string | object

function isIterable(choices: Choices): choices is Iterable<unknown> {
  return typeof choices === 'string' || Symbol.iterator in choices
}

export function listChoices(choices: Choices): unknown[] {
  if (choices instanceof Map) return [...choices.keys()]
  return isIterable(choices) ? [...choices] : Object.keys(choices)
}

/** Python's `value in choices`. */
export function isChoice(choices: Choices, value: unknown): boolean {
  if (Array.isArray(choices))
    return choices.includes(value) || choices.some((choice) => equals(choice, value))
  if ((choices instanceof Set || choices instanceof Map) && choices.has(value)) return true
  if (isIterable(choices)) return isChoice(listChoices(choices), value)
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
