#!/usr/bin/env bats
# Today's gx beside that of 0.2.0. After scripts/release, as root: bats tests

load releases

setup_file() {
    build_release c19d1df second-release
}

setup() {
    enter_scratch_home
}

teardown() {
    stop_what_was_started
}

# install_with BIN [SSH_COMMAND]
install_with() {
    run "$1/gx" agent install --listen 0 --connect server --name desk --allow all --ssh "${2:-$SSH}" </dev/null 3>&-
}

upgrade_the_pc() {
    "$OLD/gx" agent stop
    "$NEW/gx" agent start 3>&-
}

large_copies_cross_whole() {
    head -c 9000000 /dev/urandom >large
    on_server --agent desk arc --send large --to sent
    on_server --agent desk fetch sent --to fetched
    cmp large fetched
}

@test "they are two releases" {
    [ "$("$OLD/gx" --version)" = "gx 0.2.0" ]
    [ "$("$NEW/gx" --version)" != "gx 0.2.0" ]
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

@test "its agent refuses each new way of asking, and shows nothing" {
    for flags in --secret '--choice a' '--input --value a' '--buttons 7'; do
        # shellcheck disable=SC2086
        run "$OLD/gx" agent run --ui terminal -- "$NEW/gx" ask $flags Password </dev/null
        [[ $output == *"STOP 14201"*"upgrade gx on the PC"* && $output != *Password* ]]
    done
    for call in 'fetch --title June' 'msg --icon stop Failed'; do
        # shellcheck disable=SC2086
        run "$OLD/gx" agent run --ui terminal -- "$NEW/gx" $call </dev/null
        [[ $output == *"upgrade gx on the PC"* ]]
    done
    echo yes >answers
    "$OLD/gx" agent run --answers answers -- "$NEW/gx" ask --default 0 Now?
}

@test "gx connect works through ssh, either way round" {
    start_server "$NEW"
    connect_works "$OLD" "$NEW"
    connect_works "$NEW" "$OLD"
}

@test "a ticket is delivered, either way round" {
    start_server "$NEW"
    "$NEW/gx" agent install --listen 0 3>&-
    "$OLD/gx" agent pair first --deliver server --name desk --ssh "$SSH" </dev/null
    is_reached
    on_server pcs remove desk
    install_on_server "$OLD"
    "$NEW/gx" agent pair second --deliver server --name desk --ssh "$SSH" </dev/null
    is_reached
}

@test "its PC works with today's server, which marks it and finds it by its address" {
    start_server "$NEW"
    install_with "$OLD"
    [ "$status" -eq 0 ]
    large_copies_cross_whole
    [[ $(on_server pcs) == desk*"gx 0.2.0"*"not confined" ]]
    [ "$($SSH server gx pcs --here)" = desk ]
    [[ $(on_server pcs remove desk 2>&1) == *"its login still works"* ]]
    is_reached
}

@test "its PC cannot take the name of a PC that is enrolled and off" {
    start_server "$NEW"
    on_server pcs add desk --key "$(<host-key.pub)"
    install_with "$OLD"
    [ "$status" -eq 1 ]
    [[ $output == *"gx pcs remove desk"* ]]
    run on_server --agent desk gis pc owner
    [[ $output == *"desk is off"* ]]
}

@test "today's PC works with its server, and is confined once that is upgraded" {
    start_server "$OLD"
    install_with "$NEW"
    [ "$status" -eq 0 ]
    [[ $output == *"is not confined"*"upgrade gx on the server"* ]]
    large_copies_cross_whole

    install_on_server "$NEW"
    is_reached
    "$NEW/gx" agent install 3>&-
    is_reached
    [[ $(on_server pcs --json) == *'"confined":true'* ]]
}

@test "a PC that is upgraded keeps its link and its grants, and one install confines it" {
    start_server "$NEW"
    install_with "$OLD"
    upgrade_the_pc
    is_reached
    [[ $("$NEW/gx" agent status) == *"is not confined"*"gx agent install"* ]]
    [ ! -e server/.ssh/authorized_keys ]

    "$NEW/gx" agent install 3>&-
    [[ $(on_server pcs --json) == *'"confined":true'* ]]
    large_copies_cross_whole
}

@test "a PC that logs in by sshpass keeps its link when it is upgraded, and then the server" {
    start_server "$OLD"
    : >own-key.pub
    install_with "$OLD" "sshpass -e $SSH -oBatchMode=no -oNumberOfPasswordPrompts=1"
    [ "$status" -eq 0 ]
    upgrade_the_pc
    is_reached
    install_on_server "$NEW"
    "$NEW/gx" agent stop
    "$NEW/gx" agent start 3>&-
    is_reached
}
