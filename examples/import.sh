#!/bin/sh
# An import job: it asks first, has the operator pick an account and its statement, and shows them the result.
set -eu

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

reply=$(gx ask --title 'Bank import' --timeout 600 'Import a bank statement now?') || [ -n "$reply" ]
if [ "$reply" != yes ]; then
    echo "Nothing was imported: $reply."
    exit 0
fi

# Without a choice, gx prints cancel or timeout. It prints nothing if the call itself has failed.
if ! account=$(gx ask --title 'Bank import' --timeout 600 --value 'Current account' \
    --choice 'Current account' --choice 'Savings account' --choice 'Credit card' 'For which account?'); then
    [ -n "$account" ]
    echo "Nothing was imported: $account."
    exit 0
fi

if ! statement=$(gx fetch --title "$account: the statement" --filter '*.csv' --timeout 600 \
    --to "$work" --status-file "$work/.status"); then
    # shellcheck source=/dev/null
    . "$work/.status"
    [ "$GX_COND" = 17 ] || exit $((GX_CODE % 256))
    echo 'Nothing was imported: no file was picked.'
    exit 0
fi

# The statement is the operator's, so awk takes it as input and never as an argument.
lines=$(awk 'END { print NR }' <"$statement")
report=$work/.report/import.txt
mkdir "$work/.report"
awk -F, -v lines="$lines" -v account="$account" -v report="$report" '
    { sum += $2; print int(100 * NR / lines); fflush() }
    END { printf "%s: %d lines, balance %.2f\n", account, NR, sum >report }' <"$statement" |
    gx msg --partition import --title 'Bank import' --follow "Importing ${statement##*/}"

gx open --send "$report"
cat "$report"
