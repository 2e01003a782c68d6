// The dashes that start a mistyped option.

/** What a word processor or a web page makes of one hyphen or two. */
export function hasTypographicDash(token: string): boolean {
  return /^[\u2010-\u2015\u2212]/.test(token)
}

/** An option's name without its dashes, or `--a` would pass for a near miss of `--b`. */
export function bareName(name: string): string {
  return name.replace(/[\u2010-\u2015\u2212]/g, '-').replace(/^[^\w\x80-\uffff]+/, '')
}
