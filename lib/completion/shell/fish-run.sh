# Runs the tool. After two seconds it is ended.
exec </dev/null 2>/dev/null
"$@" &
tool=$!
{
  trap 'kill $!; exit' TERM
  sleep 2 &
  wait $! && kill -9 $(_argrex_PROG_family $tool)
} >/dev/null &
wait $tool
kill $!
