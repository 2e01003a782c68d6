// Picks the word that Python's difflib would suggest, by Ratcliff/Obershelp similarity.

const MIN_SIMILARITY = 0.6
/** The comparison takes cubic time. From this length on, difflib gives up exactness too. */
const LONG_WORD = 200

export function closestMatch(word: string, candidates: Iterable<string>): string | undefined {
  const letters = [...word]
  let best: string | undefined
  let bestScore = MIN_SIMILARITY
  for (const candidate of candidates) {
    const other = [...candidate]
    const total = letters.length + other.length
    if (2 * Math.min(letters.length, other.length) < MIN_SIMILARITY * total - 1) continue
    const count = letters.length < LONG_WORD ? countShared : countSharedEnds
    const score = total ? (2 * count(other, letters)) / total : 1
    // Python breaks a tie in favour of the word that sorts last.
    if (score > bestScore || (score === bestScore && (best === undefined || candidate > best))) {
      best = candidate
      bestScore = score
    }
  }
  return best
}

function countSharedEnds(left: string[], right: string[]): number {
  const most = Math.min(left.length, right.length)
  let [head, tail] = [0, 0]
  while (head < most && left[head] === right[head]) head++
  while (head + tail < most && left.at(-1 - tail) === right.at(-1 - tail)) tail++
  return head + tail
}

/** The length of the first longest common block, plus the same for what lies on either side of it. */
function countShared(left: string[], right: string[]): number {
  let [size, leftEnd, rightEnd] = [0, 0, 0]
  let above: number[] = []
  left.forEach((letter, row) => {
    above = right.map((other, column) => {
      const run = letter === other ? (above[column - 1] ?? 0) + 1 : 0
      if (run > size) [size, leftEnd, rightEnd] = [run, row + 1, column + 1]
      return run
    })
  })
  if (!size) return 0
  const before = countShared(left.slice(0, leftEnd - size), right.slice(0, rightEnd - size))
  return before + size + countShared(left.slice(leftEnd), right.slice(rightEnd))
}
