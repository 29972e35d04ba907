@echo off
rem JAVA_HOME picks the JVM, TACFIT_JAVA_OPTS adds options to it, and TACFIT_PLUGINS adds jars to
rem those in the plugins folder.
setlocal
set "TACFIT_JAVA=java"
if defined JAVA_HOME set "TACFIT_JAVA=%JAVA_HOME%\bin\java"
set "TACFIT_PATH=%~dp0..\lib\*;%~dp0..\plugins\*"
if defined TACFIT_PLUGINS set "TACFIT_PATH=%TACFIT_PATH%;%TACFIT_PLUGINS%"
"%TACFIT_JAVA%" -XX:+UseSerialGC %JAVA_OPTS% %TACFIT_JAVA_OPTS% -cp "%TACFIT_PATH%" io.tacfit.cli.Main %*
exit /b %ERRORLEVEL%
