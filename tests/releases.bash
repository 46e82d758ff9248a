# What the tests of earlier releases share.
# shellcheck shell=bash

# build_release COMMIT FOLDER
# Sets OLD and NEW to the folders of that release's gx and of the one that scripts/release has made.
build_release() {
    local tree=$PWD/target/$2
    mkdir -p "$tree"
    git archive "$1" | tar -x -C "$tree"
    cargo build --locked --quiet --manifest-path "$tree/Cargo.toml" --target-dir target/others
    install -D target/others/debug/gx "$tree/bin/gx"
    tar -xf target/dist/*.tar.gz -C "$BATS_FILE_TMPDIR" --strip-components=1
    export OLD=$tree/bin OLD_EXAMPLES=$tree/examples
    export NEW=$BATS_FILE_TMPDIR/bin NEW_EXAMPLES=$BATS_FILE_TMPDIR/share/doc/gx/examples
}

enter_scratch_home() {
    export HOME=$BATS_TEST_TMPDIR TMPDIR=$BATS_TEST_TMPDIR GX_UI=terminal
    unset XDG_CONFIG_HOME
    cd "$HOME" || return
}

# month_end AGENTS_BIN JOBS_BIN EXAMPLES
month_end() {
    cp -R "$3/gx-folder" pc
    "$1/gx" agent run --home pc -- env PATH="$2:$PATH" "$3/month-end.sh" 1999-06
    grep 'Profit *6656.35' pc/archive/month-end-1999-06.txt
}

# eventually COMMAND...
eventually() {
    local deadline=$((SECONDS + 60))
    until "$@"; do
        ((SECONDS < deadline)) || return
        sleep 0.1
    done
}

# start_server BIN
# Starts an sshd on loopback whose account has the home folder ./server, the gx in BIN, and the
# password in SSHPASS. Sets SSH to the command that logs in there as `server`, with a key.
start_server() {
    mkdir -p server/bin
    install_on_server "$1"
    ssh-keygen -q -t ed25519 -N '' -f host-key
    ssh-keygen -q -t ed25519 -N '' -f own-key
    local port=$((20000 + RANDOM % 10000))
    printf '%s\n' "ListenAddress 127.0.0.1:$port" "HostKey $PWD/host-key" "PidFile $PWD/sshd.pid" \
        "AuthorizedKeysFile $PWD/own-key.pub $PWD/server/.ssh/authorized_keys" "StrictModes no" \
        "UsePAM yes" "PermitRootLogin yes" "SetEnv HOME=$PWD/server PATH=$PWD/server/bin:/usr/bin:/bin" >sshd_config
    printf '%s\n' "HostName 127.0.0.1" "Port $port" "HostKeyAlias server" "IdentityFile $PWD/own-key" \
        "IdentityAgent none" "UserKnownHostsFile $PWD/known_hosts" >ssh_config
    echo "server $(<host-key.pub)" >known_hosts
    export SSH="ssh -F $PWD/ssh_config" SSHPASS='open sesame'

    # Only this sshd sees the changed /etc/shadow.
    echo "root:$(openssl passwd -6 "$SSHPASS"):19000:0:::::" >shadow
    # shellcheck disable=SC2016
    unshare --mount sh -c 'mount --bind shadow /etc/shadow && exec /usr/sbin/sshd -f "$PWD/sshd_config"' 3>&-
    eventually test -s sshd.pid
    printf '[pc]\nowner=Ann\n' >GX.INI
}

# install_on_server BIN
install_on_server() {
    ln -sf "$1/gx" server/bin/gx
}

# on_server ARGS...
# Runs the server's gx as one of its jobs would.
on_server() {
    HOME=$PWD/server server/bin/gx "$@"
}

is_reached() {
    [ "$(on_server --agent desk --wait-for 59 gis pc owner)" = Ann ]
}

# connect_works PCS_BIN SERVERS_BIN
connect_works() {
    install_on_server "$2"
    [ "$("$1/gx" connect --ssh "$SSH" --name desk server -- gx gis pc owner </dev/null)" = Ann ]
    eventually test ! -e server/.config/gx/agents/desk
}

stop_what_was_started() {
    [[ ! -e agent.pid ]] || kill "$(<agent.pid)"
    if [[ -e sshd.pid ]]; then
        "$NEW/gx" agent stop || true
        kill "$(<sshd.pid)"
    fi
}
