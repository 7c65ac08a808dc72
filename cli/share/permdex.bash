# bash completion for permdex

_permdex() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words
  COMPREPLY=()
  if ((COMP_CWORD == 1)); then
    words="count at rank list random explain --help --version"
  else
    case $previous in
      --file | -o | --output)
        compopt -o filenames 2>/dev/null
        mapfile -t COMPREPLY < <(compgen -f -- "$current")
        return
        ;;
      --order) words="lexicographic reverse-colex swap-remove heap plain-changes myrvold-ruskey" ;;
      --format) words="text csv jsonl" ;;
      --encoding) words="utf-8 utf-16 utf-16le utf-16be windows-1252" ;;
      -n | -k | --chars | --sep | --seed | --shard | --skip | --step | --limit | --count) return ;;
      *)
        words="-h --help -n --chars --file --encoding --header --sort -k --order --distinct
          --derangements --circular --sep --format --one-based -o --output --force --append"
        case ${COMP_WORDS[1]} in
          at | rank) words+=" --with-index" ;;
          list) words+=" --with-index --shuffle --reverse --seed --shard --skip --step --limit" ;;
          random) words+=" --with-index --count --unique --seed" ;;
        esac
        ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -F _permdex permdex
