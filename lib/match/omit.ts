// A positional that has a value in its variable need not be typed, so it must not take a token that a later one
// needs: with `site` in the environment, the line `go` names the subcommand.

import type { Action } from '../actions/action'
import { hasVariable, type Plan, type Rehearsal } from './grammar'

/** The least merit of a reading that names a subcommand. */
const NAMED = 4

/** The positionals that get tokens. Those with variables are left out from the right, as far as that helps. */
export function omitSupplied(
  { parser, positionals }: Plan,
  rehearse: (kept: Action[]) => Rehearsal,
): Action[] {
  const supplied = positionals.slice(0, -1).filter((action) => hasVariable(parser, action))
  if (!supplied.length) return positionals
  let [best, kept] = [positionals, positionals]
  let highest = meritOf(rehearse(best))
  for (const omitted of supplied.reverse()) {
    kept = kept.filter((action) => action !== omitted)
    const merit = meritOf(rehearse(kept))
    // Where `help deploy` could be read either way, the earlier name is the subcommand.
    if (merit > highest || (merit === highest && merit >= NAMED)) [best, highest] = [kept, merit]
  }
  return best
}

/** A subcommand counts even if its own line fails, so that `go --help` and a fault in it are reported by `go`. */
function meritOf({ fit, namesCommand, fillsAll }: Rehearsal): number {
  if (namesCommand) return fit === 'takes all' ? NAMED + 1 : NAMED
  if (fit !== 'takes all') return fit === 'fails' ? 0 : 1
  return fillsAll ? 3 : 2
}
