@echo off
rem Starts the imp command line from the jars in ..\lib.
setlocal
set "IMP_JAVA=java"
if not defined JAVA_HOME goto search
rem JAVA_HOME is often set with quotes, which are no part of the path.
set "IMP_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%IMP_JAVA%" goto run
goto missing

:search
where /q java || goto missing

:run
rem imp run has one thread and mostly short-lived garbage. The serial collector has the cheapest
rem allocation for that. A caller who gives Java
rem any options chooses the collector too.
set "IMP_HEAP="
if "%~1"=="run" set "IMP_HEAP=-XX:+UseSerialGC"
if defined IMP_JAVA_OPTS set "IMP_HEAP="
if defined JAVA_TOOL_OPTIONS set "IMP_HEAP="
if defined JDK_JAVA_OPTIONS set "IMP_HEAP="
if defined _JAVA_OPTIONS set "IMP_HEAP="
"%IMP_JAVA%" "@%~dp0..\lib\jvm.options" %IMP_HEAP% --enable-native-access=ALL-UNNAMED %IMP_JAVA_OPTS% -cp "%~dp0..\lib\*" imp.cli.Main %*
exit /b %ERRORLEVEL%

:missing
echo imp: Java 17 or later is needed, and none was found. Install it, or set JAVA_HOME. 1>&2
exit /b 2
