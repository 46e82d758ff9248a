#!/usr/bin/env bats
# Today's gx beside the first release's. After scripts/release, as root: bats tests

load releases

setup_file() {
    build_release d2307e6 first-release
}

setup() {
    enter_scratch_home
}

teardown() {
    stop_what_was_started
}

@test "they are two releases" {
    [ "$("$OLD/gx" --version)" = "gx 0.1.0" ]
    [ "$("$NEW/gx" --version)" != "gx 0.1.0" ]
}

@test "its job runs against today's agent" {
    month_end "$NEW" "$OLD" "$OLD_EXAMPLES"
}

@test "its script runs with today's gx on both sides" {
    month_end "$NEW" "$NEW" "$OLD_EXAMPLES"
}

@test "today's job runs against its agent" {
    month_end "$OLD" "$NEW" "$NEW_EXAMPLES"
}

@test "a large file and a program's input cross whole, either way round" {
    head -c 9000000 /dev/urandom >large
    for pair in "$OLD:$NEW" "$NEW:$OLD"; do
        "${pair%:*}/gx" agent run -- "${pair#*:}/gx" arc --send large --to copy
        "${pair%:*}/gx" agent run -- "${pair#*:}/gx" cmd --wait --stdin cat <large >echoed
        cmp large copy
        cmp large echoed
        rm copy echoed
    done
}

@test "its agent answers each new request with the STOP and the remedy" {
    touch a.txt
    for call in '14201 ask Now?' '23909 fetch a.txt --to b' '23901 open --send a.txt' '14208 msg --follow'; do
        # shellcheck disable=SC2086
        run "$OLD/gx" agent run -- "$NEW/gx" ${call#* } </dev/null
        [[ $output == *"STOP ${call%% *}"*"upgrade gx on the PC"* ]]
    done
}

@test "today's agent serves its identity, pairings and tickets" {
    mkdir out
    echo sent >report
    "$OLD/gx" agent pair accounts --allow write=out >kept
    "$OLD/gx" agent pair former >lost
    "$OLD/gx" agent revoke former
    mkfifo ready
    "$NEW/gx" agent serve --listen 0 >ready 3>&- &
    echo $! >agent.pid
    read -r _ _ address <ready
    sed -i "s/@.*/@$address/" kept lost

    for bin in "$OLD" "$NEW"; do
        "$bin/gx" --agent kept arc --send report --to out --overwrite
        run "$bin/gx" --agent lost path a
        [[ $output == *"has revoked this ticket"* ]]
    done
    cmp report out/report
}

@test "today's gx reads on in its unload, and shows its image" {
    printf 'A IS STRING LEN 2\nB IS PACKED LEN 2\n' >layout
    printf '\301\302\022\074\303\304\105\155' >data
    request=$("$OLD/gx" fun load --recfm f --lrecl 4 --encoding cp037 --file data)
    "$OLD/gx" fun img "$request" A --layout layout --image image
    [ "$("$NEW/gx" fun show --layout layout --image image --encoding cp037)" = '{"A":"AB","B":123}' ]
    [ "$("$NEW/gx" fun dump "$request" --layout layout)" = '{"A":"CD","B":-456}' ]
}

@test "gx connect works through ssh, either way round" {
    start_server "$NEW"
    connect_works "$OLD" "$NEW"
    connect_works "$NEW" "$OLD"
}
