# Turns one help text into man macros. `title` is the command, or empty for the program's own help.

function escaped(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    gsub(/'/, "\\(aq", text)
    return "\\&" text
}

function bold(text) { return "\\fB" escaped(text) "\\fR" }

BEGIN { print title == "" ? ".SH SYNOPSIS" : ".SS " escaped(title) }

sub(/^usage: /, "") {
    print bold($0)
    if (title == "") print ".SH DESCRIPTION"
    next
}

/^$/ { block = ""; gap = 1; next }

/^[a-z -]+:$/ {
    block = $0
    if (block != "options:") print ".PP\n" toupper(substr($0, 1, 1)) substr($0, 2)
    gap = 0
    next
}

block ~ /^example/ && sub(/^ +/, "") {
    print ".RS\n" bold($0) "\n.RE"
    next
}

# A list's entry. One space may be all that parts an option's value from its description.
block != "" && /^  [^ ]/ {
    line = substr($0, 3)
    if (block == "options:") match(line, /^(-., )?--[^ ]+( [^ ]+)?/)
    else if (!match(line, /^[^ ]+( [^ ]+)*  /)) match(line, /^[^ ]+/)
    term = substr(line, 1, RLENGTH)
    $0 = substr(line, RLENGTH + 1)
    sub(/ +$/, "", term)
    print ".TP\n" bold(term)
}

{
    if (gap) print ".PP"
    gap = 0
    if (sub(/^ +/, "") && block == "") print ".br"
    if ($0 != "") print escaped($0)
}
