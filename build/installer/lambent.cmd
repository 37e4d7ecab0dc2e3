@echo off
rem This is the `lambent` command of an installed app on Windows. It runs the app's Electron as Node.
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\..\Lambent.exe" "%~dp0..\app\dist\cli.cjs" %*
exit /b %errorlevel%
