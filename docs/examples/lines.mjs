// Prints chosen lines of files. `-r` takes one line number, or a first and a last.
import { readFileSync } from 'node:fs'
import { ArgumentParser } from 'argrex'

const parser = new ArgumentParser({
  prog: 'lines',
  description: 'Print chosen lines of files.',
  reserve_positionals: true, // In `-r 3 FILE`, the file is not taken for the range's end.
})
  .arg('-r', '--range', {
    nargs: [1, 2],
    metavar: ['FIRST', 'LAST'],
    type: 'int',
    action: 'append',
    required: true,
    help: 'a line or a span of lines; may be repeated',
  })
  .arg('-n', '--number', { action: 'store_true', help: 'show line numbers' })
  .arg('files', { nargs: '+', metavar: 'FILE', help: 'a text file, or - for standard input' })

const args = parser.parse_args()

for (const file of args.files) {
  read(file).forEach((line, index) => {
    const number = index + 1
    if (args.range.some(([first, last = first]) => first <= number && number <= last)) {
      console.log(args.number ? `${number}: ${line}` : line)
    }
  })
}

function read(file) {
  try {
    const lines = readFileSync(file === '-' ? 0 : file, 'utf8').split(/\r?\n/)
    return lines.at(-1) ? lines : lines.slice(0, -1)
  } catch (error) {
    parser.error(`cannot read ${file}: ${error.code}`)
  }
}
