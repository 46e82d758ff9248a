# Print an optspec for argparse to handle cmd's options that are independent of any subcommand.
function __fish_gx_global_optspecs
    string join \n home= ini= ui= json status-file= dry-run h/help V/version
end

function __fish_gx_needs_command
    # Figure out if the current invocation already has a command.
    set -l cmd (commandline -opc)
    set -e cmd[1]
    argparse -s (__fish_gx_global_optspecs) -- $cmd 2>/dev/null
    or return
    if set -q argv[1]
        # Also print the command, so this can be used to figure out what it is.
        echo $argv[1]
        return 1
    end
    return 0
end

function __fish_gx_using_subcommand
    set -l cmd (__fish_gx_needs_command)
    test -z "$cmd"
    and return 1
    contains -- $cmd[1] $argv
end

complete -c gx -n "__fish_gx_needs_command" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_needs_command" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_needs_command" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_needs_command" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_needs_command" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_needs_command" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_needs_command" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_needs_command" -s V -l version -d 'Print version'
complete -c gx -n "__fish_gx_needs_command" -f -a "gis" -d 'Read a GX.INI setting (GXGIS$)'
complete -c gx -n "__fish_gx_needs_command" -f -a "cmd" -d 'Run a program on the PC (GXCMD$)'
complete -c gx -n "__fish_gx_needs_command" -f -a "arc" -d 'Archive a file to where the operator says (GXARC$)'
complete -c gx -n "__fish_gx_needs_command" -f -a "msg" -d 'Show, replace or remove a message box (GXMSG$)'
complete -c gx -n "__fish_gx_needs_command" -f -a "path" -d 'Print what a file name means on the PC'
complete -c gx -n "__fish_gx_needs_command" -f -a "completions" -d 'Print a shell\'s completion script'
complete -c gx -n "__fish_gx_needs_command" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c gx -n "__fish_gx_using_subcommand gis" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand gis" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand gis" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand gis" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand gis" -l default -d 'Print TEXT if the setting is missing' -r
complete -c gx -n "__fish_gx_using_subcommand gis" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand gis" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand gis" -l padded -d 'Print the routine\'s own result: 256 bytes, filled with spaces, and no newline'
complete -c gx -n "__fish_gx_using_subcommand gis" -l list -d 'List the sections, or the settings of SECTION'
complete -c gx -n "__fish_gx_using_subcommand gis" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand cmd" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand cmd" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand cmd" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand cmd" -l show -d 'How a Windows program\'s window opens, as a word or 0 to 3' -r -f -a "normal\t''
maximised\t''
minimised\t''
background\t''"
complete -c gx -n "__fish_gx_using_subcommand cmd" -l timeout -d 'End the program and its children after SECS' -r
complete -c gx -n "__fish_gx_using_subcommand cmd" -l dir -d 'The working directory on the PC [default: the GX folder]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand cmd" -l block-version -d 'CMVERS; any other than 1 is a STOP' -r
complete -c gx -n "__fish_gx_using_subcommand cmd" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l wait -d 'Wait for the program, pass its output on, and exit with its status'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l ignore-status -d 'Exit 0 whatever the program\'s status'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l stdin -d 'Give the program this job\'s standard input, rather than none'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l literal -d 'Leave arguments that start with %NAME as they are'
complete -c gx -n "__fish_gx_using_subcommand cmd" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand arc" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand arc" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand arc" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand arc" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand arc" -l dir -d 'Where the dialog opens, and what a relative DEST is under [default: the GX folder]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand arc" -l to -d 'Answer the dialog: a file, an existing folder, or a folder to create that ends in / or \\' -r -F
complete -c gx -n "__fish_gx_using_subcommand arc" -l timeout -d 'Wait at most SECS for the operator' -r
complete -c gx -n "__fish_gx_using_subcommand arc" -l block-version -d 'ARVERS; any other than 1 is a STOP' -r
complete -c gx -n "__fish_gx_using_subcommand arc" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand arc" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand arc" -l overwrite -d 'Replace an existing file'
complete -c gx -n "__fish_gx_using_subcommand arc" -l send -d 'Take FILE from the job\'s machine, and stream it to the PC'
complete -c gx -n "__fish_gx_using_subcommand arc" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand msg" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand msg" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand msg" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand msg" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand msg" -l title -d 'The box\'s title' -r
complete -c gx -n "__fish_gx_using_subcommand msg" -l pos -d 'Where the box stands, as a word or 0 to 4 [default: centre]' -r -f -a "centre\t''
top-left\t''
top-right\t''
bottom-left\t''
bottom-right\t''"
complete -c gx -n "__fish_gx_using_subcommand msg" -l font -d '0 for the label font, or 1 to 8 for a font under [fonts] in GX.INI' -r
complete -c gx -n "__fish_gx_using_subcommand msg" -l timeout -d 'Remove the box after SECS' -r
complete -c gx -n "__fish_gx_using_subcommand msg" -l partition -d 'Whose box this is; a partition has one [default: 1] [env: GX_PARTITION]' -r
complete -c gx -n "__fish_gx_using_subcommand msg" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand msg" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand msg" -l flash -d 'Flash the box'
complete -c gx -n "__fish_gx_using_subcommand msg" -l clear -d 'Remove the box, if there is one'
complete -c gx -n "__fish_gx_using_subcommand msg" -l status -d 'Print the box that is showing, if any'
complete -c gx -n "__fish_gx_using_subcommand msg" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand path" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand path" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand path" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand path" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand path" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand path" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand path" -l native -d 'Print the path that the PC opens, after [drives] on Unix'
complete -c gx -n "__fish_gx_using_subcommand path" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand completions" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand completions" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand completions" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand completions" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand completions" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand completions" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand completions" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg path completions help" -f -a "gis" -d 'Read a GX.INI setting (GXGIS$)'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg path completions help" -f -a "cmd" -d 'Run a program on the PC (GXCMD$)'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg path completions help" -f -a "arc" -d 'Archive a file to where the operator says (GXARC$)'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg path completions help" -f -a "msg" -d 'Show, replace or remove a message box (GXMSG$)'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg path completions help" -f -a "path" -d 'Print what a file name means on the PC'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg path completions help" -f -a "completions" -d 'Print a shell\'s completion script'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg path completions help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
