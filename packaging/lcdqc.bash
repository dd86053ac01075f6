# Bash completion for lcdqc. It reads the program's own --help, and so knows every command.
# shellcheck shell=bash

# Adds those of the lines on standard input that begin with $cur.
_lcdqc_offer() {
    local line
    while IFS= read -r line; do
        [[ -z $line || $line != "$cur"* ]] || COMPREPLY+=("$line")
    done
}

# Adds what can stand for a placeholder, such as DIR or sim|FILE.
_lcdqc_value() {
    local choice choices
    IFS='|' read -ra choices <<<"$1"
    for choice in "${choices[@]}"; do
        case $choice in
        [[:lower:]]*) _lcdqc_offer <<<"$choice" ;;
        DIR) _filedir -d ;;
        PRODUCT*)
            _lcdqc_offer < <("$program" product list "${data[@]}" --json 2>/dev/null |
                sed -n 's/^ *"name": "\(.*\)",\?$/\1/p')
            [[ $choice == PRODUCT && ${#COMPREPLY[@]} -gt 0 ]] || _filedir
            ;;
        *FILE*) _filedir ;;
        esac
    done
}

_lcdqc() {
    local cur prev words cword split
    _init_completion -s || return
    local program=${words[0]/#\~/$HOME} commands
    commands=$("$program" --help 2>/dev/null |
        sed -nE 's/^  ([[:lower:]][[:lower:][:digit:]-]*( [[:lower:]][[:lower:][:digit:]-]*)?).*/\1/p')

    # The command's words, which --json and --data may precede.
    local command='' data=() help='' at
    for ((at = 1; at < cword; at++)); do
        case ${words[at]} in
        --data) ((++at == cword)) || data=(--data "${words[at]/#\~/$HOME}") ;;
        --data=*) data=("${words[at]}") ;;
        -*) ;;
        *)
            [[ -z $help ]] || continue
            command+=${command:+ }${words[at]}
            local first_after=$((at + 1))
            # shellcheck disable=SC2086  # one word or two
            ! grep -qxF -- "$command" <<<"$commands" || help=$("$program" $command --help)
            ;;
        esac
    done

    # Each option, as --name or --name=PLACEHOLDER; a short one takes its long twin's placeholder.
    local options=$'--help\n--version\n--json\n--data=DIR'
    [[ -z $help ]] || options=$(sed -nE -e 's/^  (-.), (--[^ =]+)([^ ]*).*/\1\3\n\2\3/p' \
        -e 's/^  (--[^ ]+).*/\1/p' <<<"$help")
    local placeholder
    placeholder=$(awk -F= -v option="$prev" '$1 == option { print $2 }' <<<"$options")

    if [[ -n $placeholder ]]; then
        _lcdqc_value "$placeholder"
    elif [[ $split == true ]]; then
        return
    elif [[ $cur == -* ]]; then
        _lcdqc_offer < <(grep -oE '^--[^=]+' <<<"$options")
    elif [[ -z $help ]]; then
        _lcdqc_offer < <(awk -v group="$command" \
            'group == "" && !seen[$1]++ { print $1 } group == $1 { print $2 }' <<<"$commands")
    else
        local operands n_given=0
        read -ra operands < <(sed -n '2s/.*\]//p' <<<"$help")
        for ((at = first_after; at < cword; at++)); do
            if [[ ${words[at]} != -* ]]; then
                ((++n_given))
            elif [[ $'\n'$options == *$'\n'"${words[at]}="* ]]; then
                ((++at))
            fi
        done
        _lcdqc_value "${operands[n_given]-}"
    fi
}

complete -F _lcdqc lcdqc
