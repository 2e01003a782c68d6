import { spawnSync } from 'node:child_process'

/** A program's name, or a whole command that succeeds only where something is installed. */
type Need = string | string[]

const known = new Map<string, boolean>()

/** Some programs have no `--version`. A version manager's shim for one that is not there gives a shell's 126 or 127. */
export function isInstalled(need: Need) {
  const [program, ...args] = typeof need === 'string' ? [need, '--version'] : need
  const key = String(need)
  if (!known.has(key)) {
    const { error, status } = spawnSync(program, args, { env: process.env })
    known.set(key, !error && (typeof need === 'string' ? status !== 126 && status !== 127 : status === 0))
  }
  return known.get(key)!
}

/** `describe`, for tests that need other programs. Without one they are skipped, but in CI they fail. */
export function describeWith(needs: Need[], title: string, define: () => void) {
  const missing = needs.filter((need) => !isInstalled(need)).map((need) => [need].flat().join(' '))
  if (!missing.length) return describe(title, define)
  const reason = `${title}: needs ${missing.join(' and ')}`
  if (process.env.CI) {
    return test(title, () => {
      throw new Error(reason)
    })
  }
  process.stderr.write(`Skipped: ${reason}\n`)
  describe.skip(title, define)
}
