@echo off
rem Runs tasks.py with the first Python that is new enough. PYTHON names one to try first.
rem This is no .ps1 file, as PowerShell runs none under the policy that Windows comes with.
setlocal
set "found="
if not "%PYTHON%"=="" call :try "%PYTHON%"
if not defined found call :try py
if not defined found call :try python
if not defined found call :try python3
if not defined found goto missing
%found% "%~dp0tasks.py" %*
exit /b %errorlevel%

:try
rem With call, as some installers make python a batch file.
call %1 -c "import sys; sys.exit(sys.version_info < (3, 10))" >nul 2>nul
if %errorlevel% equ 0 set found=%1
exit /b

:missing
echo Python 3.10 or later is missing. Install it from python.org, and run this again. 1>&2
exit /b 1
