// Reads an argument file or a config file as text. What goes wrong becomes a usage error that names the file.

import { ArgumentError, type ArgumentErrorCode } from '../errors'
import { builtIn, describeFileError, deviceOf, refuseFolder } from '../host'
import { say } from '../messages'

/** Stops soon after `limit` bytes, since a device or a pipe may never end. */
export function readBytes(file: string, limit: number, code: ArgumentErrorCode): Uint8Array {
  try {
    const fs = builtIn('node:fs')
    refuseFolder(file)
    const descriptor = fs.openSync(deviceOf(file) ?? file, 'r')
    try {
      let buffer = new Uint8Array(4096)
      let size = 0
      for (let read = -1; read && size <= limit; size += read) {
        if (size === buffer.length) {
          const larger = new Uint8Array(Math.min(size * 4, limit + 1))
          larger.set(buffer)
          buffer = larger
        }
        read = fs.readSync(descriptor, buffer, size, buffer.length - size, null)
      }
      return buffer.subarray(0, size)
    } finally {
      fs.closeSync(descriptor)
    }
  } catch (error) {
    throw new ArgumentError(undefined, describeFileError(error, file), { code, file, cause: error })
  }
}

/** UTF-16 if a byte-order mark says so, or else UTF-8. A code page cannot be told, so none is guessed. */
export function decodeText(bytes: Uint8Array, fileError: (problem: string) => Error): string {
  const { TextDecoder } = builtIn('node:util') // Jest's jsdom environment has no global one.
  const mark = (bytes[0] << 8) | bytes[1]
  const encoding = mark === 0xfffe ? 'UTF-16LE' : mark === 0xfeff ? 'UTF-16BE' : 'UTF-8'
  const refuse = (text: string, fault: string): Error => {
    const line = text.slice(0, text.indexOf(fault)).split('\n').length
    return fileError(
      say('is not valid %(encoding)s text (line %(line)s); save it as UTF-8', { encoding, line }),
    )
  }
  let text: string
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    throw refuse(new TextDecoder(encoding).decode(bytes), '\ufffd')
  }
  // No argument can hold a NUL. It is the sign of a binary file, or of UTF-16 without its mark.
  if (text.includes('\0')) throw refuse(text, '\0')
  return text
}
