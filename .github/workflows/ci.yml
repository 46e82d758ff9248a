name: CI

on:
  push:
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  dependencies:
    # Holds the crates that gx depends on against the rules in deny.toml.
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v5
      - uses: EmbarkStudios/cargo-deny-action@v2
        with:
          rust-version: "1.95.0"
          arguments: --workspace --locked
          command: check licenses bans sources

  linux:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    container:
      # .ci/run needs Debian 12 and root. Its tests mount disks and make namespaces, and leave
      # orphans that an init process has to reap.
      image: rust:1.95-bookworm
      options: --privileged --init
    steps:
      - uses: actions/checkout@v5
        with:
          # The earlier releases are built from their commits.
          fetch-depth: 0
      - run: git config --system --add safe.directory '*'
      - run: rustup component add clippy rustfmt
      - run: .ci/run
      - name: Make a package to upgrade to
        if: ${{ !cancelled() }}
        run: |
          mkdir target/msi
          cp target/dist/*.msi target/msi/first.msi
          scripts/later-msi target/msi/first.msi target/msi/later.msi
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: msi
          path: target/msi

  windows:
    # The MSI is made on Debian. The other steps are worth running even if that job has failed.
    needs: linux
    if: ${{ !cancelled() }}
    runs-on: windows-latest
    timeout-minutes: 60
    defaults:
      run:
        shell: cmd
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install 1.95 --profile minimal --component clippy && rustup default 1.95
      - run: cargo clippy --locked --all-targets -- -D warnings
      - run: cargo test --locked --no-fail-fast
        if: ${{ !cancelled() }}
      - name: Run the tests that Wine cannot
        if: ${{ !cancelled() }}
        run: "cargo test --locked --test cli -- --ignored windows::"
      - name: Run the example job, with an operator who accepts the archive's name
        if: ${{ !cancelled() }}
        run: |
          echo.>"%RUNNER_TEMP%\answers.txt"
          cargo run --locked -- agent run --home examples\gx-folder --answers "%RUNNER_TEMP%\answers.txt" -- examples\month-end.cmd 2026-06 || exit /b 1
          findstr /c:"month end 2026-06" examples\gx-folder\archive\month-end-2026-06.txt
      - name: Make a key with the real ssh-keygen.exe, and have ssh.exe dial a closed port
        if: ${{ !cancelled() }}
        run: |
          set "PATH=%SystemRoot%\System32\OpenSSH;%PATH%"
          set "GX_CONFIG_DIR=%RUNNER_TEMP%\gx-config"
          set "GX_STATE_DIR=%RUNNER_TEMP%\gx-state"
          target\debug\gx.exe agent install --home "%RUNNER_TEMP%" --connect 127.0.0.1 --ssh "ssh -F NUL -p 9" >"%RUNNER_TEMP%\install.txt" 2>&1
          target\debug\gx.exe agent uninstall
          type "%RUNNER_TEMP%\install.txt"
          if not exist "%GX_STATE_DIR%\key\id_ed25519" exit /b 1
          findstr /c:"Connection refused" "%RUNNER_TEMP%\install.txt"
      - uses: actions/download-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: msi
          path: msi
      - name: Install, upgrade and remove the MSI, with the agent stopped for the upgrade
        if: ${{ !cancelled() }}
        run: call tests\upgrade-msi.cmd msi\first.msi msi\later.msi stopped
      - name: Install, upgrade and remove the MSI, with the agent running
        if: ${{ !cancelled() }}
        run: call tests\upgrade-msi.cmd msi\first.msi msi\later.msi running
