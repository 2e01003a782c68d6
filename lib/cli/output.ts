// Writes the port's file: whole or not at all.

import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  lstatSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname } from 'node:path'
import { describeFileError } from '../host'
import { Failure } from './failure'

/** Refuses early what `save` would refuse after the tool has run. */
export function checkDestination(file: string, mayReplace: boolean): void {
  if (/\.cjs$/.test(file)) throw new Failure('the port is an ES module; name it .mjs, .js, .mts or .ts')
  try {
    if (existsSync(file) && statSync(file).isDirectory()) throw new Failure(`${file} is a folder`)
    if (!mayReplace && lstatSync(file, { throwIfNoEntry: false }))
      throw new Failure(`${file} exists; --force overwrites it`)
    if (!existsSync(file)) accessSync(dirname(file), constants.W_OK)
  } catch (error) {
    throw asFailure(error, file)
  }
}

export function save(file: string, text: string, mayReplace: boolean): void {
  checkDestination(file, mayReplace)
  const earlier = existsSync(file) ? statSync(file) : undefined
  const real = earlier?.isFile() ? realpathSync(file) : file
  const draft = `${real}.${process.pid}.tmp`
  try {
    // A device or a pipe must not be replaced.
    if (earlier && !earlier.isFile()) return writeFileSync(file, text)
    writeFileSync(draft, text, { flag: 'wx' })
    if (earlier) chmodSync(draft, earlier.mode)
    renameSync(draft, real)
  } catch (error) {
    rmSync(draft, { force: true })
    throw asFailure(error, file)
  }
}

function asFailure(error: unknown, file: string): Failure {
  return error instanceof Failure
    ? error
    : new Failure(`cannot write the port: ${describeFileError(error, file)}`)
}
