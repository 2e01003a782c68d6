/** As `JSON.parse`, but a number stays the text that it was written as, so that no digit is lost. */
export function parseJson(text: string): unknown {
  JSON.parse(text)
  let isQuoted = false
  const quoted = text.replace(/\\.|"|-?\d[\d.eE+-]*/g, (piece) => {
    if (piece === '"') isQuoted = !isQuoted
    return isQuoted || piece === '"' ? piece : `"${piece}"`
  })
  return JSON.parse(quoted)
}
