// Reads the port's file, and writes it: whole or not at all.

import {
  accessSync,
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  lstatSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname } from 'node:path'
import { describeFileError, deviceOf } from '../internal'
import { Failure } from './failure'

/** A file's text with `\n` as its line end, and what an editor or git had made of it. */
export interface StoredPort {
  text: string
  lineEnd: '\n' | '\r\n'
  /** The byte order mark, or `''`. */
  mark: string
}

export function readPort(file: string): StoredPort {
  let raw: string
  try {
    raw = readFileSync(file, 'utf8')
  } catch (error) {
    throw new Failure(`cannot read the port: ${describeFileError(error, file)}`)
  }
  const mark = raw.startsWith('\ufeff') ? '\ufeff' : ''
  const lineEnd = /^.*\r\n/.test(raw) ? '\r\n' : '\n'
  return { text: raw.slice(mark.length).replaceAll('\r\n', '\n'), lineEnd, mark }
}

/** False for a device or a pipe, and for a name such as /dev/stdout that only leads to a file. */
export function isOrdinaryFile(file: string): boolean {
  if (deviceOf(file) || /^\/(dev\/(std\w+$|fd\/)|proc\/)/.test(file)) return false
  return !!statSync(file, { throwIfNoEntry: false })?.isFile()
}

/** Copies the file, by default to the first free name of FILE.bak, FILE.2.bak and so on. Returns the copy's name. */
export function keepCopy(file: string, copy = freeName(file)): string {
  try {
    copyFileSync(file, copy)
    return copy
  } catch (error) {
    throw new Failure(
      `cannot keep a copy of ${file}, so it is left as it is: ${describeFileError(error, copy)}`,
    )
  }
}

function freeName(file: string): string {
  let name = `${file}.bak`
  for (let count = 2; lstatSync(name, { throwIfNoEntry: false }); count++) name = `${file}.${count}.bak`
  return name
}

/** Refuses early what `save` would refuse after the tool has run. */
export function checkDestination(file: string, mayReplace: boolean): void {
  if (/\.cjs$/.test(file)) throw new Failure('the port is an ES module; name it .mjs, .js, .mts or .ts')
  if (deviceOf(file)) return
  try {
    if (existsSync(file) && statSync(file).isDirectory()) throw new Failure(`${file} is a folder`)
    if (!mayReplace && lstatSync(file, { throwIfNoEntry: false }))
      throw new Failure(`${file} exists; --force overwrites it, and --update keeps its edits`)
    if (!existsSync(file)) accessSync(dirname(file), constants.W_OK)
  } catch (error) {
    throw asFailure(error, file)
  }
}

export function save(file: string, text: string, mayReplace: boolean): void {
  checkDestination(file, mayReplace)
  const device = deviceOf(file)
  if (device) return writeFileSync(device, text)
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
