// Puts a time limit on the port's code, which runs in this process. A loop of the tool's may never end for some text.

import { createContext, Script } from 'node:vm'
import { withContext } from '../internal'
import { Failure } from './failure'

/** The code was still running when its time was up. */
export class Overdue extends Failure {}

const CALL = new Script('work()')
const globals = createContext()

/** When the time is up, no `catch` or `finally` within `work` runs. */
export function limited<Result>(work: () => Result, seconds: number): Result {
  globals.work = work
  try {
    // A parse that is cut off does not end its own context, so this one is put around it.
    return withContext(() =>
      CALL.runInContext(globals, { timeout: Math.min(Math.ceil(seconds * 1000), 2 ** 31 - 1) }),
    )
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error
    throw new Overdue(`the port's code did not end within ${seconds} s`)
  }
}
