# Completion for bash. Commands and options are read from the command's own help.
_orderly() {
    local program=${1/#\~/$HOME} word=$2 previous=$3 words help
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        words="--help --version $("$program" --help | sed -n 's/^  orderly \([a-z]*\) .*/\1/p')"
    else
        help=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null)
        if [[ $word == -* ]]; then
            words=$(sed -n 's/^ \{2,6\}\(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p' <<<"$help")
        elif [[ $previous == = || ($previous == --* && $help =~ "$previous"[=\ ][A-Z]) ]]; then
            return # the shell offers files
        else
            words=$(_orderly_shipped "$program" "${help%%$'\n'*}")
        fi
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
    if ((COMP_CWORD > 1)) && [[ $word != -* ]]; then
        compopt -o filenames 2>/dev/null
        mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$word")
    fi
}

# The names of the shipped files of the kinds that a usage line asks for.
_orderly_shipped() {
    local data file files=()
    data=$(dirname -- "$(readlink -f -- "$(command -v -- "$1")")")/../share/orderly
    [[ $2 != *SCENARIO* && $2 != *FILE...* ]] || files+=("$data"/scenarios/*.json)
    [[ $2 != *MAP* ]] || files+=("$data"/maps/*.yaml)
    [[ $2 != *SUITE* ]] || files+=("$data"/bench/suites/*.json)
    for file in "${files[@]}"; do
        [[ -f $file ]] && file=${file##*/} && echo "${file%.*}"
    done
}

complete -o default -F _orderly orderly
