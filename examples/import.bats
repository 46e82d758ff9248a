#!/usr/bin/env bats
# Tests the import job with an operator who is played from a file. With gx on PATH: bats examples

# Each argument answers one question.
import() {
    printf '%s\n' "$@" >"$BATS_TEST_TMPDIR/answers"
    GX_STATE_DIR=$BATS_TEST_TMPDIR run gx agent run --home "$BATS_TEST_DIRNAME/gx-folder" --ui terminal \
        --isolate --allow open --answers "$BATS_TEST_TMPDIR/answers" -- "$BATS_TEST_DIRNAME/import.sh"
}

@test "on yes, it imports the file that was picked and opens its report" {
    import yes 'Savings account' ledger.csv
    [ "$status" -eq 0 ]
    [[ $output == *"(100%)"*"gx open: "*"import.txt"*"Savings account: "*"balance 6656.35" ]]
}

@test "on no, it asks nothing more" {
    import no
    [ "$status" -eq 0 ]
    [ "$output" = "Nothing was imported: no." ]
}

@test "when no account is chosen, it asks for no file" {
    import yes :cancel
    [ "$status" -eq 0 ]
    [ "$output" = "Nothing was imported: cancel." ]
}

@test "when the picker is cancelled, it imports nothing" {
    import yes '' cancel
    [ "$status" -eq 0 ]
    [[ $output == *"no file was picked." ]]
}

@test "when the operator is away, it imports nothing" {
    import :timeout
    [ "$status" -eq 0 ]
    [ "$output" = "Nothing was imported: timeout." ]
}
