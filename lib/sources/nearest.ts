import { closestMatch } from '../python/close-match'

/** The option's name or key that a word may be a typo of. `verify` is none of `no-verify`, which means the opposite. */
export function nearestName(word: string, names: Iterable<string>): string | undefined {
  const negates = (one: string, other: string): boolean => one.startsWith('no-') && !other.startsWith('no')
  return closestMatch(
    word,
    [...names].filter((name) => !negates(name, word) && !negates(word, name)),
  )
}
