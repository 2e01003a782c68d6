// A compiler wrapper: it replaces `-std=`, drops `-Werror`, and passes all else on to gcc as it was typed.
import { existsSync } from 'node:fs'
import { ArgumentParser } from 'argrex'
import { rewrite_argv, shell_split } from 'argrex/argv'
import { runChild } from './child.mjs'

class CompilerParser extends ArgumentParser {
  // A line of a response file may hold several arguments. They are quoted as for a shell.
  convert_arg_line_to_args(line) {
    return shell_split(line)
  }

  // As for gcc, an `@name` that is no file is an ordinary word: `-Xlinker @loader_path/lib`.
  _read_args_from_files(args) {
    const isFile = (arg) => arg.startsWith('@') && existsSync(arg.slice(1))
    return args.flatMap((arg) => (isFile(arg) ? super._read_args_from_files([arg]) : arg))
  }
}

const parser = new CompilerParser({ prog: 'cc', add_help: false, fromfile_prefix_chars: '@' })
  .arg('-std=', { joined: true, dest: 'std' })
  .arg('-Werror', { nargs: '?', require_equals: true })
  // The word after one of these is its value, even if it looks like one of the options above.
  .arg('-o', '-Xlinker', '-Xassembler', '-Xpreprocessor', { allow_dash_values: true })

// On its own, `parse_wrapper_args` would leave a response file unread once it has forwarded a token.
const [args] = parser.parse_wrapper_args(parser._read_args_from_files(process.argv.slice(2)))

const line = rewrite_argv(args, ({ dest }) => {
  if (dest === 'std') return ['-std=gnu17']
  if (dest === 'Werror') return []
})
process.exitCode = await runChild('cc', [process.env.REAL_CC ?? 'gcc', ...line])
