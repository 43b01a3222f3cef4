@echo off
rem Starts eit. JAVA_HOME chooses the Java, and JAVA_OPTS adds options such as -Xmx8g.
setlocal

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if exist "%JAVA%" goto run
if not defined JAVA_HOME where java >nul 2>nul && goto run
echo eit: Java was not found; install version 17 or later, or set JAVA_HOME 1>&2
exit /b 1

:run
"%JAVA%" "@%~dp0..\lib\jvm.options" %JAVA_OPTS% -cp "%~dp0..\lib\*" eit.cli.Main %*
exit /b %ERRORLEVEL%
