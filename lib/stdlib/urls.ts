// `urllib.parse.urlparse`. Unlike `new URL`, it only cuts the text up: it takes a relative address, and normalises nothing.

import { repr } from '../python/repr'
import { ValueError } from './errors'
import { nodeModule } from './host'
import { partition, rpartition } from './texts'

/** The schemes in which `;` starts the parameters of the path's last part. */
const WITH_PARAMETERS = /^(|ftp|hdl|https?|imap|mms|prospero|rtsp[su]?|sftp|shttp|sips?|tel)$/
/** The schemes that are written with `//` even if there is no host. */
const WITH_HOST =
  /^(file|s?ftp|git(\+ssh)?|gopher|https?|imap|itms-services|mms|nfs|nntp|prospero|rsync|rtsp[su]?|shttp|snews|svn(\+ssh)?|telnet|wais|wss?)$/

/** The parts of `scheme://netloc/path;params?query#fragment`. A part that is absent is `''`. */
export class ParseResult {
  constructor(
    /** In lower case, without the colon. */
    readonly scheme: string,
    /** The user, the password, the host and the port, as they were written. */
    readonly netloc: string,
    /** With its first slash. */
    readonly path: string,
    /** Without the `;`. */
    readonly params: string,
    /** Without the `?`. */
    readonly query: string,
    /** Without the `#`. */
    readonly fragment: string,
  ) {}

  /** What stands before the `@`, up to a colon. */
  get username(): string | undefined {
    const [user, at] = rpartition(this.netloc, '@')
    return at ? partition(user, ':')[0] : undefined
  }

  /** What stands between that colon and the `@`. */
  get password(): string | undefined {
    const [, colon, password] = partition(rpartition(this.netloc, '@')[0], ':')
    return colon ? password : undefined
  }

  /** The host in lower case, without the brackets of an IPv6 address. */
  get hostname(): string | undefined {
    const [name, percent, zone] = partition(hostAndPort(this.netloc)[0], '%')
    return name.toLowerCase() + percent + zone || undefined
  }

  /** Reading it throws a `ValueError` if the port is no number from 0 to 65535. */
  get port(): number | undefined {
    const [, port] = hostAndPort(this.netloc)
    if (!port) return undefined
    if (!/^\d+$/.test(port)) throw new ValueError(`Port could not be cast to integer value as ${repr(port)}`)
    if (Number(port) > 65535) throw new ValueError('Port out of range 0-65535')
    return Number(port)
  }

  /** The parts put together again. */
  geturl(): string {
    const { scheme, netloc, params, query, fragment } = this
    const path = this.path + (params && `;${params}`)
    const hasHost = netloc || path.startsWith('//') || (WITH_HOST.test(scheme) && /^(\/|$)/.test(this.path))
    const place = hasHost ? `//${netloc}${/^[^/]/.test(path) ? '/' : ''}${path}` : path
    return (scheme && `${scheme}:`) + place + (query && `?${query}`) + (fragment && `#${fragment}`)
  }
}

/** `urlparse(text)`. */
export function urlparse(text: string): ParseResult {
  const cleaned = text.replace(/^[\0- ]+|[\t\r\n]/g, '')
  const [, written = '', netloc = '', whole, query = '', fragment = ''] =
    /^(?:([a-zA-Z][a-zA-Z\d+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s.exec(cleaned)!
  checkBrackets(netloc)
  checkLookalikes(netloc)
  const scheme = written.toLowerCase()
  const cut = WITH_PARAMETERS.test(scheme) ? whole.indexOf(';', whole.lastIndexOf('/')) : -1
  const [path, params] = cut < 0 ? [whole, ''] : [whole.slice(0, cut), whole.slice(cut + 1)]
  return new ParseResult(scheme, netloc, path, params, query, fragment)
}

function hostAndPort(netloc: string): [host: string, port: string] {
  const place = rpartition(netloc, '@')[2]
  const isBracketed = place.includes('[')
  const [host, , rest] = isBracketed ? partition(partition(place, '[')[2], ']') : partition(place, ':')
  return [host, isBracketed ? partition(rest, ':')[2] : rest]
}

function checkBrackets(netloc: string): void {
  if (!/[[\]]/.test(netloc)) return
  const place = rpartition(netloc, '@')[2]
  const isMisplaced = place.includes('[') && !/^\[[^\]]*(\](:.*)?)?$/s.test(place)
  if (netloc.includes('[') !== netloc.includes(']') || isMisplaced) throw new ValueError('Invalid IPv6 URL')
  const [host] = hostAndPort(netloc)
  if (host.startsWith('v')) {
    if (!/^v[\da-fA-F]+\..+$/s.test(host)) throw new ValueError('IPvFuture address is invalid')
    return
  }
  const { isIPv4, isIPv6 } = nodeModule('node:net')
  if (isIPv4(host)) throw new ValueError('An IPv4 address cannot be in brackets')
  const address = /^([^%]*)(%[^%]+)?$/.exec(host)?.[1] ?? ''
  if (!isIPv6(address)) throw new ValueError(`${repr(host)} does not appear to be an IPv4 or IPv6 address`)
}

/** A character such as `℀` turns into `a/c` when a host name is encoded, and so would move the end of the host. */
function checkLookalikes(netloc: string): void {
  if (/[/?#@:]/.test(netloc.replace(/[@:]/g, '').normalize('NFKC')))
    throw new ValueError(`netloc '${netloc}' contains invalid characters under NFKC normalization`)
}
