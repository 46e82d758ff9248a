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

complete -c gx -n "__fish_gx_needs_command" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_needs_command" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_needs_command" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_needs_command" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_needs_command" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_needs_command" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_needs_command" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_needs_command" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_needs_command" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_needs_command" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_needs_command" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_needs_command" -s V -l version -d 'Print version'
complete -c gx -n "__fish_gx_needs_command" -f -a "gis" -d 'Read a setting from the PC\'s GX.INI (GXGIS$)'
complete -c gx -n "__fish_gx_needs_command" -f -a "cmd" -d 'Run a program on the PC (GXCMD$)'
complete -c gx -n "__fish_gx_needs_command" -f -a "arc" -d 'Save a copy of a file on the PC, where the operator chooses (GXARC$)'
complete -c gx -n "__fish_gx_needs_command" -f -a "msg" -d 'Show, replace or remove a message box (GXMSG$)'
complete -c gx -n "__fish_gx_needs_command" -f -a "ask" -d 'Ask the operator a question, and print the reply (MBOX$)'
complete -c gx -n "__fish_gx_needs_command" -f -a "fetch" -d 'Copy a file from the PC to the job\'s machine'
complete -c gx -n "__fish_gx_needs_command" -f -a "open" -d 'Show a document, a folder or an address in the operator\'s usual program'
complete -c gx -n "__fish_gx_needs_command" -f -a "path" -d 'Print the full path that a file name stands for on the PC'
complete -c gx -n "__fish_gx_needs_command" -f -a "agent" -d 'Set up and control the agent, through which jobs reach this PC'
complete -c gx -n "__fish_gx_needs_command" -f -a "connect" -d 'Log in to a server with ssh, and let its jobs reach this PC'
complete -c gx -n "__fish_gx_needs_command" -f -a "pcs" -d 'List the PCs that this machine knows, or add or remove one'
complete -c gx -n "__fish_gx_needs_command" -f -a "doctor" -d 'Find what is wrong with the PC, its GX.INI or the connection to it'
complete -c gx -n "__fish_gx_needs_command" -f -a "explain" -d 'Say what a code or an exit status means, and what to do about it'
complete -c gx -n "__fish_gx_needs_command" -f -a "fun" -d 'Read and decode the records of an extract program or a mainframe file ($FunImg)'
complete -c gx -n "__fish_gx_needs_command" -f -a "completions" -d 'Print a shell\'s completion script'
complete -c gx -n "__fish_gx_needs_command" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c gx -n "__fish_gx_using_subcommand gis" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand gis" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand gis" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand gis" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand gis" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand gis" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand gis" -l default -d 'Print TEXT if the setting is missing' -r
complete -c gx -n "__fish_gx_using_subcommand gis" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand gis" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand gis" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand gis" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand gis" -l padded -d 'Print the value as the routine returns it: padded with spaces to 256 bytes, with no newline'
complete -c gx -n "__fish_gx_using_subcommand gis" -l list -d 'List the sections, or the settings of SECTION with their values'
complete -c gx -n "__fish_gx_using_subcommand gis" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand cmd" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand cmd" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand cmd" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand cmd" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand cmd" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand cmd" -l show -d 'Open the program\'s window in this state, given as a word or a number from 0 to 3. This has no effect on a Unix PC' -r -f -a "normal\t''
maximised\t''
minimised\t''
background\t''"
complete -c gx -n "__fish_gx_using_subcommand cmd" -l timeout -d 'End the program and its child processes after SECS seconds' -r
complete -c gx -n "__fish_gx_using_subcommand cmd" -l dir -d 'Run the program in this folder of the PC [default: the GX folder]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand cmd" -l block-version -d 'Set CMVERS, the version of the control block. Any value other than 1 gives STOP 23902' -r
complete -c gx -n "__fish_gx_using_subcommand cmd" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l wait -d 'Wait for the program, pass its output on, and exit with its status'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l ignore-status -d 'Exit with 0 even if the program fails'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l stdin -d 'Pass the job\'s standard input to the program, which otherwise has no input'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l text -d 'Convert the program\'s output to UTF-8, with the line ends of the job\'s machine'
complete -c gx -n "__fish_gx_using_subcommand cmd" -l literal -d 'Pass arguments that start with %NAME as they are, instead of resolving them as file names'
complete -c gx -n "__fish_gx_using_subcommand cmd" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand arc" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand arc" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand arc" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand arc" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand arc" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand arc" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand arc" -l dir -d 'Open the dialog in this folder of the PC. A relative DEST is also under this folder [default: the GX folder]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand arc" -l to -d 'Save the copy at DEST, with no dialog. DEST is a file or a folder on the PC. A missing folder is created if its name ends in / or \\' -r -F
complete -c gx -n "__fish_gx_using_subcommand arc" -l timeout -d 'Wait at most SECS seconds for the operator' -r
complete -c gx -n "__fish_gx_using_subcommand arc" -l block-version -d 'Set ARVERS, the version of the control block. Any value other than 1 gives STOP 23907' -r
complete -c gx -n "__fish_gx_using_subcommand arc" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand arc" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand arc" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand arc" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand arc" -l overwrite -d 'Replace the destination file if it exists'
complete -c gx -n "__fish_gx_using_subcommand arc" -l send -d 'Send FILE from the job\'s machine to the PC. If FILE is -, send standard input'
complete -c gx -n "__fish_gx_using_subcommand arc" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand msg" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand msg" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand msg" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand msg" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand msg" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand msg" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand msg" -l title -d 'Give the box this title' -r
complete -c gx -n "__fish_gx_using_subcommand msg" -l icon -d 'Add this icon, given as a word or a number from 1 to 4' -r -f -a "exclamation\t''
information\t''
question\t''
stop\t''"
complete -c gx -n "__fish_gx_using_subcommand msg" -l pos -d 'Put the box at this position, given as a word or a number from 0 to 4. The numbers 64 to 68 are the same positions, as the routine writes them when a font applies [default: centre]' -r -f -a "centre\t''
top-left\t''
top-right\t''
bottom-left\t''
bottom-right\t''
64\t''
65\t''
66\t''
67\t''
68\t''"
complete -c gx -n "__fish_gx_using_subcommand msg" -l font -d 'Use a font from [fonts] in GX.INI: 0 for Label, or 1 to 8 for Font1 to Font8' -r
complete -c gx -n "__fish_gx_using_subcommand msg" -l timeout -d 'Remove the box after SECS seconds' -r
complete -c gx -n "__fish_gx_using_subcommand msg" -l progress -d 'Add a progress bar that shows this percentage' -r
complete -c gx -n "__fish_gx_using_subcommand msg" -l partition -d 'Use the partition NAME. A partition is a named place for one box, so a new box replaces only the box in its own partition. NAME is any text of 1 to 64 bytes, and you do not have to create it [default: 1] [env: GX_PARTITION]' -r
complete -c gx -n "__fish_gx_using_subcommand msg" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand msg" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand msg" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand msg" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand msg" -l flash -d 'Make the box flash'
complete -c gx -n "__fish_gx_using_subcommand msg" -l follow -d 'Update the box with each line of standard input, and remove it when the input ends. A line such as 40, 40% or 33,3 sets the progress bar, an empty line changes nothing, and any other line replaces the text'
complete -c gx -n "__fish_gx_using_subcommand msg" -l need-window -d 'Fail if the PC cannot show a window, instead of using its terminal'
complete -c gx -n "__fish_gx_using_subcommand msg" -l clear -d 'Remove the partition\'s box, if there is one'
complete -c gx -n "__fish_gx_using_subcommand msg" -l status -d 'Print the title and the text of the partition\'s box, if there is one'
complete -c gx -n "__fish_gx_using_subcommand msg" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand ask" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand ask" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand ask" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand ask" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand ask" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand ask" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand ask" -l title -d 'Give the question this title' -r
complete -c gx -n "__fish_gx_using_subcommand ask" -l buttons -d 'Offer this set of buttons, given as a word or a number from 1 to 7. An ok-timeout question closes itself after --timeout, or else after 10 seconds [default: yes-no]' -r -f -a "abort-retry-ignore\t''
ok\t''
ok-cancel\t''
retry-cancel\t''
yes-no\t''
yes-no-cancel\t''
ok-timeout\t''"
complete -c gx -n "__fish_gx_using_subcommand ask" -l icon -d 'Show this icon, given as a word or a number from 1 to 4 [default: question]' -r -f -a "exclamation\t''
information\t''
question\t''
stop\t''"
complete -c gx -n "__fish_gx_using_subcommand ask" -l default -d 'Make this the default button, which Enter presses and which is the reply at the timeout. Give its word, its position from 1 to 3, or 0 for no default' -r -f -a "ok\t''
yes\t''
no\t''
cancel\t''
abort\t''
retry\t''
ignore\t''"
complete -c gx -n "__fish_gx_using_subcommand ask" -l timeout -d 'Wait at most SECS seconds, and then reply with the default button. If there is none, print "timeout" and exit with 1. An ok-timeout question always replies ok' -r
complete -c gx -n "__fish_gx_using_subcommand ask" -l choice -d 'Offer TEXT in a list, and print the text that the operator picks. Repeat the flag for each choice' -r
complete -c gx -n "__fish_gx_using_subcommand ask" -l choices -d 'Offer each line of FILE as a choice. FILE is on the job\'s machine, and - means standard input' -r -F
complete -c gx -n "__fish_gx_using_subcommand ask" -l value -d 'Propose TEXT as the line of text or as the choice' -r
complete -c gx -n "__fish_gx_using_subcommand ask" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand ask" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand ask" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand ask" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand ask" -l input -d 'Ask for a line of text, and print that text in place of the button\'s word'
complete -c gx -n "__fish_gx_using_subcommand ask" -l secret -d 'Ask for a line of text as --input does, but mask what the operator types'
complete -c gx -n "__fish_gx_using_subcommand ask" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand fetch" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fetch" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand fetch" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand fetch" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fetch" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand fetch" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fetch" -l dir -d 'Open the dialog in this folder of the PC. A relative FILE is also under this folder [default: the GX folder]' -r
complete -c gx -n "__fish_gx_using_subcommand fetch" -l filter -d 'Have the dialog offer the files that match GLOB, such as \'*.csv\'. The operator may still pick another file' -r
complete -c gx -n "__fish_gx_using_subcommand fetch" -l title -d 'Show TEXT to tell the operator which file is wanted' -r
complete -c gx -n "__fish_gx_using_subcommand fetch" -l to -d 'Save the copy at DEST, which is a file or a folder on the job\'s machine. If DEST is -, write the file to standard output [default: the current directory]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fetch" -l timeout -d 'Wait at most SECS seconds for the operator' -r
complete -c gx -n "__fish_gx_using_subcommand fetch" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand fetch" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand fetch" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand fetch" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand fetch" -l overwrite -d 'Replace the destination file if it exists'
complete -c gx -n "__fish_gx_using_subcommand fetch" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand open" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand open" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand open" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand open" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand open" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand open" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand open" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand open" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand open" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand open" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand open" -l send -d 'Send the document from the job\'s machine to the PC, which keeps the copy for a week'
complete -c gx -n "__fish_gx_using_subcommand open" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand path" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand path" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand path" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand path" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand path" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand path" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand path" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand path" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand path" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand path" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand path" -l native -d 'Print the path that the PC really opens. On a Unix PC, this maps Windows drives and shares to the folders under [drives] in GX.INI'
complete -c gx -n "__fish_gx_using_subcommand path" -l explain -d 'Also print each rule, GX.INI line and variable that led to the result'
complete -c gx -n "__fish_gx_using_subcommand path" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "install" -d 'Set this PC up, and start the agent now and at each login'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "status" -d 'Say whether the agent is running, and what it is doing'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "log" -d 'Print the latest requests from the agent\'s log'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "pause" -d 'Pause the agent, so that jobs can only read settings'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "resume" -d 'End a pause, so that the agent serves all requests again'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "start" -d 'Start the installed agent'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "stop" -d 'Stop the agent until gx agent start or the next login'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "uninstall" -d 'Stop the agent, and no longer start it at login'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "list" -d 'List the pairings, which say who may call this PC, and their grants'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "allow" -d 'Let a pairing do more without asking the operator'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "disallow" -d 'Take grants away from a pairing'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "pair" -d 'Make a ticket with which another machine can call this PC over TCP'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "revoke" -d 'End a pairing, so that its jobs can no longer call this PC'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "serve" -d 'Run the agent in this terminal, without installing it'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "run" -d 'Test a job by running it against a temporary agent'
complete -c gx -n "__fish_gx_using_subcommand agent; and not __fish_seen_subcommand_from install status log pause resume start stop uninstall list allow disallow pair revoke serve run help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l connect -d 'Enrol this PC at a server, and keep a link to it. Write the server as you would give it to ssh, such as accounts@server' -r -f -a "(__fish_print_hostnames)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l ssh -d 'Run COMMAND as ssh. It may include options, as in \'ssh -p 2222\' [default: ssh]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l allow -d 'Let jobs do this without asking the operator: cmd=PROGRAM, read=FOLDER, write=FOLDER or open. Repeat the flag for each grant. The unrestricted grants cmd, read, write and all give jobs full use of this user\'s account' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l listen -d 'Listen at this address, such as 0.0.0.0:23900, for jobs that call with a ticket. A link to a server does not need this [default: loopback, which only this machine can reach]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l name -d 'Call this PC NAME on the server. This is the name that jobs give to --agent [default: this PC\'s host name, or HOST-USER on a Remote Desktop host]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from install" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from status" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l lines -d 'Print the latest N requests' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l follow -d 'Keep running, and print each new request too'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from log" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pause" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from resume" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l login -d 'Start as at a login: replace any agent that is left from the last session, and keep trying if the new one cannot start yet'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from start" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from stop" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from uninstall" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l names -d 'Print only the names of the pairings'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from list" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from allow" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from disallow" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l address -d 'Put this address in the ticket, as the place where jobs reach this PC [default: the address of the agent that was started last]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l allow -d 'Let jobs do this without asking the operator: cmd=PROGRAM, read=FOLDER, write=FOLDER or open. Repeat the flag for each grant. The unrestricted grants cmd, read, write and all give jobs full use of this user\'s account' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l out -d 'Write the ticket to FILE, which only you can read, instead of printing it' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l deliver -d 'Send the ticket to this server through ssh. The server tries the ticket, and stores it only if it works from there' -r -f -a "(__fish_print_hostnames)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l name -d 'Call this PC NAME on the server. This is the name that jobs give to --agent [default: this PC\'s host name, or HOST-USER on a Remote Desktop host]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l ssh -d 'Run COMMAND as ssh. It may include options, as in \'ssh -p 2222\' [default: ssh]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from pair" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from revoke" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l listen -d 'Listen at this address. Give 0.0.0.0:23900 to let other machines call, or port 0 to have gx pick a free port' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l log -d 'Append a line of JSON to FILE for each request [default: agent.log in gx\'s state folder]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l max-requests -d 'Serve at most N requests at once. Any further request ends with its routine\'s EXIT for a busy agent' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l gx-version -d 'Behave as version V of the vendor\'s GX program does, to test a job against an older PC' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from serve" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l allow -d 'Give the job only these grants: cmd=PROGRAM, read=FOLDER, write=FOLDER, open, cmd, read or write. Repeat the flag for each grant' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l log -d 'Append a line of JSON to FILE for each request' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l max-requests -d 'Serve at most N requests at once. Any further request ends with its routine\'s EXIT for a busy agent' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l gx-version -d 'Behave as version V of the vendor\'s GX program does, to test a job against an older PC' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l fail -d 'Make a routine fail with this code, as in arc=23917. You may also choose the CRES and the one call that fails, as in arc=23915,cres=112,call=2. Where a STOP and an EXIT share a number, name the kind, as in cmd=STOP:23901' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l answers -d 'Answer each question with the next line of FILE, in the operator\'s place. The line :cancel cancels the question, and the line :timeout makes it time out' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l isolate -d 'Send every call to the temporary agent, whatever --agent or --local says. This includes the calls of any program that the job starts'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from run" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "install" -d 'Set this PC up, and start the agent now and at each login'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "status" -d 'Say whether the agent is running, and what it is doing'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "log" -d 'Print the latest requests from the agent\'s log'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "pause" -d 'Pause the agent, so that jobs can only read settings'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "resume" -d 'End a pause, so that the agent serves all requests again'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "start" -d 'Start the installed agent'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "stop" -d 'Stop the agent until gx agent start or the next login'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "uninstall" -d 'Stop the agent, and no longer start it at login'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "list" -d 'List the pairings, which say who may call this PC, and their grants'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "allow" -d 'Let a pairing do more without asking the operator'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "disallow" -d 'Take grants away from a pairing'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "pair" -d 'Make a ticket with which another machine can call this PC over TCP'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "revoke" -d 'End a pairing, so that its jobs can no longer call this PC'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "serve" -d 'Run the agent in this terminal, without installing it'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "run" -d 'Test a job by running it against a temporary agent'
complete -c gx -n "__fish_gx_using_subcommand agent; and __fish_seen_subcommand_from help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c gx -n "__fish_gx_using_subcommand connect" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand connect" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand connect" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand connect" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand connect" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand connect" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand connect" -l name -d 'Call this PC NAME on the server. This is the name that jobs give to --agent [default: this PC\'s host name, or HOST-USER on a Remote Desktop host]' -r
complete -c gx -n "__fish_gx_using_subcommand connect" -l ssh -d 'Run COMMAND as ssh. It may include options, as in \'ssh -p 2222\' [default: ssh]' -r
complete -c gx -n "__fish_gx_using_subcommand connect" -l allow -d 'Let jobs do this without asking the operator: cmd=PROGRAM, read=FOLDER, write=FOLDER or open. Repeat the flag for each grant. The unrestricted grants cmd, read, write and all give jobs full use of this user\'s account' -r
complete -c gx -n "__fish_gx_using_subcommand connect" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand connect" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand connect" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand connect" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand connect" -l stay -d 'Run no shell and no job. Only keep the link up, and dial again whenever it is lost. This needs no terminal'
complete -c gx -n "__fish_gx_using_subcommand connect" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l names -d 'Print only the names, without calling any PC'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l up -d 'With --names, call every PC, and print only the names of those that answer'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -l here -d 'Print the name of the PC whose link comes from the same address as this ssh login'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -f -a "add" -d 'Add a PC under a name, from its public key or its ticket'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -f -a "remove" -d 'Forget a PC, so that this machine\'s jobs can no longer call it'
complete -c gx -n "__fish_gx_using_subcommand pcs; and not __fish_seen_subcommand_from add remove help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l key -d 'Enrol the PC that has this public key, which gx agent install prints' -r
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l rename -d 'If the key is already enrolled under another name, rename its PC to NAME'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from add" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from remove" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from help" -f -a "add" -d 'Add a PC under a name, from its public key or its ticket'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from help" -f -a "remove" -d 'Forget a PC, so that this machine\'s jobs can no longer call it'
complete -c gx -n "__fish_gx_using_subcommand pcs; and __fish_seen_subcommand_from help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c gx -n "__fish_gx_using_subcommand doctor" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand doctor" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand doctor" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand doctor" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand doctor" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand doctor" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand doctor" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand doctor" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand doctor" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand doctor" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand doctor" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand explain" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand explain" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand explain" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand explain" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand explain" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand explain" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand explain" -l cres -d 'Explain this CRES, which is the Windows error number that some EXITs carry' -r
complete -c gx -n "__fish_gx_using_subcommand explain" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand explain" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand explain" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand explain" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand explain" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l encoding -d 'Read the data\'s text in this encoding [default: the encoding that was given to gx fun load, or else utf-8]' -r -f -a "utf-8\t''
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
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -f -a "load" -d 'Start reading a program\'s output or a file, and print the request number'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -f -a "img" -d 'Copy the next record into an image, and print the record\'s length'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -f -a "skip" -d 'Move past the next record, and print its length'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -f -a "str" -d 'Print columns of the next record, without moving past it'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -f -a "show" -d 'Print one item of an image, or the whole image as JSON'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -f -a "dump" -d 'Print every remaining record as a line of JSON or CSV'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -f -a "list" -d 'List the requests that have not been read to their end'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -f -a "purge" -d 'End a request\'s unload, and remove its records'
complete -c gx -n "__fish_gx_using_subcommand fun; and not __fish_seen_subcommand_from load img skip str show dump list purge help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l recfm -d 'Say how the data is divided into records: as lines (text), at a fixed length (f), by IBM record descriptor words (v), or by record and block descriptor words (vb)' -r -f -a "text\t''
f\t''
v\t''
vb\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l lrecl -d 'Give the length of each record in bytes, which --recfm f requires. With any other format, this is the greatest length that a record may have [default: 1 MiB]' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l rdw -d 'Read descriptor words as big-endian (be) or little-endian (le). Use be-net or le-net if the length in a descriptor does not include the descriptor itself [default: be]' -r -f -a "be\t''
be-net\t''
le\t''
le-net\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l line-end -d 'End a record of text only at this kind of line end, and treat any other kind as data [default: every kind ends a record]' -r -f -a "crlf\t''
lf\t''
cr\t''
nl\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l skip-head -d 'Skip this many bytes at the start of the data' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l skip-tail -d 'Skip this many bytes at the end of the data' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l file -d 'Take the records from this file' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l encoding -d 'Read the data\'s text in this encoding [default: the encoding that was given to gx fun load, or else utf-8]' -r -f -a "utf-8\t''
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
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from load" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l layout -d 'Read the layout of a record from FILE, which holds an IMAGE block or a COBOL copybook' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l float -d 'Read floating-point numbers in this format [default: ibm]' -r -f -a "ibm\t''
ieee\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l native -d 'Read COMP-5, INDEX and IEEE numbers as big-endian (be) or little-endian (le) [default: be in EBCDIC, and otherwise le]' -r -f -a "be\t''
le\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l columns -d 'Say whether the layout\'s lengths count bytes or characters in UTF-8 data [default: bytes]' -r -f -a "bytes\t''
characters\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l decimal-point -d 'Take this mark for the decimal point of a copybook\'s edited numbers [default: the mark that the copybook names, or else period]' -r -f -a "period\t''
comma\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l tables -d 'Say whether a table with DEPENDING ON has room only for its counted entries, or always has room for all of them [default: counted]' -r -f -a "counted\t''
full\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l leading-blanks -d 'Say whether blanks before the digits of a zoned number are zeros or are invalid [default: invalid in EBCDIC, and otherwise zero]' -r -f -a "zero\t''
invalid\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l image -d 'Use FILE as the image, which holds the raw bytes of one record. If the file is missing or empty, gx fun img creates a blank image' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l encoding -d 'Read the data\'s text in this encoding [default: the encoding that was given to gx fun load, or else utf-8]' -r -f -a "utf-8\t''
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
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from img" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l encoding -d 'Read the data\'s text in this encoding [default: the encoding that was given to gx fun load, or else utf-8]' -r -f -a "utf-8\t''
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
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from skip" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l encoding -d 'Read the data\'s text in this encoding [default: the encoding that was given to gx fun load, or else utf-8]' -r -f -a "utf-8\t''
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
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from str" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l layout -d 'Read the layout of a record from FILE, which holds an IMAGE block or a COBOL copybook' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l float -d 'Read floating-point numbers in this format [default: ibm]' -r -f -a "ibm\t''
ieee\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l native -d 'Read COMP-5, INDEX and IEEE numbers as big-endian (be) or little-endian (le) [default: be in EBCDIC, and otherwise le]' -r -f -a "be\t''
le\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l columns -d 'Say whether the layout\'s lengths count bytes or characters in UTF-8 data [default: bytes]' -r -f -a "bytes\t''
characters\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l decimal-point -d 'Take this mark for the decimal point of a copybook\'s edited numbers [default: the mark that the copybook names, or else period]' -r -f -a "period\t''
comma\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l tables -d 'Say whether a table with DEPENDING ON has room only for its counted entries, or always has room for all of them [default: counted]' -r -f -a "counted\t''
full\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l leading-blanks -d 'Say whether blanks before the digits of a zoned number are zeros or are invalid [default: invalid in EBCDIC, and otherwise zero]' -r -f -a "zero\t''
invalid\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l image -d 'Use FILE as the image, which holds the raw bytes of one record. If the file is missing or empty, gx fun img creates a blank image' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l encoding -d 'Read the data\'s text in this encoding [default: the encoding that was given to gx fun load, or else utf-8]' -r -f -a "utf-8\t''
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
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from show" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l layout -d 'Read the layout of a record from FILE, which holds an IMAGE block or a COBOL copybook' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l float -d 'Read floating-point numbers in this format [default: ibm]' -r -f -a "ibm\t''
ieee\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l native -d 'Read COMP-5, INDEX and IEEE numbers as big-endian (be) or little-endian (le) [default: be in EBCDIC, and otherwise le]' -r -f -a "be\t''
le\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l columns -d 'Say whether the layout\'s lengths count bytes or characters in UTF-8 data [default: bytes]' -r -f -a "bytes\t''
characters\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l decimal-point -d 'Take this mark for the decimal point of a copybook\'s edited numbers [default: the mark that the copybook names, or else period]' -r -f -a "period\t''
comma\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l tables -d 'Say whether a table with DEPENDING ON has room only for its counted entries, or always has room for all of them [default: counted]' -r -f -a "counted\t''
full\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l leading-blanks -d 'Say whether blanks before the digits of a zoned number are zeros or are invalid [default: invalid in EBCDIC, and otherwise zero]' -r -f -a "zero\t''
invalid\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l where -d 'Print only the records in which ITEM has this value. If you give the same item again, it may have either value' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l items -d 'Print only these items or groups' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l format -d 'Print JSON Lines, or CSV with a header' -r -f -a "jsonl\t''
csv\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l invalid -d 'Choose what an invalid value does. It either stops the dump before its record, or becomes null and is counted in a note' -r -f -a "stop\t''
null\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l encoding -d 'Read the data\'s text in this encoding [default: the encoding that was given to gx fun load, or else utf-8]' -r -f -a "utf-8\t''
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
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l verbatim -d 'In CSV, print every text as it is. Without this flag, gx puts \' before a text that a spreadsheet would take for a formula'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from dump" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l encoding -d 'Read the data\'s text in this encoding [default: the encoding that was given to gx fun load, or else utf-8]' -r -f -a "utf-8\t''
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
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from list" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l encoding -d 'Read the data\'s text in this encoding [default: the encoding that was given to gx fun load, or else utf-8]' -r -f -a "utf-8\t''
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
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from purge" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from help" -f -a "load" -d 'Start reading a program\'s output or a file, and print the request number'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from help" -f -a "img" -d 'Copy the next record into an image, and print the record\'s length'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from help" -f -a "skip" -d 'Move past the next record, and print its length'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from help" -f -a "str" -d 'Print columns of the next record, without moving past it'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from help" -f -a "show" -d 'Print one item of an image, or the whole image as JSON'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from help" -f -a "dump" -d 'Print every remaining record as a line of JSON or CSV'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from help" -f -a "list" -d 'List the requests that have not been read to their end'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from help" -f -a "purge" -d 'End a request\'s unload, and remove its records'
complete -c gx -n "__fish_gx_using_subcommand fun; and __fish_seen_subcommand_from help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c gx -n "__fish_gx_using_subcommand completions" -l agent -d 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]' -r -F
complete -c gx -n "__fish_gx_using_subcommand completions" -l wait-for -d 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]' -r
complete -c gx -n "__fish_gx_using_subcommand completions" -l home -d 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]' -r -f -a "(__fish_complete_directories)"
complete -c gx -n "__fish_gx_using_subcommand completions" -l ini -d 'Read the PC\'s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]' -r -F
complete -c gx -n "__fish_gx_using_subcommand completions" -l ui -d 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]' -r -f -a "auto\t''
window\t''
terminal\t''"
complete -c gx -n "__fish_gx_using_subcommand completions" -l status-file -d 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]' -r -F
complete -c gx -n "__fish_gx_using_subcommand completions" -l local -d 'Use this machine as the PC, even if GX_AGENT is set'
complete -c gx -n "__fish_gx_using_subcommand completions" -l remote -d 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine'
complete -c gx -n "__fish_gx_using_subcommand completions" -l json -d 'Print the result as one JSON object, even if the command fails'
complete -c gx -n "__fish_gx_using_subcommand completions" -l dry-run -d 'Check and print the routine\'s control block, which holds its arguments, and do nothing else'
complete -c gx -n "__fish_gx_using_subcommand completions" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "gis" -d 'Read a setting from the PC\'s GX.INI (GXGIS$)'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "cmd" -d 'Run a program on the PC (GXCMD$)'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "arc" -d 'Save a copy of a file on the PC, where the operator chooses (GXARC$)'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "msg" -d 'Show, replace or remove a message box (GXMSG$)'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "ask" -d 'Ask the operator a question, and print the reply (MBOX$)'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "fetch" -d 'Copy a file from the PC to the job\'s machine'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "open" -d 'Show a document, a folder or an address in the operator\'s usual program'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "path" -d 'Print the full path that a file name stands for on the PC'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "agent" -d 'Set up and control the agent, through which jobs reach this PC'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "connect" -d 'Log in to a server with ssh, and let its jobs reach this PC'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "pcs" -d 'List the PCs that this machine knows, or add or remove one'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "doctor" -d 'Find what is wrong with the PC, its GX.INI or the connection to it'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "explain" -d 'Say what a code or an exit status means, and what to do about it'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "fun" -d 'Read and decode the records of an extract program or a mainframe file ($FunImg)'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "completions" -d 'Print a shell\'s completion script'
complete -c gx -n "__fish_gx_using_subcommand help; and not __fish_seen_subcommand_from gis cmd arc msg ask fetch open path agent connect pcs doctor explain fun completions help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c gx -l agent -r -a '(gx pcs --names 2>/dev/null)'
complete -c gx -n 'contains -- (commandline -opc)[-1] remove' -f -a '(gx pcs --names 2>/dev/null)'
complete -c gx -n 'contains -- (commandline -opc)[-1] allow disallow revoke' -f -a '(gx agent list --names 2>/dev/null)'
