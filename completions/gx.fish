# Print an optspec for argparse to handle cmd's options that are independent of any subcommand.
function __fish_gx_global_optspecs
    string join \n agent= local remote wait-for= home= ini= ui= json status-file= dry-run h/help V/version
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

complete -c gx -n "__fish_gx_needs_command" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_needs_command" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_needs_command" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_needs_command" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_needs_command" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_needs_command" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_needs_command" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_needs_command" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_needs_command" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_needs_command" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_needs_command" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_needs_command" -s V -l version -d 'Print version'
complete -c gx -n "__fish_gx_needs_command" -f -a "gis" -d 'Read a GX.INI setting (GXGIS$)'
complete -c gx -n "__fish_gx_needs_command" -f -a "cmd" -d 'Run a program on the PC (GXCMD$)'
complete -c gx -n "__fish_gx_needs_command" -f -a "arc" -d 'Archive a file to where the operator says (GXARC$)'
complete -c gx -n "__fish_gx_needs_command" -f -a "msg" -d 'Show, replace or remove a message box (GXMSG$)'
complete -c gx -n "__fish_gx_needs_command" -f -a "ask" -d 'Ask the operator, and print the reply (MBOX$)'
complete -c gx -n "__fish_gx_needs_command" -f -a "fetch" -d 'Copy a file from the PC, which the operator may pick'
complete -c gx -n "__fish_gx_needs_command" -f -a "open" -d 'Show a document, a folder or an address in the operator\'s usual program'
complete -c gx -n "__fish_gx_needs_command" -f -a "path" -d 'Print what a file name means on the PC'
complete -c gx -n "__fish_gx_needs_command" -f -a "agent" -d 'Let jobs on other machines reach this PC'
complete -c gx -n "__fish_gx_needs_command" -f -a "connect" -d 'Log in to a server with ssh, and let its jobs reach this PC'
complete -c gx -n "__fish_gx_needs_command" -f -a "pcs" -d 'Try every PC that this machine knows, or add or remove one'
complete -c gx -n "__fish_gx_needs_command" -f -a "doctor" -d 'Find what is wrong with the PC, its GX.INI or the link to it'
complete -c gx -n "__fish_gx_needs_command" -f -a "explain" -d 'Say what a code or an exit status means, and what to do'
complete -c gx -n "__fish_gx_needs_command" -f -a "fun" -d 'Read an unload\'s records into an image, by the rules of Model 204\'s $FunImg'
complete -c gx -n "__fish_gx_needs_command" -f -a "completions" -d 'Print a shell\'s completion script'
complete -c gx -n "__fish_gx_needs_command" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c gx -n "__fish_gx_using_subcommand gis" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand gis" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand gis" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand gis" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand gis" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand gis" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand gis" -l default -d 'Print TEXT if the setting is missing' -r
complete -c gx -n "__fish_gx_using_subcommand gis" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand gis" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand gis" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand gis" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand gis" -l padded -d 'Print the routine\'s own result: 256 bytes, filled with spaces, and no newline'
complete -c gx -n "__fish_gx_using_subcommand gis" -l list -d 'List the sections, or the settings of SECTION'
complete -c gx -n "__fish_gx_using_subcommand gis" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand cmd" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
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
complete -c gx -n "__fish_gx_using_subcommand cmd" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l wait -d 'Wait for the program, pass its output on, and exit with its status'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l ignore-status -d 'Exit 0 whatever the program\'s status'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l stdin -d 'Give the program this job\'s standard input, rather than none'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l text -d 'Turn the program\'s output into UTF-8, with this machine\'s line ends'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l literal -d 'Leave arguments that start with %NAME as they are'
complete -c gx -n "__fish_gx_using_subcommand cmd" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand arc" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand arc" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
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
complete -c gx -n "__fish_gx_using_subcommand arc" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand arc" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand arc" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand arc" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand arc" -l overwrite -d 'Replace an existing file'
complete -c gx -n "__fish_gx_using_subcommand arc" -l send -d 'Take FILE from the job\'s machine, and stream it to the PC. - is standard input'
complete -c gx -n "__fish_gx_using_subcommand arc" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand msg" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand msg" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand msg" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand msg" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand msg" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand msg" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand msg" -l title -d 'The box\'s title' -r
complete -c gx -n "__fish_gx_using_subcommand msg" -l icon -d 'Add an icon, as a word or 1 to 4' -r -f -a "exclamation\t''
information\t''
question\t''
stop\t''"
complete -c gx -n "__fish_gx_using_subcommand msg" -l pos -d 'Where the box stands, as a word or 0 to 4; plus 64 where a font applies [default: centre]' -r -f -a "centre\t''
top-left\t''
top-right\t''
bottom-left\t''
bottom-right\t''
64\t''
65\t''
66\t''
67\t''
68\t''"
complete -c gx -n "__fish_gx_using_subcommand msg" -l font -d '0 for the label font, or 1 to 8 for a font under [fonts] in GX.INI' -r
complete -c gx -n "__fish_gx_using_subcommand msg" -l timeout -d 'Remove the box after SECS' -r
complete -c gx -n "__fish_gx_using_subcommand msg" -l progress -d 'Add a bar that is so full' -r
complete -c gx -n "__fish_gx_using_subcommand msg" -l partition -d 'Whose box this is; a partition has one [default: 1] [env: GX_PARTITION]' -r
complete -c gx -n "__fish_gx_using_subcommand msg" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand msg" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand msg" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand msg" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand msg" -l flash -d 'Flash the box'
complete -c gx -n "__fish_gx_using_subcommand msg" -l follow -d 'Keep the box in step with standard input, and remove it at the end. A line such as 40, 40% or 33,3 sets the bar, an empty line changes nothing, and any other replaces the text'
complete -c gx -n "__fish_gx_using_subcommand msg" -l need-window -d 'Fail if the PC can show no window, rather than use its terminal'
complete -c gx -n "__fish_gx_using_subcommand msg" -l clear -d 'Remove the box, if there is one'
complete -c gx -n "__fish_gx_using_subcommand msg" -l status -d 'Print the box that is showing, if any'
complete -c gx -n "__fish_gx_using_subcommand msg" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand ask" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand ask" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand ask" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand ask" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand ask" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand ask" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand ask" -l title -d 'Its title' -r
complete -c gx -n "__fish_gx_using_subcommand ask" -l buttons -d 'The buttons, as a word or 1 to 7. ok-timeout closes itself, after 10 s unless --timeout is given [default: yes-no]' -r -f -a "abort-retry-ignore\t''
ok\t''
ok-cancel\t''
retry-cancel\t''
yes-no\t''
yes-no-cancel\t''
ok-timeout\t''"
complete -c gx -n "__fish_gx_using_subcommand ask" -l icon -d 'The icon, as a word or 1 to 4 [default: question]' -r -f -a "exclamation\t''
information\t''
question\t''
stop\t''"
complete -c gx -n "__fish_gx_using_subcommand ask" -l default -d 'What Enter presses, and the reply at the timeout, as a word or its place from 1 to 3. 0 is none' -r -f -a "ok\t''
yes\t''
no\t''
cancel\t''
abort\t''
retry\t''
ignore\t''"
complete -c gx -n "__fish_gx_using_subcommand ask" -l timeout -d 'Wait at most SECS. With no default, print timeout then and exit 1' -r
complete -c gx -n "__fish_gx_using_subcommand ask" -l choice -d 'Offer TEXT in a list, and print the text that is picked. Repeat it for each choice' -r
complete -c gx -n "__fish_gx_using_subcommand ask" -l choices -d 'As --choice for each line of FILE, which is the job\'s. - is standard input' -r -F
complete -c gx -n "__fish_gx_using_subcommand ask" -l value -d 'The text or the choice that is proposed' -r
complete -c gx -n "__fish_gx_using_subcommand ask" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand ask" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand ask" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand ask" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand ask" -l input -d 'Ask for a line of text, and print it in place of the reply'
complete -c gx -n "__fish_gx_using_subcommand ask" -l secret -d 'As --input, but mask what is typed'
complete -c gx -n "__fish_gx_using_subcommand ask" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand fetch" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fetch" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand fetch" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand fetch" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fetch" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand fetch" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fetch" -l dir -d 'Where the picker opens, and what a relative FILE is under [default: the GX folder]' -r
complete -c gx -n "__fish_gx_using_subcommand fetch" -l filter -d 'Have the picker offer such names, as in \'*.csv\'' -r
complete -c gx -n "__fish_gx_using_subcommand fetch" -l title -d 'Tell the operator which file is wanted' -r
complete -c gx -n "__fish_gx_using_subcommand fetch" -l to -d 'A file or a folder of the job\'s, or - for standard output [default: the current directory]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fetch" -l timeout -d 'Wait at most SECS for the operator' -r
complete -c gx -n "__fish_gx_using_subcommand fetch" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand fetch" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand fetch" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand fetch" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand fetch" -l overwrite -d 'Replace an existing file'
complete -c gx -n "__fish_gx_using_subcommand fetch" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand open" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand open" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand open" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand open" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand open" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand open" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand open" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand open" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand open" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand open" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand open" -l send -d 'Take the document from the job\'s machine'
complete -c gx -n "__fish_gx_using_subcommand open" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand path" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand path" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand path" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand path" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand path" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand path" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand path" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand path" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand path" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand path" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand path" -l native -d 'Print the path that the PC opens, after [drives] on Unix'
complete -c gx -n "__fish_gx_using_subcommand path" -l explain -d 'Also print each rule, GX.INI line and variable that gave the result'
complete -c gx -n "__fish_gx_using_subcommand path" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "install" -d 'Set this PC up: start the agent now, and at each login'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "status" -d 'Say whether the agent runs, and what it is doing'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "log" -d 'Print the latest requests'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "pause" -d 'Let jobs only read settings, until resume'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "resume" -d 'End a pause'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "start" -d 'Start the installed agent, or its watcher if that has ended'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "stop" -d 'Stop the agent, until start or the next login'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "uninstall" -d 'Stop the agent for good, and keep its pairings'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "list" -d 'List the pairings and their grants'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "allow" -d 'Give a pairing grants'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "disallow" -d 'Take grants from a pairing'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "pair" -d 'Admit a machine that calls this PC, and make its ticket'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "revoke" -d 'End a pairing'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "serve" -d 'Run the agent in this terminal, without installing it'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "run" -d 'Run one job against a throwaway agent, as a test would'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l connect -d 'Enrol this PC at this server, as ssh takes it, and keep a link to it' -r -f -a "(__fish_print_hostnames)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l ssh -d 'The ssh command, with any options of its own [default: ssh]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l allow -d 'Allow this without asking the operator: cmd=PROGRAM, read=FOLDER, write=FOLDER or open. cmd, read, write and all give away this user\'s account' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l listen -d 'Where to listen for machines that are paired, as in 0.0.0.0:23900 [default: on loopback]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l name -d 'What the server\'s jobs give to --agent [default: this PC\'s host name, or on a Remote Desktop host, HOST-USER]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l lines -d 'Start so many requests back' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l follow -d 'Go on to print each new request'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l login -d 'Replace an agent that outlived the last session, and keep trying if it cannot start yet'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l names -d 'Print only the names'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l address -d 'Where jobs reach this PC [default: the address of the agent that was started last]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l allow -d 'Allow this without asking the operator: cmd=PROGRAM, read=FOLDER, write=FOLDER or open. cmd, read, write and all give away this user\'s account' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l out -d 'Write the ticket to a private file, rather than print it' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l deliver -d 'Put the ticket on this server through ssh, and try it from there' -r -f -a "(__fish_print_hostnames)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l name -d 'What the server\'s jobs give to --agent [default: this PC\'s host name, or on a Remote Desktop host, HOST-USER]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l ssh -d 'The ssh command, with any options of its own [default: ssh]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l listen -d 'Where to listen. 0.0.0.0:23900 lets other machines call, and port 0 picks a free one' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l log -d 'Append a JSON line for each request to FILE [default: agent.log in the state folder]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l max-requests -d 'Serve at most N requests at once; one more gets its routine\'s EXIT' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l gx-version -d 'Act as this version of GX' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l allow -d 'Allow only this: cmd=PROGRAM, read=FOLDER, write=FOLDER, open, cmd, read or write' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l log -d 'Append a JSON line for each request to FILE' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l max-requests -d 'Serve at most N requests at once; one more gets its routine\'s EXIT' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l gx-version -d 'Act as this version of GX' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l fail -d 'Make a routine fail so, as in arc=23915,cres=112,call=2 for its second call only. Where a number repeats, write cmd=STOP:23901' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l answers -d 'Play the operator: each question takes the next line of FILE, which may be :cancel or :timeout' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l isolate -d 'Take every call of the job and of the programs that it starts, whatever --agent or --local says'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "install" -d 'Set this PC up: start the agent now, and at each login'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "status" -d 'Say whether the agent runs, and what it is doing'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "log" -d 'Print the latest requests'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "pause" -d 'Let jobs only read settings, until resume'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "resume" -d 'End a pause'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "start" -d 'Start the installed agent, or its watcher if that has ended'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "stop" -d 'Stop the agent, until start or the next login'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "uninstall" -d 'Stop the agent for good, and keep its pairings'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "list" -d 'List the pairings and their grants'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "allow" -d 'Give a pairing grants'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "disallow" -d 'Take grants from a pairing'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "pair" -d 'Admit a machine that calls this PC, and make its ticket'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "revoke" -d 'End a pairing'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "serve" -d 'Run the agent in this terminal, without installing it'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "run" -d 'Run one job against a throwaway agent, as a test would'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c gx -n "__fish_gx_using_subcommand connect" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand connect" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand connect" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand connect" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand connect" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand connect" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand connect" -l name -d 'What the server\'s jobs give to --agent [default: this PC\'s host name, or on a Remote Desktop host, HOST-USER]' -r
complete -c gx -n "__fish_gx_using_subcommand connect" -l ssh -d 'The ssh command, with any options of its own [default: ssh]' -r
complete -c gx -n "__fish_gx_using_subcommand connect" -l allow -d 'Allow this without asking the operator: cmd=PROGRAM, read=FOLDER, write=FOLDER or open. cmd, read, write and all give away this user\'s account' -r
complete -c gx -n "__fish_gx_using_subcommand connect" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand connect" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand connect" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand connect" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand connect" -l stay -d 'Run no job, need no terminal, and dial again whenever the link is lost'
complete -c gx -n "__fish_gx_using_subcommand connect" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l names -d 'Print only the names, and call nobody'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l up -d 'With --names, call every PC, and print only those that answer'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l here -d 'Print the name of the PC that this ssh login comes from'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -f -a "add" -d 'Enrol a PC by its key, or keep a PC\'s ticket, under a name'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -f -a "remove" -d 'Forget a PC: delete its key\'s line and end its link, or delete its ticket'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l key -d 'The PC\'s public key, as gx agent install prints it' -r
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l rename -d 'If that key is enrolled under another name, give its PC this one'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from help" -f -a "add" -d 'Enrol a PC by its key, or keep a PC\'s ticket, under a name'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from help" -f -a "remove" -d 'Forget a PC: delete its key\'s line and end its link, or delete its ticket'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c gx -n "__fish_gx_using_subcommand doctor" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand doctor" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand doctor" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand doctor" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand doctor" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand doctor" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand doctor" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand doctor" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand doctor" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand doctor" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand doctor" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand explain" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand explain" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand explain" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand explain" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand explain" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand explain" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand explain" -l cres -d 'Put a Windows error number into words' -r
complete -c gx -n "__fish_gx_using_subcommand explain" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand explain" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand explain" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand explain" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand explain" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l encoding -d 'The encoding of the data\'s text [default: the one that load was given, else utf-8]' -r -f -a "utf-8\t''
windows-1252\t''
cp037\t''
cp273\t''
cp277\t''
cp278\t''
cp280\t''
cp284\t''
cp285\t''
cp297\t''
cp500\t''
cp871\t''
cp1047\t''
cp1140\t''
cp1141\t''
cp1142\t''
cp1143\t''
cp1144\t''
cp1145\t''
cp1146\t''
cp1147\t''
cp1148\t''
cp1149\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -f -a "load" -d 'Start an unload in the background, and print its request number'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -f -a "img" -d 'Lay the next record over an image, and print its length'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -f -a "skip" -d 'Pass over the next record, and print its length'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -f -a "str" -d 'Print columns of the next record, and stay before it'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -f -a "show" -d 'Print one item of an image, or all as JSON'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -f -a "dump" -d 'Print every remaining record as a line of JSON or CSV'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -f -a "list" -d 'List the requests that have not given their final result'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -f -a "purge" -d 'End a request\'s unload, and remove its records'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l recfm -d 'Lines, fixed-length records, or records with IBM record (v) or also block (vb) descriptors' -r -f -a "text\t''
f\t''
v\t''
vb\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l lrecl -d 'The length of a fixed record, or the most that another may have [default: 1 MiB]' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l rdw -d 'The byte order of descriptor words; with -net, their length leaves out the word [default: be]' -r -f -a "be\t''
be-net\t''
le\t''
le-net\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l line-end -d 'The only line end that ends a record of text; any other is data [default: each of them]' -r -f -a "crlf\t''
lf\t''
cr\t''
nl\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l skip-head -d 'Pass over so many bytes at the start' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l skip-tail -d 'Pass over so many bytes at the end' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l file -d 'Take the records from this file' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l encoding -d 'The encoding of the data\'s text [default: the one that load was given, else utf-8]' -r -f -a "utf-8\t''
windows-1252\t''
cp037\t''
cp273\t''
cp277\t''
cp278\t''
cp280\t''
cp284\t''
cp285\t''
cp297\t''
cp500\t''
cp871\t''
cp1047\t''
cp1140\t''
cp1141\t''
cp1142\t''
cp1143\t''
cp1144\t''
cp1145\t''
cp1146\t''
cp1147\t''
cp1148\t''
cp1149\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l layout -d 'The layout: an IMAGE block, or a COBOL copybook' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l float -d 'The format of floating point [default: ibm]' -r -f -a "ibm\t''
ieee\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l native -d 'The byte order of COMP-5, INDEX and IEEE numbers [default: be in EBCDIC, else le]' -r -f -a "be\t''
le\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l columns -d 'What the layout\'s lengths count in UTF-8 [default: bytes]' -r -f -a "bytes\t''
characters\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l decimal-point -d 'The decimal point of a copybook\'s edited numbers [default: what the copybook says, else period]' -r -f -a "period\t''
comma\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l tables -d 'Whether a table with DEPENDING ON has room for its counted entries, or always for all [default: counted]' -r -f -a "counted\t''
full\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l leading-blanks -d 'What blanks before the digits of a zoned number are [default: invalid in EBCDIC, else zero]' -r -f -a "zero\t''
invalid\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l image -d 'The image: raw bytes, which img creates blank if the file is missing or empty' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l encoding -d 'The encoding of the data\'s text [default: the one that load was given, else utf-8]' -r -f -a "utf-8\t''
windows-1252\t''
cp037\t''
cp273\t''
cp277\t''
cp278\t''
cp280\t''
cp284\t''
cp285\t''
cp297\t''
cp500\t''
cp871\t''
cp1047\t''
cp1140\t''
cp1141\t''
cp1142\t''
cp1143\t''
cp1144\t''
cp1145\t''
cp1146\t''
cp1147\t''
cp1148\t''
cp1149\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l encoding -d 'The encoding of the data\'s text [default: the one that load was given, else utf-8]' -r -f -a "utf-8\t''
windows-1252\t''
cp037\t''
cp273\t''
cp277\t''
cp278\t''
cp280\t''
cp284\t''
cp285\t''
cp297\t''
cp500\t''
cp871\t''
cp1047\t''
cp1140\t''
cp1141\t''
cp1142\t''
cp1143\t''
cp1144\t''
cp1145\t''
cp1146\t''
cp1147\t''
cp1148\t''
cp1149\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l encoding -d 'The encoding of the data\'s text [default: the one that load was given, else utf-8]' -r -f -a "utf-8\t''
windows-1252\t''
cp037\t''
cp273\t''
cp277\t''
cp278\t''
cp280\t''
cp284\t''
cp285\t''
cp297\t''
cp500\t''
cp871\t''
cp1047\t''
cp1140\t''
cp1141\t''
cp1142\t''
cp1143\t''
cp1144\t''
cp1145\t''
cp1146\t''
cp1147\t''
cp1148\t''
cp1149\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l layout -d 'The layout: an IMAGE block, or a COBOL copybook' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l float -d 'The format of floating point [default: ibm]' -r -f -a "ibm\t''
ieee\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l native -d 'The byte order of COMP-5, INDEX and IEEE numbers [default: be in EBCDIC, else le]' -r -f -a "be\t''
le\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l columns -d 'What the layout\'s lengths count in UTF-8 [default: bytes]' -r -f -a "bytes\t''
characters\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l decimal-point -d 'The decimal point of a copybook\'s edited numbers [default: what the copybook says, else period]' -r -f -a "period\t''
comma\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l tables -d 'Whether a table with DEPENDING ON has room for its counted entries, or always for all [default: counted]' -r -f -a "counted\t''
full\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l leading-blanks -d 'What blanks before the digits of a zoned number are [default: invalid in EBCDIC, else zero]' -r -f -a "zero\t''
invalid\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l image -d 'The image: raw bytes, which img creates blank if the file is missing or empty' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l encoding -d 'The encoding of the data\'s text [default: the one that load was given, else utf-8]' -r -f -a "utf-8\t''
windows-1252\t''
cp037\t''
cp273\t''
cp277\t''
cp278\t''
cp280\t''
cp284\t''
cp285\t''
cp297\t''
cp500\t''
cp871\t''
cp1047\t''
cp1140\t''
cp1141\t''
cp1142\t''
cp1143\t''
cp1144\t''
cp1145\t''
cp1146\t''
cp1147\t''
cp1148\t''
cp1149\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l layout -d 'The layout: an IMAGE block, or a COBOL copybook' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l float -d 'The format of floating point [default: ibm]' -r -f -a "ibm\t''
ieee\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l native -d 'The byte order of COMP-5, INDEX and IEEE numbers [default: be in EBCDIC, else le]' -r -f -a "be\t''
le\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l columns -d 'What the layout\'s lengths count in UTF-8 [default: bytes]' -r -f -a "bytes\t''
characters\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l decimal-point -d 'The decimal point of a copybook\'s edited numbers [default: what the copybook says, else period]' -r -f -a "period\t''
comma\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l tables -d 'Whether a table with DEPENDING ON has room for its counted entries, or always for all [default: counted]' -r -f -a "counted\t''
full\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l leading-blanks -d 'What blanks before the digits of a zoned number are [default: invalid in EBCDIC, else zero]' -r -f -a "zero\t''
invalid\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l where -d 'Pass over other records. An item that is given again may have either value' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l items -d 'Keep only these items or groups' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l format -d 'JSON Lines, or CSV with a header' -r -f -a "jsonl\t''
csv\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l invalid -d 'Whether invalid digits stop the dump, or become null and are counted' -r -f -a "stop\t''
null\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l encoding -d 'The encoding of the data\'s text [default: the one that load was given, else utf-8]' -r -f -a "utf-8\t''
windows-1252\t''
cp037\t''
cp273\t''
cp277\t''
cp278\t''
cp280\t''
cp284\t''
cp285\t''
cp297\t''
cp500\t''
cp871\t''
cp1047\t''
cp1140\t''
cp1141\t''
cp1142\t''
cp1143\t''
cp1144\t''
cp1145\t''
cp1146\t''
cp1147\t''
cp1148\t''
cp1149\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l verbatim -d 'In CSV, put no \' before a text that a spreadsheet would take for a formula'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l encoding -d 'The encoding of the data\'s text [default: the one that load was given, else utf-8]' -r -f -a "utf-8\t''
windows-1252\t''
cp037\t''
cp273\t''
cp277\t''
cp278\t''
cp280\t''
cp284\t''
cp285\t''
cp297\t''
cp500\t''
cp871\t''
cp1047\t''
cp1140\t''
cp1141\t''
cp1142\t''
cp1143\t''
cp1144\t''
cp1145\t''
cp1146\t''
cp1147\t''
cp1148\t''
cp1149\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l encoding -d 'The encoding of the data\'s text [default: the one that load was given, else utf-8]' -r -f -a "utf-8\t''
windows-1252\t''
cp037\t''
cp273\t''
cp277\t''
cp278\t''
cp280\t''
cp284\t''
cp285\t''
cp297\t''
cp500\t''
cp871\t''
cp1047\t''
cp1140\t''
cp1141\t''
cp1142\t''
cp1143\t''
cp1144\t''
cp1145\t''
cp1146\t''
cp1147\t''
cp1148\t''
cp1149\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from help" -f -a "load" -d 'Start an unload in the background, and print its request number'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from help" -f -a "img" -d 'Lay the next record over an image, and print its length'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from help" -f -a "skip" -d 'Pass over the next record, and print its length'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from help" -f -a "str" -d 'Print columns of the next record, and stay before it'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from help" -f -a "show" -d 'Print one item of an image, or all as JSON'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from help" -f -a "dump" -d 'Print every remaining record as a line of JSON or CSV'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from help" -f -a "list" -d 'List the requests that have not given their final result'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from help" -f -a "purge" -d 'End a request\'s unload, and remove its records'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c gx -n "__fish_gx_using_subcommand completions" -l agent -d 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand completions" -l wait-for -d 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand completions" -l home -d 'The GX folder [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand completions" -l ini -d 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand completions" -l ui -d 'Where the operator is addressed [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand completions" -l status-file -d 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand completions" -l local -d 'Use this machine, whatever GX_AGENT says'
complete -c gx -n "__fish_gx_using_subcommand completions" -l remote -d 'Fail unless an agent is named, rather than use this machine'
complete -c gx -n "__fish_gx_using_subcommand completions" -l json -d 'Print one JSON object, on failure too'
complete -c gx -n "__fish_gx_using_subcommand completions" -l dry-run -d 'Check a routine\'s control block and print it, but do nothing'
complete -c gx -n "__fish_gx_using_subcommand completions" -s h -l help -d 'Print help'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "gis" -d 'Read a GX.INI setting (GXGIS$)'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "cmd" -d 'Run a program on the PC (GXCMD$)'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "arc" -d 'Archive a file to where the operator says (GXARC$)'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "msg" -d 'Show, replace or remove a message box (GXMSG$)'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "ask" -d 'Ask the operator, and print the reply (MBOX$)'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "fetch" -d 'Copy a file from the PC, which the operator may pick'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "open" -d 'Show a document, a folder or an address in the operator\'s usual program'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "path" -d 'Print what a file name means on the PC'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "agent" -d 'Let jobs on other machines reach this PC'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "connect" -d 'Log in to a server with ssh, and let its jobs reach this PC'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "pcs" -d 'Try every PC that this machine knows, or add or remove one'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "doctor" -d 'Find what is wrong with the PC, its GX.INI or the link to it'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "explain" -d 'Say what a code or an exit status means, and what to do'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "fun" -d 'Read an unload\'s records into an image, by the rules of Model 204\'s $FunImg'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "completions" -d 'Print a shell\'s completion script'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c gx -l agent -r -a '(gx pcs --names 2>/dev/null)'
complete -c gx -n 'contains -- (commandline -opc)[-1] remove' -f -a '(gx pcs --names 2>/dev/null)'
complete -c gx -n 'contains -- (commandline -opc)[-1] allow disallow revoke' -f -a '(gx agent list --names 2>/dev/null)'
