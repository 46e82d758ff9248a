#!/bin/sh
# A month-end job: month-end.sh [MONTH]
# It has the operator's PC make a report, and the operator archive it.
set -eu

month=${1:-$(date +%Y-%m)}
work=$(mktemp -d)
report=$work/month-end-$month.txt
# With a partition of its own, this job neither replaces nor clears the box of another.
partition='month-end'
# Clearing up must replace neither the job's exit status nor its status file.
trap 'rm -rf "$work"; GX_STATUS_FILE="" gx msg --partition "$partition" --clear || true' EXIT

gx msg --partition "$partition" --title 'Month end' --pos top-right \
    "Closing $month. Please do not post to the ledger."
company=$(gx gis general Company --default 'Our company')
gx cmd --wait --timeout 600 make-report "$company" "$month" >"$report"

if ! copy=$(gx arc --send "$report" --dir %Archive --timeout 300 --status-file "$work/status"); then
    # shellcheck source=/dev/null
    . "$work/status"
    if [ "$GX_COND" = 17 ]; then
        echo 'The operator cancelled, so the report was not archived.'
        exit 0
    elif [ "$GX_CODE" = 23906 ] || [ "$GX_CRES" = 1460 ]; then
        echo 'No operator answered, so the report goes to its usual place.'
        copy=$(gx arc --send "$report" --to %Archive --overwrite)
    else
        exit $((GX_CODE % 256))
    fi
fi
# Not echo, which may read the backslashes of a Windows path as escapes.
printf 'Archived the report of %s as %s\n' "$company" "$copy"
