
using namespace System.Management.Automation
using namespace System.Management.Automation.Language

Register-ArgumentCompleter -Native -CommandName 'gx' -ScriptBlock {
    param($wordToComplete, $commandAst, $cursorPosition)

    $before = $commandAst.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursorPosition }
    $names = switch ("$(@($before)[-1])") {
        { $_ -in '--agent', 'remove' } { gx pcs --names }
        { $_ -in 'allow', 'disallow', 'revoke' } { gx agent list --names }
    }
    if ($names) { return $names | Where-Object { $_ -like "$wordToComplete*" } }

    $commandElements = $commandAst.CommandElements
    $command = @(
        'gx'
        for ($i = 1; $i -lt $commandElements.Count; $i++) {
            $element = $commandElements[$i]
            if ($element -isnot [StringConstantExpressionAst] -or
                $element.StringConstantType -ne [StringConstantType]::BareWord -or
                $element.Value.StartsWith('-') -or
                $element.Value -eq $wordToComplete) {
                break
        }
        $element.Value
    }) -join ';'

    $completions = @(switch ($command) {
        'gx' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('-V', '-V ', [CompletionResultType]::ParameterName, 'Print version')
            [CompletionResult]::new('--version', '--version', [CompletionResultType]::ParameterName, 'Print version')
            [CompletionResult]::new('gis', 'gis', [CompletionResultType]::ParameterValue, 'Read a setting from the PC''s GX.INI (GXGIS$)')
            [CompletionResult]::new('cmd', 'cmd', [CompletionResultType]::ParameterValue, 'Run a program on the PC (GXCMD$)')
            [CompletionResult]::new('arc', 'arc', [CompletionResultType]::ParameterValue, 'Save a copy of a file on the PC, where the operator chooses (GXARC$)')
            [CompletionResult]::new('msg', 'msg', [CompletionResultType]::ParameterValue, 'Show, replace or remove a message box (GXMSG$)')
            [CompletionResult]::new('ask', 'ask', [CompletionResultType]::ParameterValue, 'Ask the operator a question, and print the reply (MBOX$)')
            [CompletionResult]::new('fetch', 'fetch', [CompletionResultType]::ParameterValue, 'Copy a file from the PC to the job''s machine')
            [CompletionResult]::new('open', 'open', [CompletionResultType]::ParameterValue, 'Show a document, a folder or an address in the operator''s usual program')
            [CompletionResult]::new('path', 'path', [CompletionResultType]::ParameterValue, 'Print the full path that a file name stands for on the PC')
            [CompletionResult]::new('agent', 'agent', [CompletionResultType]::ParameterValue, 'Set up and control the agent, through which jobs reach this PC')
            [CompletionResult]::new('connect', 'connect', [CompletionResultType]::ParameterValue, 'Log in to a server with ssh, and let its jobs reach this PC')
            [CompletionResult]::new('pcs', 'pcs', [CompletionResultType]::ParameterValue, 'List the PCs that this machine knows, or add or remove one')
            [CompletionResult]::new('doctor', 'doctor', [CompletionResultType]::ParameterValue, 'Find what is wrong with the PC, its GX.INI or the connection to it')
            [CompletionResult]::new('explain', 'explain', [CompletionResultType]::ParameterValue, 'Say what a code or an exit status means, and what to do about it')
            [CompletionResult]::new('fun', 'fun', [CompletionResultType]::ParameterValue, 'Read and decode the records of an extract program or a mainframe file ($FunImg)')
            [CompletionResult]::new('completions', 'completions', [CompletionResultType]::ParameterValue, 'Print a shell''s completion script')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'gx;gis' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--default', '--default', [CompletionResultType]::ParameterName, 'Print TEXT if the setting is missing')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('--padded', '--padded', [CompletionResultType]::ParameterName, 'Print the value as the routine returns it: padded with spaces to 256 bytes, with no newline')
            [CompletionResult]::new('--list', '--list', [CompletionResultType]::ParameterName, 'List the sections, or the settings of SECTION with their values')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;cmd' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--show', '--show', [CompletionResultType]::ParameterName, 'Open the program''s window in this state, given as a word or a number from 0 to 3. This has no effect on a Unix PC')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'End the program and its child processes after SECS seconds')
            [CompletionResult]::new('--dir', '--dir', [CompletionResultType]::ParameterName, 'Run the program in this folder of the PC [default: the GX folder]')
            [CompletionResult]::new('--block-version', '--block-version', [CompletionResultType]::ParameterName, 'Set CMVERS, the version of the control block. Any value other than 1 gives STOP 23902')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('--wait', '--wait', [CompletionResultType]::ParameterName, 'Wait for the program, pass its output on, and exit with its status')
            [CompletionResult]::new('--ignore-status', '--ignore-status', [CompletionResultType]::ParameterName, 'Exit with 0 even if the program fails')
            [CompletionResult]::new('--stdin', '--stdin', [CompletionResultType]::ParameterName, 'Pass the job''s standard input to the program, which otherwise has no input')
            [CompletionResult]::new('--text', '--text', [CompletionResultType]::ParameterName, 'Convert the program''s output to UTF-8, with the line ends of the job''s machine')
            [CompletionResult]::new('--literal', '--literal', [CompletionResultType]::ParameterName, 'Pass arguments that start with %NAME as they are, instead of resolving them as file names')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;arc' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--dir', '--dir', [CompletionResultType]::ParameterName, 'Open the dialog in this folder of the PC. A relative DEST is also under this folder [default: the GX folder]')
            [CompletionResult]::new('--to', '--to', [CompletionResultType]::ParameterName, 'Save the copy at DEST, with no dialog. DEST is a file or a folder on the PC. A missing folder is created if its name ends in / or \')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'Wait at most SECS seconds for the operator')
            [CompletionResult]::new('--block-version', '--block-version', [CompletionResultType]::ParameterName, 'Set ARVERS, the version of the control block. Any value other than 1 gives STOP 23907')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('--overwrite', '--overwrite', [CompletionResultType]::ParameterName, 'Replace the destination file if it exists')
            [CompletionResult]::new('--send', '--send', [CompletionResultType]::ParameterName, 'Send FILE from the job''s machine to the PC. If FILE is -, send standard input')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;msg' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--title', '--title', [CompletionResultType]::ParameterName, 'Give the box this title')
            [CompletionResult]::new('--icon', '--icon', [CompletionResultType]::ParameterName, 'Add this icon, given as a word or a number from 1 to 4')
            [CompletionResult]::new('--pos', '--pos', [CompletionResultType]::ParameterName, 'Put the box at this position, given as a word or a number from 0 to 4. The numbers 64 to 68 are the same positions, as the routine writes them when a font applies [default: centre]')
            [CompletionResult]::new('--font', '--font', [CompletionResultType]::ParameterName, 'Use a font from [fonts] in GX.INI: 0 for Label, or 1 to 8 for Font1 to Font8')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'Remove the box after SECS seconds')
            [CompletionResult]::new('--progress', '--progress', [CompletionResultType]::ParameterName, 'Add a progress bar that shows this percentage')
            [CompletionResult]::new('--partition', '--partition', [CompletionResultType]::ParameterName, 'Use the partition NAME. A partition is a named place for one box, so a new box replaces only the box in its own partition. NAME is any text of 1 to 64 bytes, and you do not have to create it [default: 1] [env: GX_PARTITION]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('--flash', '--flash', [CompletionResultType]::ParameterName, 'Make the box flash')
            [CompletionResult]::new('--follow', '--follow', [CompletionResultType]::ParameterName, 'Update the box with each line of standard input, and remove it when the input ends. A line such as 40, 40% or 33,3 sets the progress bar, an empty line changes nothing, and any other line replaces the text')
            [CompletionResult]::new('--need-window', '--need-window', [CompletionResultType]::ParameterName, 'Fail if the PC cannot show a window, instead of using its terminal')
            [CompletionResult]::new('--clear', '--clear', [CompletionResultType]::ParameterName, 'Remove the partition''s box, if there is one')
            [CompletionResult]::new('--status', '--status', [CompletionResultType]::ParameterName, 'Print the title and the text of the partition''s box, if there is one')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;ask' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--title', '--title', [CompletionResultType]::ParameterName, 'Give the question this title')
            [CompletionResult]::new('--buttons', '--buttons', [CompletionResultType]::ParameterName, 'Offer this set of buttons, given as a word or a number from 1 to 7. An ok-timeout question closes itself after --timeout, or else after 10 seconds [default: yes-no]')
            [CompletionResult]::new('--icon', '--icon', [CompletionResultType]::ParameterName, 'Show this icon, given as a word or a number from 1 to 4 [default: question]')
            [CompletionResult]::new('--default', '--default', [CompletionResultType]::ParameterName, 'Make this the default button, which Enter presses and which is the reply at the timeout. Give its word, its position from 1 to 3, or 0 for no default')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'Wait at most SECS seconds, and then reply with the default button. If there is none, print "timeout" and exit with 1. An ok-timeout question always replies ok')
            [CompletionResult]::new('--choice', '--choice', [CompletionResultType]::ParameterName, 'Offer TEXT in a list, and print the text that the operator picks. Repeat the flag for each choice')
            [CompletionResult]::new('--choices', '--choices', [CompletionResultType]::ParameterName, 'Offer each line of FILE as a choice. FILE is on the job''s machine, and - means standard input')
            [CompletionResult]::new('--value', '--value', [CompletionResultType]::ParameterName, 'Propose TEXT as the line of text or as the choice')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('--input', '--input', [CompletionResultType]::ParameterName, 'Ask for a line of text, and print that text in place of the button''s word')
            [CompletionResult]::new('--secret', '--secret', [CompletionResultType]::ParameterName, 'Ask for a line of text as --input does, but mask what the operator types')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;fetch' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--dir', '--dir', [CompletionResultType]::ParameterName, 'Open the dialog in this folder of the PC. A relative FILE is also under this folder [default: the GX folder]')
            [CompletionResult]::new('--filter', '--filter', [CompletionResultType]::ParameterName, 'Have the dialog offer the files that match GLOB, such as ''*.csv''. The operator may still pick another file')
            [CompletionResult]::new('--title', '--title', [CompletionResultType]::ParameterName, 'Show TEXT to tell the operator which file is wanted')
            [CompletionResult]::new('--to', '--to', [CompletionResultType]::ParameterName, 'Save the copy at DEST, which is a file or a folder on the job''s machine. If DEST is -, write the file to standard output [default: the current directory]')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'Wait at most SECS seconds for the operator')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('--overwrite', '--overwrite', [CompletionResultType]::ParameterName, 'Replace the destination file if it exists')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;open' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('--send', '--send', [CompletionResultType]::ParameterName, 'Send the document from the job''s machine to the PC, which keeps the copy for a week')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;path' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('--native', '--native', [CompletionResultType]::ParameterName, 'Print the path that the PC really opens. On a Unix PC, this maps Windows drives and shares to the folders under [drives] in GX.INI')
            [CompletionResult]::new('--explain', '--explain', [CompletionResultType]::ParameterName, 'Also print each rule, GX.INI line and variable that led to the result')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;agent' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('install', 'install', [CompletionResultType]::ParameterValue, 'Set this PC up, and start the agent now and at each login')
            [CompletionResult]::new('status', 'status', [CompletionResultType]::ParameterValue, 'Say whether the agent is running, and what it is doing')
            [CompletionResult]::new('log', 'log', [CompletionResultType]::ParameterValue, 'Print the latest requests from the agent''s log')
            [CompletionResult]::new('pause', 'pause', [CompletionResultType]::ParameterValue, 'Pause the agent, so that jobs can only read settings')
            [CompletionResult]::new('resume', 'resume', [CompletionResultType]::ParameterValue, 'End a pause, so that the agent serves all requests again')
            [CompletionResult]::new('start', 'start', [CompletionResultType]::ParameterValue, 'Start the installed agent')
            [CompletionResult]::new('stop', 'stop', [CompletionResultType]::ParameterValue, 'Stop the agent until gx agent start or the next login')
            [CompletionResult]::new('uninstall', 'uninstall', [CompletionResultType]::ParameterValue, 'Stop the agent, and no longer start it at login')
            [CompletionResult]::new('list', 'list', [CompletionResultType]::ParameterValue, 'List the pairings, which say who may call this PC, and their grants')
            [CompletionResult]::new('allow', 'allow', [CompletionResultType]::ParameterValue, 'Let a pairing do more without asking the operator')
            [CompletionResult]::new('disallow', 'disallow', [CompletionResultType]::ParameterValue, 'Take grants away from a pairing')
            [CompletionResult]::new('pair', 'pair', [CompletionResultType]::ParameterValue, 'Make a ticket with which another machine can call this PC over TCP')
            [CompletionResult]::new('revoke', 'revoke', [CompletionResultType]::ParameterValue, 'End a pairing, so that its jobs can no longer call this PC')
            [CompletionResult]::new('serve', 'serve', [CompletionResultType]::ParameterValue, 'Run the agent in this terminal, without installing it')
            [CompletionResult]::new('run', 'run', [CompletionResultType]::ParameterValue, 'Test a job by running it against a temporary agent')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'gx;agent;install' {
            [CompletionResult]::new('--connect', '--connect', [CompletionResultType]::ParameterName, 'Enrol this PC at a server, and keep a link to it. Write the server as you would give it to ssh, such as accounts@server')
            [CompletionResult]::new('--ssh', '--ssh', [CompletionResultType]::ParameterName, 'Run COMMAND as ssh. It may include options, as in ''ssh -p 2222'' [default: ssh]')
            [CompletionResult]::new('--allow', '--allow', [CompletionResultType]::ParameterName, 'Let jobs do this without asking the operator: cmd=PROGRAM, read=FOLDER, write=FOLDER or open. Repeat the flag for each grant. The unrestricted grants cmd, read, write and all give jobs full use of this user''s account')
            [CompletionResult]::new('--listen', '--listen', [CompletionResultType]::ParameterName, 'Listen at this address, such as 0.0.0.0:23900, for jobs that call with a ticket. A link to a server does not need this [default: loopback, which only this machine can reach]')
            [CompletionResult]::new('--name', '--name', [CompletionResultType]::ParameterName, 'Call this PC NAME on the server. This is the name that jobs give to --agent [default: this PC''s host name, or HOST-USER on a Remote Desktop host]')
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;agent;status' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;agent;log' {
            [CompletionResult]::new('--lines', '--lines', [CompletionResultType]::ParameterName, 'Print the latest N requests')
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--follow', '--follow', [CompletionResultType]::ParameterName, 'Keep running, and print each new request too')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;agent;pause' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;agent;resume' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;agent;start' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--login', '--login', [CompletionResultType]::ParameterName, 'Start as at a login: replace any agent that is left from the last session, and keep trying if the new one cannot start yet')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;agent;stop' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;agent;uninstall' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;agent;list' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--names', '--names', [CompletionResultType]::ParameterName, 'Print only the names of the pairings')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;agent;allow' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;agent;disallow' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;agent;pair' {
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'Put this address in the ticket, as the place where jobs reach this PC [default: the address of the agent that was started last]')
            [CompletionResult]::new('--allow', '--allow', [CompletionResultType]::ParameterName, 'Let jobs do this without asking the operator: cmd=PROGRAM, read=FOLDER, write=FOLDER or open. Repeat the flag for each grant. The unrestricted grants cmd, read, write and all give jobs full use of this user''s account')
            [CompletionResult]::new('--out', '--out', [CompletionResultType]::ParameterName, 'Write the ticket to FILE, which only you can read, instead of printing it')
            [CompletionResult]::new('--deliver', '--deliver', [CompletionResultType]::ParameterName, 'Send the ticket to this server through ssh. The server tries the ticket, and stores it only if it works from there')
            [CompletionResult]::new('--name', '--name', [CompletionResultType]::ParameterName, 'Call this PC NAME on the server. This is the name that jobs give to --agent [default: this PC''s host name, or HOST-USER on a Remote Desktop host]')
            [CompletionResult]::new('--ssh', '--ssh', [CompletionResultType]::ParameterName, 'Run COMMAND as ssh. It may include options, as in ''ssh -p 2222'' [default: ssh]')
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;agent;revoke' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;agent;serve' {
            [CompletionResult]::new('--listen', '--listen', [CompletionResultType]::ParameterName, 'Listen at this address. Give 0.0.0.0:23900 to let other machines call, or port 0 to have gx pick a free port')
            [CompletionResult]::new('--log', '--log', [CompletionResultType]::ParameterName, 'Append a line of JSON to FILE for each request [default: agent.log in gx''s state folder]')
            [CompletionResult]::new('--max-requests', '--max-requests', [CompletionResultType]::ParameterName, 'Serve at most N requests at once. Any further request ends with its routine''s EXIT for a busy agent')
            [CompletionResult]::new('--gx-version', '--gx-version', [CompletionResultType]::ParameterName, 'Behave as version V of the vendor''s GX program does, to test a job against an older PC')
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;agent;run' {
            [CompletionResult]::new('--allow', '--allow', [CompletionResultType]::ParameterName, 'Give the job only these grants: cmd=PROGRAM, read=FOLDER, write=FOLDER, open, cmd, read or write. Repeat the flag for each grant')
            [CompletionResult]::new('--log', '--log', [CompletionResultType]::ParameterName, 'Append a line of JSON to FILE for each request')
            [CompletionResult]::new('--max-requests', '--max-requests', [CompletionResultType]::ParameterName, 'Serve at most N requests at once. Any further request ends with its routine''s EXIT for a busy agent')
            [CompletionResult]::new('--gx-version', '--gx-version', [CompletionResultType]::ParameterName, 'Behave as version V of the vendor''s GX program does, to test a job against an older PC')
            [CompletionResult]::new('--fail', '--fail', [CompletionResultType]::ParameterName, 'Make a routine fail with this code, as in arc=23917. You may also choose the CRES and the one call that fails, as in arc=23915,cres=112,call=2. Where a STOP and an EXIT share a number, name the kind, as in cmd=STOP:23901')
            [CompletionResult]::new('--answers', '--answers', [CompletionResultType]::ParameterName, 'Answer each question with the next line of FILE, in the operator''s place. The line :cancel cancels the question, and the line :timeout makes it time out')
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--isolate', '--isolate', [CompletionResultType]::ParameterName, 'Send every call to the temporary agent, whatever --agent or --local says. This includes the calls of any program that the job starts')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;agent;help' {
            [CompletionResult]::new('install', 'install', [CompletionResultType]::ParameterValue, 'Set this PC up, and start the agent now and at each login')
            [CompletionResult]::new('status', 'status', [CompletionResultType]::ParameterValue, 'Say whether the agent is running, and what it is doing')
            [CompletionResult]::new('log', 'log', [CompletionResultType]::ParameterValue, 'Print the latest requests from the agent''s log')
            [CompletionResult]::new('pause', 'pause', [CompletionResultType]::ParameterValue, 'Pause the agent, so that jobs can only read settings')
            [CompletionResult]::new('resume', 'resume', [CompletionResultType]::ParameterValue, 'End a pause, so that the agent serves all requests again')
            [CompletionResult]::new('start', 'start', [CompletionResultType]::ParameterValue, 'Start the installed agent')
            [CompletionResult]::new('stop', 'stop', [CompletionResultType]::ParameterValue, 'Stop the agent until gx agent start or the next login')
            [CompletionResult]::new('uninstall', 'uninstall', [CompletionResultType]::ParameterValue, 'Stop the agent, and no longer start it at login')
            [CompletionResult]::new('list', 'list', [CompletionResultType]::ParameterValue, 'List the pairings, which say who may call this PC, and their grants')
            [CompletionResult]::new('allow', 'allow', [CompletionResultType]::ParameterValue, 'Let a pairing do more without asking the operator')
            [CompletionResult]::new('disallow', 'disallow', [CompletionResultType]::ParameterValue, 'Take grants away from a pairing')
            [CompletionResult]::new('pair', 'pair', [CompletionResultType]::ParameterValue, 'Make a ticket with which another machine can call this PC over TCP')
            [CompletionResult]::new('revoke', 'revoke', [CompletionResultType]::ParameterValue, 'End a pairing, so that its jobs can no longer call this PC')
            [CompletionResult]::new('serve', 'serve', [CompletionResultType]::ParameterValue, 'Run the agent in this terminal, without installing it')
            [CompletionResult]::new('run', 'run', [CompletionResultType]::ParameterValue, 'Test a job by running it against a temporary agent')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'gx;agent;help;install' {
            break
        }
        'gx;agent;help;status' {
            break
        }
        'gx;agent;help;log' {
            break
        }
        'gx;agent;help;pause' {
            break
        }
        'gx;agent;help;resume' {
            break
        }
        'gx;agent;help;start' {
            break
        }
        'gx;agent;help;stop' {
            break
        }
        'gx;agent;help;uninstall' {
            break
        }
        'gx;agent;help;list' {
            break
        }
        'gx;agent;help;allow' {
            break
        }
        'gx;agent;help;disallow' {
            break
        }
        'gx;agent;help;pair' {
            break
        }
        'gx;agent;help;revoke' {
            break
        }
        'gx;agent;help;serve' {
            break
        }
        'gx;agent;help;run' {
            break
        }
        'gx;agent;help;help' {
            break
        }
        'gx;connect' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--name', '--name', [CompletionResultType]::ParameterName, 'Call this PC NAME on the server. This is the name that jobs give to --agent [default: this PC''s host name, or HOST-USER on a Remote Desktop host]')
            [CompletionResult]::new('--ssh', '--ssh', [CompletionResultType]::ParameterName, 'Run COMMAND as ssh. It may include options, as in ''ssh -p 2222'' [default: ssh]')
            [CompletionResult]::new('--allow', '--allow', [CompletionResultType]::ParameterName, 'Let jobs do this without asking the operator: cmd=PROGRAM, read=FOLDER, write=FOLDER or open. Repeat the flag for each grant. The unrestricted grants cmd, read, write and all give jobs full use of this user''s account')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('--stay', '--stay', [CompletionResultType]::ParameterName, 'Run no shell and no job. Only keep the link up, and dial again whenever it is lost. This needs no terminal')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;pcs' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('--names', '--names', [CompletionResultType]::ParameterName, 'Print only the names, without calling any PC')
            [CompletionResult]::new('--up', '--up', [CompletionResultType]::ParameterName, 'With --names, call every PC, and print only the names of those that answer')
            [CompletionResult]::new('--here', '--here', [CompletionResultType]::ParameterName, 'Print the name of the PC whose link comes from the same address as this ssh login')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('add', 'add', [CompletionResultType]::ParameterValue, 'Add a PC under a name, from its public key or its ticket')
            [CompletionResult]::new('remove', 'remove', [CompletionResultType]::ParameterValue, 'Forget a PC, so that this machine''s jobs can no longer call it')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'gx;pcs;add' {
            [CompletionResult]::new('--key', '--key', [CompletionResultType]::ParameterName, 'Enrol the PC that has this public key, which gx agent install prints')
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--rename', '--rename', [CompletionResultType]::ParameterName, 'If the key is already enrolled under another name, rename its PC to NAME')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;pcs;remove' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;pcs;help' {
            [CompletionResult]::new('add', 'add', [CompletionResultType]::ParameterValue, 'Add a PC under a name, from its public key or its ticket')
            [CompletionResult]::new('remove', 'remove', [CompletionResultType]::ParameterValue, 'Forget a PC, so that this machine''s jobs can no longer call it')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'gx;pcs;help;add' {
            break
        }
        'gx;pcs;help;remove' {
            break
        }
        'gx;pcs;help;help' {
            break
        }
        'gx;doctor' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;explain' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--cres', '--cres', [CompletionResultType]::ParameterName, 'Explain this CRES, which is the Windows error number that some EXITs carry')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;fun' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'Read the data''s text in this encoding [default: the encoding that was given to gx fun load, or else utf-8]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('load', 'load', [CompletionResultType]::ParameterValue, 'Start reading a program''s output or a file, and print the request number')
            [CompletionResult]::new('img', 'img', [CompletionResultType]::ParameterValue, 'Copy the next record into an image, and print the record''s length')
            [CompletionResult]::new('skip', 'skip', [CompletionResultType]::ParameterValue, 'Move past the next record, and print its length')
            [CompletionResult]::new('str', 'str', [CompletionResultType]::ParameterValue, 'Print columns of the next record, without moving past it')
            [CompletionResult]::new('show', 'show', [CompletionResultType]::ParameterValue, 'Print one item of an image, or the whole image as JSON')
            [CompletionResult]::new('dump', 'dump', [CompletionResultType]::ParameterValue, 'Print every remaining record as a line of JSON or CSV')
            [CompletionResult]::new('list', 'list', [CompletionResultType]::ParameterValue, 'List the requests that have not been read to their end')
            [CompletionResult]::new('purge', 'purge', [CompletionResultType]::ParameterValue, 'End a request''s unload, and remove its records')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'gx;fun;load' {
            [CompletionResult]::new('--recfm', '--recfm', [CompletionResultType]::ParameterName, 'Say how the data is divided into records: as lines (text), at a fixed length (f), by IBM record descriptor words (v), or by record and block descriptor words (vb)')
            [CompletionResult]::new('--lrecl', '--lrecl', [CompletionResultType]::ParameterName, 'Give the length of each record in bytes, which --recfm f requires. With any other format, this is the greatest length that a record may have [default: 1 MiB]')
            [CompletionResult]::new('--rdw', '--rdw', [CompletionResultType]::ParameterName, 'Read descriptor words as big-endian (be) or little-endian (le). Use be-net or le-net if the length in a descriptor does not include the descriptor itself [default: be]')
            [CompletionResult]::new('--line-end', '--line-end', [CompletionResultType]::ParameterName, 'End a record of text only at this kind of line end, and treat any other kind as data [default: every kind ends a record]')
            [CompletionResult]::new('--skip-head', '--skip-head', [CompletionResultType]::ParameterName, 'Skip this many bytes at the start of the data')
            [CompletionResult]::new('--skip-tail', '--skip-tail', [CompletionResultType]::ParameterName, 'Skip this many bytes at the end of the data')
            [CompletionResult]::new('--file', '--file', [CompletionResultType]::ParameterName, 'Take the records from this file')
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'Read the data''s text in this encoding [default: the encoding that was given to gx fun load, or else utf-8]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;fun;img' {
            [CompletionResult]::new('--layout', '--layout', [CompletionResultType]::ParameterName, 'Read the layout of a record from FILE, which holds an IMAGE block or a COBOL copybook')
            [CompletionResult]::new('--float', '--float', [CompletionResultType]::ParameterName, 'Read floating-point numbers in this format [default: ibm]')
            [CompletionResult]::new('--native', '--native', [CompletionResultType]::ParameterName, 'Read COMP-5, INDEX and IEEE numbers as big-endian (be) or little-endian (le) [default: be in EBCDIC, and otherwise le]')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'Say whether the layout''s lengths count bytes or characters in UTF-8 data [default: bytes]')
            [CompletionResult]::new('--decimal-point', '--decimal-point', [CompletionResultType]::ParameterName, 'Take this mark for the decimal point of a copybook''s edited numbers [default: the mark that the copybook names, or else period]')
            [CompletionResult]::new('--tables', '--tables', [CompletionResultType]::ParameterName, 'Say whether a table with DEPENDING ON has room only for its counted entries, or always has room for all of them [default: counted]')
            [CompletionResult]::new('--leading-blanks', '--leading-blanks', [CompletionResultType]::ParameterName, 'Say whether blanks before the digits of a zoned number are zeros or are invalid [default: invalid in EBCDIC, and otherwise zero]')
            [CompletionResult]::new('--image', '--image', [CompletionResultType]::ParameterName, 'Use FILE as the image, which holds the raw bytes of one record. If the file is missing or empty, gx fun img creates a blank image')
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'Read the data''s text in this encoding [default: the encoding that was given to gx fun load, or else utf-8]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;fun;skip' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'Read the data''s text in this encoding [default: the encoding that was given to gx fun load, or else utf-8]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;fun;str' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'Read the data''s text in this encoding [default: the encoding that was given to gx fun load, or else utf-8]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;fun;show' {
            [CompletionResult]::new('--layout', '--layout', [CompletionResultType]::ParameterName, 'Read the layout of a record from FILE, which holds an IMAGE block or a COBOL copybook')
            [CompletionResult]::new('--float', '--float', [CompletionResultType]::ParameterName, 'Read floating-point numbers in this format [default: ibm]')
            [CompletionResult]::new('--native', '--native', [CompletionResultType]::ParameterName, 'Read COMP-5, INDEX and IEEE numbers as big-endian (be) or little-endian (le) [default: be in EBCDIC, and otherwise le]')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'Say whether the layout''s lengths count bytes or characters in UTF-8 data [default: bytes]')
            [CompletionResult]::new('--decimal-point', '--decimal-point', [CompletionResultType]::ParameterName, 'Take this mark for the decimal point of a copybook''s edited numbers [default: the mark that the copybook names, or else period]')
            [CompletionResult]::new('--tables', '--tables', [CompletionResultType]::ParameterName, 'Say whether a table with DEPENDING ON has room only for its counted entries, or always has room for all of them [default: counted]')
            [CompletionResult]::new('--leading-blanks', '--leading-blanks', [CompletionResultType]::ParameterName, 'Say whether blanks before the digits of a zoned number are zeros or are invalid [default: invalid in EBCDIC, and otherwise zero]')
            [CompletionResult]::new('--image', '--image', [CompletionResultType]::ParameterName, 'Use FILE as the image, which holds the raw bytes of one record. If the file is missing or empty, gx fun img creates a blank image')
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'Read the data''s text in this encoding [default: the encoding that was given to gx fun load, or else utf-8]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;fun;dump' {
            [CompletionResult]::new('--layout', '--layout', [CompletionResultType]::ParameterName, 'Read the layout of a record from FILE, which holds an IMAGE block or a COBOL copybook')
            [CompletionResult]::new('--float', '--float', [CompletionResultType]::ParameterName, 'Read floating-point numbers in this format [default: ibm]')
            [CompletionResult]::new('--native', '--native', [CompletionResultType]::ParameterName, 'Read COMP-5, INDEX and IEEE numbers as big-endian (be) or little-endian (le) [default: be in EBCDIC, and otherwise le]')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'Say whether the layout''s lengths count bytes or characters in UTF-8 data [default: bytes]')
            [CompletionResult]::new('--decimal-point', '--decimal-point', [CompletionResultType]::ParameterName, 'Take this mark for the decimal point of a copybook''s edited numbers [default: the mark that the copybook names, or else period]')
            [CompletionResult]::new('--tables', '--tables', [CompletionResultType]::ParameterName, 'Say whether a table with DEPENDING ON has room only for its counted entries, or always has room for all of them [default: counted]')
            [CompletionResult]::new('--leading-blanks', '--leading-blanks', [CompletionResultType]::ParameterName, 'Say whether blanks before the digits of a zoned number are zeros or are invalid [default: invalid in EBCDIC, and otherwise zero]')
            [CompletionResult]::new('--where', '--where', [CompletionResultType]::ParameterName, 'Print only the records in which ITEM has this value. If you give the same item again, it may have either value')
            [CompletionResult]::new('--items', '--items', [CompletionResultType]::ParameterName, 'Print only these items or groups')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'Print JSON Lines, or CSV with a header')
            [CompletionResult]::new('--invalid', '--invalid', [CompletionResultType]::ParameterName, 'Choose what an invalid value does. It either stops the dump before its record, or becomes null and is counted in a note')
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'Read the data''s text in this encoding [default: the encoding that was given to gx fun load, or else utf-8]')
            [CompletionResult]::new('--verbatim', '--verbatim', [CompletionResultType]::ParameterName, 'In CSV, print every text as it is. Without this flag, gx puts '' before a text that a spreadsheet would take for a formula')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;fun;list' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'Read the data''s text in this encoding [default: the encoding that was given to gx fun load, or else utf-8]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;fun;purge' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'Read the data''s text in this encoding [default: the encoding that was given to gx fun load, or else utf-8]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;fun;help' {
            [CompletionResult]::new('load', 'load', [CompletionResultType]::ParameterValue, 'Start reading a program''s output or a file, and print the request number')
            [CompletionResult]::new('img', 'img', [CompletionResultType]::ParameterValue, 'Copy the next record into an image, and print the record''s length')
            [CompletionResult]::new('skip', 'skip', [CompletionResultType]::ParameterValue, 'Move past the next record, and print its length')
            [CompletionResult]::new('str', 'str', [CompletionResultType]::ParameterValue, 'Print columns of the next record, without moving past it')
            [CompletionResult]::new('show', 'show', [CompletionResultType]::ParameterValue, 'Print one item of an image, or the whole image as JSON')
            [CompletionResult]::new('dump', 'dump', [CompletionResultType]::ParameterValue, 'Print every remaining record as a line of JSON or CSV')
            [CompletionResult]::new('list', 'list', [CompletionResultType]::ParameterValue, 'List the requests that have not been read to their end')
            [CompletionResult]::new('purge', 'purge', [CompletionResultType]::ParameterValue, 'End a request''s unload, and remove its records')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'gx;fun;help;load' {
            break
        }
        'gx;fun;help;img' {
            break
        }
        'gx;fun;help;skip' {
            break
        }
        'gx;fun;help;str' {
            break
        }
        'gx;fun;help;show' {
            break
        }
        'gx;fun;help;dump' {
            break
        }
        'gx;fun;help;list' {
            break
        }
        'gx;fun;help;purge' {
            break
        }
        'gx;fun;help;help' {
            break
        }
        'gx;completions' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'Read the PC''s settings from FILE [default: GX.INI in the GX folder, or else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Show boxes and questions in windows or on the terminal. The default, auto, uses windows if there is a desktop [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine as the PC, even if GX_AGENT is set')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as one JSON object, even if the command fails')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check and print the routine''s control block, which holds its arguments, and do nothing else')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;help' {
            [CompletionResult]::new('gis', 'gis', [CompletionResultType]::ParameterValue, 'Read a setting from the PC''s GX.INI (GXGIS$)')
            [CompletionResult]::new('cmd', 'cmd', [CompletionResultType]::ParameterValue, 'Run a program on the PC (GXCMD$)')
            [CompletionResult]::new('arc', 'arc', [CompletionResultType]::ParameterValue, 'Save a copy of a file on the PC, where the operator chooses (GXARC$)')
            [CompletionResult]::new('msg', 'msg', [CompletionResultType]::ParameterValue, 'Show, replace or remove a message box (GXMSG$)')
            [CompletionResult]::new('ask', 'ask', [CompletionResultType]::ParameterValue, 'Ask the operator a question, and print the reply (MBOX$)')
            [CompletionResult]::new('fetch', 'fetch', [CompletionResultType]::ParameterValue, 'Copy a file from the PC to the job''s machine')
            [CompletionResult]::new('open', 'open', [CompletionResultType]::ParameterValue, 'Show a document, a folder or an address in the operator''s usual program')
            [CompletionResult]::new('path', 'path', [CompletionResultType]::ParameterValue, 'Print the full path that a file name stands for on the PC')
            [CompletionResult]::new('agent', 'agent', [CompletionResultType]::ParameterValue, 'Set up and control the agent, through which jobs reach this PC')
            [CompletionResult]::new('connect', 'connect', [CompletionResultType]::ParameterValue, 'Log in to a server with ssh, and let its jobs reach this PC')
            [CompletionResult]::new('pcs', 'pcs', [CompletionResultType]::ParameterValue, 'List the PCs that this machine knows, or add or remove one')
            [CompletionResult]::new('doctor', 'doctor', [CompletionResultType]::ParameterValue, 'Find what is wrong with the PC, its GX.INI or the connection to it')
            [CompletionResult]::new('explain', 'explain', [CompletionResultType]::ParameterValue, 'Say what a code or an exit status means, and what to do about it')
            [CompletionResult]::new('fun', 'fun', [CompletionResultType]::ParameterValue, 'Read and decode the records of an extract program or a mainframe file ($FunImg)')
            [CompletionResult]::new('completions', 'completions', [CompletionResultType]::ParameterValue, 'Print a shell''s completion script')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'gx;help;gis' {
            break
        }
        'gx;help;cmd' {
            break
        }
        'gx;help;arc' {
            break
        }
        'gx;help;msg' {
            break
        }
        'gx;help;ask' {
            break
        }
        'gx;help;fetch' {
            break
        }
        'gx;help;open' {
            break
        }
        'gx;help;path' {
            break
        }
        'gx;help;agent' {
            break
        }
        'gx;help;connect' {
            break
        }
        'gx;help;pcs' {
            break
        }
        'gx;help;doctor' {
            break
        }
        'gx;help;explain' {
            break
        }
        'gx;help;fun' {
            break
        }
        'gx;help;completions' {
            break
        }
        'gx;help;help' {
            break
        }
    })

    $completions.Where{ $_.CompletionText -like "$wordToComplete*" } |
        Sort-Object -Property ListItemText
}
