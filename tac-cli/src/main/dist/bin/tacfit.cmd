@echo off
rem JAVA_HOME picks the JVM, TACFIT_JAVA_OPTS adds options to it, and TACFIT_PLUGINS adds jars to
rem those in the plugins folder.
setlocal
set "TACFIT_JAVA=java"
if defined JAVA_HOME set "TACFIT_JAVA=%JAVA_HOME%\bin\java"
set "TACFIT_PATH=%~dp0..\lib\*;%~dp0..\plugins\*"
if defined TACFIT_PLUGINS set "TACFIT_PATH=%TACFIT_PATH%;%TACFIT_PLUGINS%"
rem The JVM refuses to start with two collectors.
set "TACFIT_GC=-XX:+UseSerialGC"
set | findstr /i /b "JAVA_OPTS= TACFIT_JAVA_OPTS= JAVA_TOOL_OPTIONS= JDK_JAVA_OPTIONS= _JAVA_OPTIONS=" | findstr /r "XX:+Use[A-Za-z0-9]*GC" >nul && set "TACFIT_GC="
"%TACFIT_JAVA%" %TACFIT_GC% %JAVA_OPTS% %TACFIT_JAVA_OPTS% -cp "%TACFIT_PATH%" io.tacfit.cli.Main %*
exit /b %ERRORLEVEL%
