@echo off
rem The PC's report program: make-report.cmd COMPANY MONTH FILE
setlocal EnableDelayedExpansion
set "heading=%~1: month end %~2"
>"%~3" echo !heading!
>>"%~3" type ledger.csv
