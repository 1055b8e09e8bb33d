@echo off
rem Starts the imp command line from the jars in ..\lib.
setlocal
set "IMP_JAVA=java"
if defined JAVA_HOME set "IMP_JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME (if not exist "%IMP_JAVA%" goto missing) else (where /q java || goto missing)
"%IMP_JAVA%" "@%~dp0..\lib\jvm.options" --enable-native-access=ALL-UNNAMED %IMP_JAVA_OPTS% -cp "%~dp0..\lib\*" imp.cli.Main %*
exit /b %ERRORLEVEL%

:missing
echo imp: Java 17 or later is needed, and none was found. Install it, or set JAVA_HOME. 1>&2
exit /b 2
