#!/bin/sh
# A month-end job: month-end.sh [MONTH]
# It makes a report on the operator's PC, and has the operator archive it.
set -eu

month=${1:-$(date +%Y-%m)}
report="%TEMP/month-end-$month.txt"
status=$(mktemp)
trap 'rm -f "$status"; gx msg --clear' EXIT

gx msg --title 'Month end' --pos top-right "Closing $month. Please do not post to the ledger."
company=$(gx gis general Company --default 'Our company')
gx cmd --wait --timeout 600 make-report "$company" "$month" "$report"

if ! copy=$(gx arc "$report" --dir %Archive --timeout 300 --status-file "$status"); then
    # shellcheck source=/dev/null
    . "$status"
    if [ "$GX_COND" = 17 ]; then
        echo "The operator cancelled, so the report is only in $(gx path "$report")"
        exit 0
    elif [ "$GX_CODE" = 23906 ] || [ "$GX_CRES" = 1460 ]; then
        echo 'No operator answered, so the report goes to its usual place.'
        copy=$(gx arc "$report" --to %Archive --overwrite)
    else
        exit $((GX_CODE % 256))
    fi
fi
echo "Archived the report of $company as $copy"
