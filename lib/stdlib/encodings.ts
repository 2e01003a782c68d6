// Decodes a file's bytes, and words a failure as Python's codecs do.

import { UnicodeDecodeError } from './errors'

export function decoderFor(encoding: string): (bytes: Uint8Array) => string {
  const name = encoding.toLowerCase().replace(/[-_ ]/g, '')
  if (name === 'utf8') return decodeUtf8
  if (name === 'utf8sig')
    return (bytes) => decodeUtf8(bytes.subarray(utf8Of(bytes, 0, 3) === '\ufeff' ? 3 : 0))
  if (name === 'ascii' || name === 'usascii') return decodeAscii
  if (name === 'latin1' || name === 'iso88591') return (bytes) => Buffer.from(bytes).toString('latin1')
  throw new Error(`cannot read the encoding ${encoding}; use utf-8, utf-8-sig, ascii or latin-1`)
}

/** Each run of bytes that cannot be decoded becomes one U+FFFD. Python reports the same runs. */
function utf8Of(bytes: Uint8Array, start = 0, count = bytes.length): string {
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes.subarray(start, start + count))
}

function decodeUtf8(bytes: Uint8Array): string {
  const text = utf8Of(bytes)
  let position = 0
  for (const piece of text.split('\ufffd').slice(0, -1)) {
    position += Buffer.byteLength(piece)
    const isWritten = bytes[position] === 0xef && bytes[position + 1] === 0xbf && bytes[position + 2] === 0xbd
    if (!isWritten) throw utf8Error(bytes, position)
    position += 3
  }
  return text
}

function utf8Error(bytes: Uint8Array, start: number): UnicodeDecodeError {
  if (bytes[start] < 0xc2 || bytes[start] > 0xf4)
    return decodeError('utf-8', bytes, start, 1, 'invalid start byte')
  const count = [3, 2, 1].find(
    (each) => start + each <= bytes.length && utf8Of(bytes, start, each) === '\ufffd',
  )!
  const reason = start + count === bytes.length ? 'unexpected end of data' : 'invalid continuation byte'
  return decodeError('utf-8', bytes, start, count, reason)
}

function decodeAscii(bytes: Uint8Array): string {
  const start = bytes.findIndex((byte) => byte > 0x7f)
  if (start >= 0) throw decodeError('ascii', bytes, start, 1, 'ordinal not in range(128)')
  return utf8Of(bytes)
}

function decodeError(
  codec: string,
  bytes: Uint8Array,
  start: number,
  count: number,
  reason: string,
): UnicodeDecodeError {
  const what =
    count === 1
      ? `byte 0x${bytes[start].toString(16)} in position ${start}`
      : `bytes in position ${start}-${start + count - 1}`
  return new UnicodeDecodeError(`'${codec}' codec can't decode ${what}: ${reason}`)
}
