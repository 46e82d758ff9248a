@echo off
rem A month-end job: month-end.cmd MONTH
rem It makes a report on the operator's PC, and has the operator archive it.
setlocal EnableDelayedExpansion
if "%~1"=="" (
    echo Usage: month-end.cmd MONTH, such as 2026-06 1>&2
    exit /b 2
)
set "month=%~1"
rem A doubled percent sign reaches gx as one, so that the PC resolves the name.
set "folder=%%TEMP"
set "archive=%%Archive"
set "report=!folder!\month-end-!month!.txt"
set "GX_STATUS_FILE=%TEMP%\month-end-%RANDOM%.status"

gx msg --title "Month end" --pos top-right "Closing %month%. Please do not post to the ledger."
if errorlevel 1 goto done
gx gis general Company --default "Our company" >"%GX_STATUS_FILE%.value"
if errorlevel 1 goto done
set /p company=<"%GX_STATUS_FILE%.value"
gx cmd --wait --timeout 600 make-report.cmd "!company!" "%month%" "!report!"
if errorlevel 1 goto done

gx arc "!report!" --dir !archive! --timeout 300
if not errorlevel 1 goto done
for /f "usebackq tokens=1,2 delims==" %%a in ("%GX_STATUS_FILE%") do set "%%a=%%b"
if "%GX_COND%"=="17" goto cancelled
if "%GX_CODE%"=="23906" goto unattended
if "%GX_CRES%"=="1460" goto unattended
set "result=%GX_CODE%"
goto tidy

:cancelled
echo The operator cancelled, so the report was not archived.
set "result=0"
goto tidy

:unattended
echo No operator answered, so the report goes to its usual place.
gx arc "!report!" --to !archive! --overwrite

:done
set "result=%ERRORLEVEL%"
:tidy
gx msg --clear
del "%GX_STATUS_FILE%*"
exit /b %result%
