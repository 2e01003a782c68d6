// What a tool asks of its process, apart from paths and files.

import { nodeModule, variable } from './host'

/** `sys.exit(message)`: prints the message to standard error, and exits with status 1. */
export function sys_exit(message: string): never {
  console.error(message)
  process.exit(1)
}

/** `getpass.getuser()`. */
export function getuser(): string {
  const named = ['LOGNAME', 'USER', 'LNAME', 'USERNAME'].map(variable).find(Boolean)
  return named ?? nodeModule('node:os').userInfo().username
}

/** The levels of `logging`, for `getattr(logging, name)`. The module's functions and classes are not here. */
export const logging = {
  CRITICAL: 50,
  FATAL: 50,
  ERROR: 40,
  WARNING: 30,
  WARN: 30,
  INFO: 20,
  DEBUG: 10,
  NOTSET: 0,
} as const
