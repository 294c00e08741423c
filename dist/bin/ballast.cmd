@echo off
rem Runs Ballast from an unpacked archive. BALLAST_OPTS passes options to Java.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "@%~dp0java-options" %BALLAST_OPTS% -cp "%~dp0..\lib\*" dev.ballast.cli.Main %*
exit /b %ERRORLEVEL%
