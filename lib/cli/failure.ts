/** Ends the command with this message and status 1. */
export class Failure extends Error {}

/** The first line of what was thrown. */
export function reasonOf(error: unknown): string {
  return String(error instanceof Error ? error.message : error).split('\n')[0]
}
