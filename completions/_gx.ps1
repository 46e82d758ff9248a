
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
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('-V', '-V ', [CompletionResultType]::ParameterName, 'Print version')
            [CompletionResult]::new('--version', '--version', [CompletionResultType]::ParameterName, 'Print version')
            [CompletionResult]::new('gis', 'gis', [CompletionResultType]::ParameterValue, 'Read a GX.INI setting (GXGIS$)')
            [CompletionResult]::new('cmd', 'cmd', [CompletionResultType]::ParameterValue, 'Run a program on the PC (GXCMD$)')
            [CompletionResult]::new('arc', 'arc', [CompletionResultType]::ParameterValue, 'Archive a file to where the operator says (GXARC$)')
            [CompletionResult]::new('msg', 'msg', [CompletionResultType]::ParameterValue, 'Show, replace or remove a message box (GXMSG$)')
            [CompletionResult]::new('ask', 'ask', [CompletionResultType]::ParameterValue, 'Ask the operator, and print the reply (MBOX$)')
            [CompletionResult]::new('fetch', 'fetch', [CompletionResultType]::ParameterValue, 'Copy a file from the PC, which the operator may pick')
            [CompletionResult]::new('open', 'open', [CompletionResultType]::ParameterValue, 'Show a document, a folder or an address in the operator''s usual program')
            [CompletionResult]::new('path', 'path', [CompletionResultType]::ParameterValue, 'Print what a file name means on the PC')
            [CompletionResult]::new('agent', 'agent', [CompletionResultType]::ParameterValue, 'Let jobs on other machines reach this PC')
            [CompletionResult]::new('connect', 'connect', [CompletionResultType]::ParameterValue, 'Log in to a server with ssh, and let its jobs reach this PC')
            [CompletionResult]::new('pcs', 'pcs', [CompletionResultType]::ParameterValue, 'Try every PC that this machine knows, or add or remove one')
            [CompletionResult]::new('doctor', 'doctor', [CompletionResultType]::ParameterValue, 'Find what is wrong with the PC, its GX.INI or the link to it')
            [CompletionResult]::new('explain', 'explain', [CompletionResultType]::ParameterValue, 'Say what a code or an exit status means, and what to do')
            [CompletionResult]::new('fun', 'fun', [CompletionResultType]::ParameterValue, 'Read an unload''s records into an image, by the rules of Model 204''s $FunImg')
            [CompletionResult]::new('completions', 'completions', [CompletionResultType]::ParameterValue, 'Print a shell''s completion script')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'gx;gis' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--default', '--default', [CompletionResultType]::ParameterName, 'Print TEXT if the setting is missing')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('--padded', '--padded', [CompletionResultType]::ParameterName, 'Print the routine''s own result: 256 bytes, filled with spaces, and no newline')
            [CompletionResult]::new('--list', '--list', [CompletionResultType]::ParameterName, 'List the sections, or the settings of SECTION')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;cmd' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--show', '--show', [CompletionResultType]::ParameterName, 'How a Windows program''s window opens, as a word or 0 to 3')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'End the program and its children after SECS')
            [CompletionResult]::new('--dir', '--dir', [CompletionResultType]::ParameterName, 'The working directory on the PC [default: the GX folder]')
            [CompletionResult]::new('--block-version', '--block-version', [CompletionResultType]::ParameterName, 'CMVERS; any other than 1 is a STOP')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('--wait', '--wait', [CompletionResultType]::ParameterName, 'Wait for the program, pass its output on, and exit with its status')
            [CompletionResult]::new('--ignore-status', '--ignore-status', [CompletionResultType]::ParameterName, 'Exit 0 whatever the program''s status')
            [CompletionResult]::new('--stdin', '--stdin', [CompletionResultType]::ParameterName, 'Give the program this job''s standard input, rather than none')
            [CompletionResult]::new('--text', '--text', [CompletionResultType]::ParameterName, 'Turn the program''s output into UTF-8, with this machine''s line ends')
            [CompletionResult]::new('--literal', '--literal', [CompletionResultType]::ParameterName, 'Leave arguments that start with %NAME as they are')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;arc' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--dir', '--dir', [CompletionResultType]::ParameterName, 'Where the dialog opens, and what a relative DEST is under [default: the GX folder]')
            [CompletionResult]::new('--to', '--to', [CompletionResultType]::ParameterName, 'Answer the dialog: a file, an existing folder, or a folder to create that ends in / or \')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'Wait at most SECS for the operator')
            [CompletionResult]::new('--block-version', '--block-version', [CompletionResultType]::ParameterName, 'ARVERS; any other than 1 is a STOP')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('--overwrite', '--overwrite', [CompletionResultType]::ParameterName, 'Replace an existing file')
            [CompletionResult]::new('--send', '--send', [CompletionResultType]::ParameterName, 'Take FILE from the job''s machine, and stream it to the PC. - is standard input')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;msg' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--title', '--title', [CompletionResultType]::ParameterName, 'The box''s title')
            [CompletionResult]::new('--icon', '--icon', [CompletionResultType]::ParameterName, 'Add an icon, as a word or 1 to 4')
            [CompletionResult]::new('--pos', '--pos', [CompletionResultType]::ParameterName, 'Where the box stands, as a word or 0 to 4; plus 64 where a font applies [default: centre]')
            [CompletionResult]::new('--font', '--font', [CompletionResultType]::ParameterName, '0 for the label font, or 1 to 8 for a font under [fonts] in GX.INI')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'Remove the box after SECS')
            [CompletionResult]::new('--progress', '--progress', [CompletionResultType]::ParameterName, 'Add a bar that is so full')
            [CompletionResult]::new('--partition', '--partition', [CompletionResultType]::ParameterName, 'Whose box this is; a partition has one [default: 1] [env: GX_PARTITION]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('--flash', '--flash', [CompletionResultType]::ParameterName, 'Flash the box')
            [CompletionResult]::new('--follow', '--follow', [CompletionResultType]::ParameterName, 'Keep the box in step with standard input, and remove it at the end. A line such as 40, 40% or 33,3 sets the bar, an empty line changes nothing, and any other replaces the text')
            [CompletionResult]::new('--need-window', '--need-window', [CompletionResultType]::ParameterName, 'Fail if the PC can show no window, rather than use its terminal')
            [CompletionResult]::new('--clear', '--clear', [CompletionResultType]::ParameterName, 'Remove the box, if there is one')
            [CompletionResult]::new('--status', '--status', [CompletionResultType]::ParameterName, 'Print the box that is showing, if any')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;ask' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--title', '--title', [CompletionResultType]::ParameterName, 'Its title')
            [CompletionResult]::new('--buttons', '--buttons', [CompletionResultType]::ParameterName, 'The buttons, as a word or 1 to 7. ok-timeout closes itself, after 10 s unless --timeout is given [default: yes-no]')
            [CompletionResult]::new('--icon', '--icon', [CompletionResultType]::ParameterName, 'The icon, as a word or 1 to 4 [default: question]')
            [CompletionResult]::new('--default', '--default', [CompletionResultType]::ParameterName, 'What Enter presses, and the reply at the timeout, as a word or its place from 1 to 3. 0 is none')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'Wait at most SECS. With no default, print timeout then and exit 1')
            [CompletionResult]::new('--choice', '--choice', [CompletionResultType]::ParameterName, 'Offer TEXT in a list, and print the text that is picked. Repeat it for each choice')
            [CompletionResult]::new('--choices', '--choices', [CompletionResultType]::ParameterName, 'As --choice for each line of FILE, which is the job''s. - is standard input')
            [CompletionResult]::new('--value', '--value', [CompletionResultType]::ParameterName, 'The text or the choice that is proposed')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('--input', '--input', [CompletionResultType]::ParameterName, 'Ask for a line of text, and print it in place of the reply')
            [CompletionResult]::new('--secret', '--secret', [CompletionResultType]::ParameterName, 'As --input, but mask what is typed')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;fetch' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--dir', '--dir', [CompletionResultType]::ParameterName, 'Where the picker opens, and what a relative FILE is under [default: the GX folder]')
            [CompletionResult]::new('--filter', '--filter', [CompletionResultType]::ParameterName, 'Have the picker offer such names, as in ''*.csv''')
            [CompletionResult]::new('--title', '--title', [CompletionResultType]::ParameterName, 'Tell the operator which file is wanted')
            [CompletionResult]::new('--to', '--to', [CompletionResultType]::ParameterName, 'A file or a folder of the job''s, or - for standard output [default: the current directory]')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'Wait at most SECS for the operator')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('--overwrite', '--overwrite', [CompletionResultType]::ParameterName, 'Replace an existing file')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;open' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('--send', '--send', [CompletionResultType]::ParameterName, 'Take the document from the job''s machine')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;path' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('--native', '--native', [CompletionResultType]::ParameterName, 'Print the path that the PC opens, after [drives] on Unix')
            [CompletionResult]::new('--explain', '--explain', [CompletionResultType]::ParameterName, 'Also print each rule, GX.INI line and variable that gave the result')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;agent' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('install', 'install', [CompletionResultType]::ParameterValue, 'Set this PC up: start the agent now, and at each login')
            [CompletionResult]::new('status', 'status', [CompletionResultType]::ParameterValue, 'Say whether the agent runs, and what it is doing')
            [CompletionResult]::new('log', 'log', [CompletionResultType]::ParameterValue, 'Print the latest requests')
            [CompletionResult]::new('pause', 'pause', [CompletionResultType]::ParameterValue, 'Let jobs only read settings, until resume')
            [CompletionResult]::new('resume', 'resume', [CompletionResultType]::ParameterValue, 'End a pause')
            [CompletionResult]::new('start', 'start', [CompletionResultType]::ParameterValue, 'Start the installed agent, or its watcher if that has ended')
            [CompletionResult]::new('stop', 'stop', [CompletionResultType]::ParameterValue, 'Stop the agent, until start or the next login')
            [CompletionResult]::new('uninstall', 'uninstall', [CompletionResultType]::ParameterValue, 'Stop the agent for good, and keep its pairings')
            [CompletionResult]::new('list', 'list', [CompletionResultType]::ParameterValue, 'List the pairings and their grants')
            [CompletionResult]::new('allow', 'allow', [CompletionResultType]::ParameterValue, 'Give a pairing grants')
            [CompletionResult]::new('disallow', 'disallow', [CompletionResultType]::ParameterValue, 'Take grants from a pairing')
            [CompletionResult]::new('pair', 'pair', [CompletionResultType]::ParameterValue, 'Admit a machine that calls this PC, and make its ticket')
            [CompletionResult]::new('revoke', 'revoke', [CompletionResultType]::ParameterValue, 'End a pairing')
            [CompletionResult]::new('serve', 'serve', [CompletionResultType]::ParameterValue, 'Run the agent in this terminal, without installing it')
            [CompletionResult]::new('run', 'run', [CompletionResultType]::ParameterValue, 'Run one job against a throwaway agent, as a test would')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'gx;agent;install' {
            [CompletionResult]::new('--connect', '--connect', [CompletionResultType]::ParameterName, 'Enrol this PC at this server, as ssh takes it, and keep a link to it')
            [CompletionResult]::new('--ssh', '--ssh', [CompletionResultType]::ParameterName, 'The ssh command, with any options of its own [default: ssh]')
            [CompletionResult]::new('--allow', '--allow', [CompletionResultType]::ParameterName, 'Allow this without asking the operator: cmd=PROGRAM, read=FOLDER, write=FOLDER or open. cmd, read, write and all give away this user''s account')
            [CompletionResult]::new('--listen', '--listen', [CompletionResultType]::ParameterName, 'Where to listen for machines that are paired, as in 0.0.0.0:23900 [default: on loopback]')
            [CompletionResult]::new('--name', '--name', [CompletionResultType]::ParameterName, 'What the server''s jobs give to --agent [default: this PC''s host name, or on a Remote Desktop host, HOST-USER]')
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;agent;status' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;agent;log' {
            [CompletionResult]::new('--lines', '--lines', [CompletionResultType]::ParameterName, 'Start so many requests back')
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--follow', '--follow', [CompletionResultType]::ParameterName, 'Go on to print each new request')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;agent;pause' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;agent;resume' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;agent;start' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--login', '--login', [CompletionResultType]::ParameterName, 'Replace an agent that outlived the last session, and keep trying if it cannot start yet')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;agent;stop' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;agent;uninstall' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;agent;list' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--names', '--names', [CompletionResultType]::ParameterName, 'Print only the names')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;agent;allow' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;agent;disallow' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;agent;pair' {
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'Where jobs reach this PC [default: the address of the agent that was started last]')
            [CompletionResult]::new('--allow', '--allow', [CompletionResultType]::ParameterName, 'Allow this without asking the operator: cmd=PROGRAM, read=FOLDER, write=FOLDER or open. cmd, read, write and all give away this user''s account')
            [CompletionResult]::new('--out', '--out', [CompletionResultType]::ParameterName, 'Write the ticket to a private file, rather than print it')
            [CompletionResult]::new('--deliver', '--deliver', [CompletionResultType]::ParameterName, 'Put the ticket on this server through ssh, and try it from there')
            [CompletionResult]::new('--name', '--name', [CompletionResultType]::ParameterName, 'What the server''s jobs give to --agent [default: this PC''s host name, or on a Remote Desktop host, HOST-USER]')
            [CompletionResult]::new('--ssh', '--ssh', [CompletionResultType]::ParameterName, 'The ssh command, with any options of its own [default: ssh]')
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;agent;revoke' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;agent;serve' {
            [CompletionResult]::new('--listen', '--listen', [CompletionResultType]::ParameterName, 'Where to listen. 0.0.0.0:23900 lets other machines call, and port 0 picks a free one')
            [CompletionResult]::new('--log', '--log', [CompletionResultType]::ParameterName, 'Append a JSON line for each request to FILE [default: agent.log in the state folder]')
            [CompletionResult]::new('--max-requests', '--max-requests', [CompletionResultType]::ParameterName, 'Serve at most N requests at once; one more gets its routine''s EXIT')
            [CompletionResult]::new('--gx-version', '--gx-version', [CompletionResultType]::ParameterName, 'Act as this version of GX')
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;agent;run' {
            [CompletionResult]::new('--allow', '--allow', [CompletionResultType]::ParameterName, 'Allow only this: cmd=PROGRAM, read=FOLDER, write=FOLDER, open, cmd, read or write')
            [CompletionResult]::new('--log', '--log', [CompletionResultType]::ParameterName, 'Append a JSON line for each request to FILE')
            [CompletionResult]::new('--max-requests', '--max-requests', [CompletionResultType]::ParameterName, 'Serve at most N requests at once; one more gets its routine''s EXIT')
            [CompletionResult]::new('--gx-version', '--gx-version', [CompletionResultType]::ParameterName, 'Act as this version of GX')
            [CompletionResult]::new('--fail', '--fail', [CompletionResultType]::ParameterName, 'Make a routine fail so, as in arc=23915,cres=112,call=2 for its second call only. Where a number repeats, write cmd=STOP:23901')
            [CompletionResult]::new('--answers', '--answers', [CompletionResultType]::ParameterName, 'Play the operator: each question takes the next line of FILE, which may be :cancel or :timeout')
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--isolate', '--isolate', [CompletionResultType]::ParameterName, 'Take every call of the job and of the programs that it starts, whatever --agent or --local says')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;agent;help' {
            [CompletionResult]::new('install', 'install', [CompletionResultType]::ParameterValue, 'Set this PC up: start the agent now, and at each login')
            [CompletionResult]::new('status', 'status', [CompletionResultType]::ParameterValue, 'Say whether the agent runs, and what it is doing')
            [CompletionResult]::new('log', 'log', [CompletionResultType]::ParameterValue, 'Print the latest requests')
            [CompletionResult]::new('pause', 'pause', [CompletionResultType]::ParameterValue, 'Let jobs only read settings, until resume')
            [CompletionResult]::new('resume', 'resume', [CompletionResultType]::ParameterValue, 'End a pause')
            [CompletionResult]::new('start', 'start', [CompletionResultType]::ParameterValue, 'Start the installed agent, or its watcher if that has ended')
            [CompletionResult]::new('stop', 'stop', [CompletionResultType]::ParameterValue, 'Stop the agent, until start or the next login')
            [CompletionResult]::new('uninstall', 'uninstall', [CompletionResultType]::ParameterValue, 'Stop the agent for good, and keep its pairings')
            [CompletionResult]::new('list', 'list', [CompletionResultType]::ParameterValue, 'List the pairings and their grants')
            [CompletionResult]::new('allow', 'allow', [CompletionResultType]::ParameterValue, 'Give a pairing grants')
            [CompletionResult]::new('disallow', 'disallow', [CompletionResultType]::ParameterValue, 'Take grants from a pairing')
            [CompletionResult]::new('pair', 'pair', [CompletionResultType]::ParameterValue, 'Admit a machine that calls this PC, and make its ticket')
            [CompletionResult]::new('revoke', 'revoke', [CompletionResultType]::ParameterValue, 'End a pairing')
            [CompletionResult]::new('serve', 'serve', [CompletionResultType]::ParameterValue, 'Run the agent in this terminal, without installing it')
            [CompletionResult]::new('run', 'run', [CompletionResultType]::ParameterValue, 'Run one job against a throwaway agent, as a test would')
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
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--name', '--name', [CompletionResultType]::ParameterName, 'What the server''s jobs give to --agent [default: this PC''s host name, or on a Remote Desktop host, HOST-USER]')
            [CompletionResult]::new('--ssh', '--ssh', [CompletionResultType]::ParameterName, 'The ssh command, with any options of its own [default: ssh]')
            [CompletionResult]::new('--allow', '--allow', [CompletionResultType]::ParameterName, 'Allow this without asking the operator: cmd=PROGRAM, read=FOLDER, write=FOLDER or open. cmd, read, write and all give away this user''s account')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('--stay', '--stay', [CompletionResultType]::ParameterName, 'Run no job, need no terminal, and dial again whenever the link is lost')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;pcs' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('--names', '--names', [CompletionResultType]::ParameterName, 'Print only the names, and call nobody')
            [CompletionResult]::new('--up', '--up', [CompletionResultType]::ParameterName, 'With --names, call every PC, and print only those that answer')
            [CompletionResult]::new('--here', '--here', [CompletionResultType]::ParameterName, 'Print the name of the PC that this ssh login comes from')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('add', 'add', [CompletionResultType]::ParameterValue, 'Enrol a PC by its key, or keep a PC''s ticket, under a name')
            [CompletionResult]::new('remove', 'remove', [CompletionResultType]::ParameterValue, 'Forget a PC: delete its key''s line and end its link, or delete its ticket')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'gx;pcs;add' {
            [CompletionResult]::new('--key', '--key', [CompletionResultType]::ParameterName, 'The PC''s public key, as gx agent install prints it')
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--rename', '--rename', [CompletionResultType]::ParameterName, 'If that key is enrolled under another name, give its PC this one')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;pcs;remove' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;pcs;help' {
            [CompletionResult]::new('add', 'add', [CompletionResultType]::ParameterValue, 'Enrol a PC by its key, or keep a PC''s ticket, under a name')
            [CompletionResult]::new('remove', 'remove', [CompletionResultType]::ParameterValue, 'Forget a PC: delete its key''s line and end its link, or delete its ticket')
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
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;explain' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--cres', '--cres', [CompletionResultType]::ParameterName, 'Put a Windows error number into words')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;fun' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of the data''s text [default: the one that load was given, else utf-8]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('load', 'load', [CompletionResultType]::ParameterValue, 'Start an unload in the background, and print its request number')
            [CompletionResult]::new('img', 'img', [CompletionResultType]::ParameterValue, 'Lay the next record over an image, and print its length')
            [CompletionResult]::new('skip', 'skip', [CompletionResultType]::ParameterValue, 'Pass over the next record, and print its length')
            [CompletionResult]::new('str', 'str', [CompletionResultType]::ParameterValue, 'Print columns of the next record, and stay before it')
            [CompletionResult]::new('show', 'show', [CompletionResultType]::ParameterValue, 'Print one item of an image, or all as JSON')
            [CompletionResult]::new('dump', 'dump', [CompletionResultType]::ParameterValue, 'Print every remaining record as a line of JSON or CSV')
            [CompletionResult]::new('list', 'list', [CompletionResultType]::ParameterValue, 'List the requests that have not given their final result')
            [CompletionResult]::new('purge', 'purge', [CompletionResultType]::ParameterValue, 'End a request''s unload, and remove its records')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'gx;fun;load' {
            [CompletionResult]::new('--recfm', '--recfm', [CompletionResultType]::ParameterName, 'Lines, fixed-length records, or records with IBM record (v) or also block (vb) descriptors')
            [CompletionResult]::new('--lrecl', '--lrecl', [CompletionResultType]::ParameterName, 'The length of a fixed record, or the most that another may have [default: 1 MiB]')
            [CompletionResult]::new('--rdw', '--rdw', [CompletionResultType]::ParameterName, 'The byte order of descriptor words; with -net, their length leaves out the word [default: be]')
            [CompletionResult]::new('--line-end', '--line-end', [CompletionResultType]::ParameterName, 'The only line end that ends a record of text; any other is data [default: each of them]')
            [CompletionResult]::new('--skip-head', '--skip-head', [CompletionResultType]::ParameterName, 'Pass over so many bytes at the start')
            [CompletionResult]::new('--skip-tail', '--skip-tail', [CompletionResultType]::ParameterName, 'Pass over so many bytes at the end')
            [CompletionResult]::new('--file', '--file', [CompletionResultType]::ParameterName, 'Take the records from this file')
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of the data''s text [default: the one that load was given, else utf-8]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;fun;img' {
            [CompletionResult]::new('--layout', '--layout', [CompletionResultType]::ParameterName, 'The layout: an IMAGE block, or a COBOL copybook')
            [CompletionResult]::new('--float', '--float', [CompletionResultType]::ParameterName, 'The format of floating point [default: ibm]')
            [CompletionResult]::new('--native', '--native', [CompletionResultType]::ParameterName, 'The byte order of COMP-5, INDEX and IEEE numbers [default: be in EBCDIC, else le]')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'What the layout''s lengths count in UTF-8 [default: bytes]')
            [CompletionResult]::new('--decimal-point', '--decimal-point', [CompletionResultType]::ParameterName, 'The decimal point of a copybook''s edited numbers [default: what the copybook says, else period]')
            [CompletionResult]::new('--tables', '--tables', [CompletionResultType]::ParameterName, 'Whether a table with DEPENDING ON has room for its counted entries, or always for all [default: counted]')
            [CompletionResult]::new('--leading-blanks', '--leading-blanks', [CompletionResultType]::ParameterName, 'What blanks before the digits of a zoned number are [default: invalid in EBCDIC, else zero]')
            [CompletionResult]::new('--image', '--image', [CompletionResultType]::ParameterName, 'The image: raw bytes, which img creates blank if the file is missing or empty')
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of the data''s text [default: the one that load was given, else utf-8]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;fun;skip' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of the data''s text [default: the one that load was given, else utf-8]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;fun;str' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of the data''s text [default: the one that load was given, else utf-8]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;fun;show' {
            [CompletionResult]::new('--layout', '--layout', [CompletionResultType]::ParameterName, 'The layout: an IMAGE block, or a COBOL copybook')
            [CompletionResult]::new('--float', '--float', [CompletionResultType]::ParameterName, 'The format of floating point [default: ibm]')
            [CompletionResult]::new('--native', '--native', [CompletionResultType]::ParameterName, 'The byte order of COMP-5, INDEX and IEEE numbers [default: be in EBCDIC, else le]')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'What the layout''s lengths count in UTF-8 [default: bytes]')
            [CompletionResult]::new('--decimal-point', '--decimal-point', [CompletionResultType]::ParameterName, 'The decimal point of a copybook''s edited numbers [default: what the copybook says, else period]')
            [CompletionResult]::new('--tables', '--tables', [CompletionResultType]::ParameterName, 'Whether a table with DEPENDING ON has room for its counted entries, or always for all [default: counted]')
            [CompletionResult]::new('--leading-blanks', '--leading-blanks', [CompletionResultType]::ParameterName, 'What blanks before the digits of a zoned number are [default: invalid in EBCDIC, else zero]')
            [CompletionResult]::new('--image', '--image', [CompletionResultType]::ParameterName, 'The image: raw bytes, which img creates blank if the file is missing or empty')
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of the data''s text [default: the one that load was given, else utf-8]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;fun;dump' {
            [CompletionResult]::new('--layout', '--layout', [CompletionResultType]::ParameterName, 'The layout: an IMAGE block, or a COBOL copybook')
            [CompletionResult]::new('--float', '--float', [CompletionResultType]::ParameterName, 'The format of floating point [default: ibm]')
            [CompletionResult]::new('--native', '--native', [CompletionResultType]::ParameterName, 'The byte order of COMP-5, INDEX and IEEE numbers [default: be in EBCDIC, else le]')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'What the layout''s lengths count in UTF-8 [default: bytes]')
            [CompletionResult]::new('--decimal-point', '--decimal-point', [CompletionResultType]::ParameterName, 'The decimal point of a copybook''s edited numbers [default: what the copybook says, else period]')
            [CompletionResult]::new('--tables', '--tables', [CompletionResultType]::ParameterName, 'Whether a table with DEPENDING ON has room for its counted entries, or always for all [default: counted]')
            [CompletionResult]::new('--leading-blanks', '--leading-blanks', [CompletionResultType]::ParameterName, 'What blanks before the digits of a zoned number are [default: invalid in EBCDIC, else zero]')
            [CompletionResult]::new('--where', '--where', [CompletionResultType]::ParameterName, 'Pass over other records. An item that is given again may have either value')
            [CompletionResult]::new('--items', '--items', [CompletionResultType]::ParameterName, 'Keep only these items or groups')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'JSON Lines, or CSV with a header')
            [CompletionResult]::new('--invalid', '--invalid', [CompletionResultType]::ParameterName, 'Whether invalid digits stop the dump, or become null and are counted')
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of the data''s text [default: the one that load was given, else utf-8]')
            [CompletionResult]::new('--verbatim', '--verbatim', [CompletionResultType]::ParameterName, 'In CSV, put no '' before a text that a spreadsheet would take for a formula')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;fun;list' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of the data''s text [default: the one that load was given, else utf-8]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'gx;fun;purge' {
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of the data''s text [default: the one that load was given, else utf-8]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;fun;help' {
            [CompletionResult]::new('load', 'load', [CompletionResultType]::ParameterValue, 'Start an unload in the background, and print its request number')
            [CompletionResult]::new('img', 'img', [CompletionResultType]::ParameterValue, 'Lay the next record over an image, and print its length')
            [CompletionResult]::new('skip', 'skip', [CompletionResultType]::ParameterValue, 'Pass over the next record, and print its length')
            [CompletionResult]::new('str', 'str', [CompletionResultType]::ParameterValue, 'Print columns of the next record, and stay before it')
            [CompletionResult]::new('show', 'show', [CompletionResultType]::ParameterValue, 'Print one item of an image, or all as JSON')
            [CompletionResult]::new('dump', 'dump', [CompletionResultType]::ParameterValue, 'Print every remaining record as a line of JSON or CSV')
            [CompletionResult]::new('list', 'list', [CompletionResultType]::ParameterValue, 'List the requests that have not given their final result')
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
            [CompletionResult]::new('--agent', '--agent', [CompletionResultType]::ParameterName, 'Use the PC that gx pcs lists under this name, or whose ticket is in this file [env: GX_AGENT]')
            [CompletionResult]::new('--wait-for', '--wait-for', [CompletionResultType]::ParameterName, 'Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]')
            [CompletionResult]::new('--home', '--home', [CompletionResultType]::ParameterName, 'The GX folder [default: the current directory] [env: GX_HOME]')
            [CompletionResult]::new('--ini', '--ini', [CompletionResultType]::ParameterName, 'The settings file [default: GX.INI in the GX folder, else in the configuration folder] [env: GX_INI]')
            [CompletionResult]::new('--ui', '--ui', [CompletionResultType]::ParameterName, 'Where the operator is addressed [env: GX_UI]')
            [CompletionResult]::new('--status-file', '--status-file', [CompletionResultType]::ParameterName, 'Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]')
            [CompletionResult]::new('--local', '--local', [CompletionResultType]::ParameterName, 'Use this machine, whatever GX_AGENT says')
            [CompletionResult]::new('--remote', '--remote', [CompletionResultType]::ParameterName, 'Fail unless an agent is named, rather than use this machine')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object, on failure too')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Check a routine''s control block and print it, but do nothing')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'gx;help' {
            [CompletionResult]::new('gis', 'gis', [CompletionResultType]::ParameterValue, 'Read a GX.INI setting (GXGIS$)')
            [CompletionResult]::new('cmd', 'cmd', [CompletionResultType]::ParameterValue, 'Run a program on the PC (GXCMD$)')
            [CompletionResult]::new('arc', 'arc', [CompletionResultType]::ParameterValue, 'Archive a file to where the operator says (GXARC$)')
            [CompletionResult]::new('msg', 'msg', [CompletionResultType]::ParameterValue, 'Show, replace or remove a message box (GXMSG$)')
            [CompletionResult]::new('ask', 'ask', [CompletionResultType]::ParameterValue, 'Ask the operator, and print the reply (MBOX$)')
            [CompletionResult]::new('fetch', 'fetch', [CompletionResultType]::ParameterValue, 'Copy a file from the PC, which the operator may pick')
            [CompletionResult]::new('open', 'open', [CompletionResultType]::ParameterValue, 'Show a document, a folder or an address in the operator''s usual program')
            [CompletionResult]::new('path', 'path', [CompletionResultType]::ParameterValue, 'Print what a file name means on the PC')
            [CompletionResult]::new('agent', 'agent', [CompletionResultType]::ParameterValue, 'Let jobs on other machines reach this PC')
            [CompletionResult]::new('connect', 'connect', [CompletionResultType]::ParameterValue, 'Log in to a server with ssh, and let its jobs reach this PC')
            [CompletionResult]::new('pcs', 'pcs', [CompletionResultType]::ParameterValue, 'Try every PC that this machine knows, or add or remove one')
            [CompletionResult]::new('doctor', 'doctor', [CompletionResultType]::ParameterValue, 'Find what is wrong with the PC, its GX.INI or the link to it')
            [CompletionResult]::new('explain', 'explain', [CompletionResultType]::ParameterValue, 'Say what a code or an exit status means, and what to do')
            [CompletionResult]::new('fun', 'fun', [CompletionResultType]::ParameterValue, 'Read an unload''s records into an image, by the rules of Model 204''s $FunImg')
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
