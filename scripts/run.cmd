@echo off
rem Install, migrate and serve, on Windows. Usage: scripts\run [--port N] [--host H]
setlocal
set "root=%~dp0.."
set "new_enough=import sys; sys.exit(sys.version_info < (3, 11))"

rem Each is tried, since "python" may be only the stub that opens the Microsoft Store.
set "found=py -3"
if defined PYTHON set found="%PYTHON%"
call %found% -c "%new_enough%" >nul 2>&1
if errorlevel 1 if not defined PYTHON set "found=python"
call %found% -c "%new_enough%" >nul 2>&1
if errorlevel 1 goto no_python

set "extra="
if defined DATABASE_URL set "extra=services"
if defined REDIS_URL set "extra=services"
call %found% "%root%\scripts\install.py" %extra%
if errorlevel 1 goto failed
"%root%\.venv\Scripts\python.exe" "%root%\manage.py" serve %*
if errorlevel 1 goto failed
exit /b 0

:no_python
echo Dealer Trainer needs Python 3.11 or later. Install it from python.org, or set PYTHON to its path. 1>&2

:failed
rem A window opened by a double click would close before the cause could be read.
timeout /t 60 2>nul
exit /b 1
