# Prints a process's number, and those of all that it has started.
_argrex_PROG_family() {
  echo "$1"
  for child in $(command pgrep -P "$1"); do _argrex_PROG_family "$child"; done
}
